package dev.escapade.ir;

/** A named piece of machine state of up to 64 bits. */
public interface Register {
    /** The name, unique in its machine. */
    String name();

    /** The width in bits. */
    int size();

    /** The bits, extended with zeros. */
    long read();

    /** Replaces the bits. */
    void write(long bits);
}
