package dev.escapade.ir;

import java.math.BigInteger;

/** A named piece of machine state. Only one that is put together from others may be wider than 64 bits. */
public interface Register {
    /** The name, unique in its machine. */
    String name();

    /** The width in bits. */
    int size();

    /** The bits, extended with zeros; of a wider register, the low 64. */
    long read();

    /** Replaces the bits, and clears any above the 64th. */
    void write(long bits);

    /** All of the bits as an unsigned number, whatever the width. */
    default BigInteger readAll() {
        return WideRegister.unsigned(read());
    }

    /** Replaces all of the bits, whatever the width. */
    default void writeAll(BigInteger bits) {
        write(bits.longValue());
    }
}
