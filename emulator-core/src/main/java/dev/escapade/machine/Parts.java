package dev.escapade.machine;

/** The names of a machine's parts. The FPU's may be followed by {@code :key=value} settings. */
public record Parts(String cpu, String fpu, String machine) {}
