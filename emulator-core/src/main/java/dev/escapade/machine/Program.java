package dev.escapade.machine;

/** A guest program: the name that the user gave, and the file's bytes. */
@SuppressWarnings("ArrayRecordComponent") // Programs are large, and are never compared.
public record Program(String name, byte[] bytes) {}
