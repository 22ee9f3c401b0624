package dev.escapade.machine;

/** Something that the user can choose by name. */
public record Model(String name, String description) {}
