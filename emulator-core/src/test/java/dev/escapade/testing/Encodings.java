package dev.escapade.testing;

import dev.escapade.softfloat.Bits;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/** Moves bit patterns between {@link Bits} and {@link BigInteger}. */
public final class Encodings {
    private Encodings() {}

    /** The low 128 bits of the integer. */
    public static Bits bits(BigInteger integer) {
        return new Bits(integer.shiftRight(64).longValue(), integer.longValue());
    }

    /** The pattern as an unsigned integer. */
    public static BigInteger integer(Bits bits) {
        return new BigInteger(
                1,
                ByteBuffer.allocate(16).putLong(bits.high()).putLong(bits.low()).array());
    }
}
