package dev.escapade.fpu.x87.math;

import dev.escapade.softfloat.Bits;

/** The fields of the 80-bit format, read at face value. */
final class TemporaryReal {
    static final int BIAS = 16383;
    static final int SPECIAL_EXPONENT = 0x7FFF;
    static final long INTEGER_BIT = Long.MIN_VALUE;

    private static final int SIGN = 0x8000;

    private TemporaryReal() {}

    static Bits of(boolean negative, int biasedExponent, long significand) {
        return new Bits((negative ? SIGN : 0) | biasedExponent, significand);
    }

    static Bits zero(boolean negative) {
        return of(negative, 0, 0);
    }

    static Bits infinity(boolean negative) {
        return of(negative, SPECIAL_EXPONENT, INTEGER_BIT);
    }

    static Bits withSign(Bits value, boolean negative) {
        return of(negative, biasedExponent(value), value.low());
    }

    static boolean isNegative(Bits value) {
        return (value.high() & SIGN) != 0;
    }

    static int biasedExponent(Bits value) {
        return (int) value.high() & SPECIAL_EXPONENT;
    }

    static boolean isNormal(Bits value) {
        int exponent = biasedExponent(value);
        return value.low() < 0 && exponent != 0 && exponent != SPECIAL_EXPONENT;
    }

    /** A true zero, as opposed to a pseudo-zero. */
    static boolean isZero(Bits value) {
        return value.low() == 0 && biasedExponent(value) == 0;
    }

    /** A denormal or a pseudo-denormal. */
    static boolean isDenormal(Bits value) {
        return value.low() != 0 && biasedExponent(value) == 0;
    }

    /** Finite and not a true zero, with the integer bit clear: a denormal, an unnormal or a pseudo-zero. */
    static boolean isUnnormalized(Bits value) {
        return value.low() >= 0 && isFinite(value) && !isZero(value);
    }

    static boolean isFinite(Bits value) {
        return biasedExponent(value) != SPECIAL_EXPONENT;
    }

    /** An infinity or a pseudo-infinity. */
    static boolean isInfinite(Bits value) {
        return biasedExponent(value) == SPECIAL_EXPONENT && value.low() << 1 == 0;
    }

    /** A NaN or a pseudo-NaN. */
    static boolean isNaN(Bits value) {
        return biasedExponent(value) == SPECIAL_EXPONENT && value.low() << 1 != 0;
    }

    /** The power of two that the leading one of a number stands for. */
    static int exponent(Bits value) {
        return integerBitExponent(value) - Long.numberOfLeadingZeros(value.low());
    }

    /** The power of two that the integer bit stands for, set or not. */
    static int integerBitExponent(Bits value) {
        return Math.max(biasedExponent(value), 1) - BIAS;
    }

    /** The significand of a number, shifted until its integer bit is set. */
    static long normalized(Bits value) {
        return value.low() << Long.numberOfLeadingZeros(value.low());
    }

    /** The magnitude of a number, brought between 1 and 2. */
    static Pair significand(Bits value) {
        long bits = normalized(value);
        return Pair.orderedSum((double) (bits >>> 11) * 0x1p-52, (double) (bits & 0x7FF) * 0x1p-63);
    }

    /** The magnitude of a number whose exponent is within 900 of zero. */
    static Pair magnitude(Bits value) {
        return significand(value).scaled(Pair.powerOfTwo(exponent(value)));
    }

    /** A number whose exponent is within 900 of zero. */
    static Pair signed(Bits value) {
        return magnitude(value).scaled(isNegative(value) ? -1 : 1);
    }
}
