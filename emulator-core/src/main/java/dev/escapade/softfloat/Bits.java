package dev.escapade.softfloat;

import java.util.HexFormat;

/**
 * A pattern of up to 128 bits, aligned to the right. An 80-bit value has its sign and exponent in {@code high} and its
 * significand in {@code low}.
 *
 * @param high bits 127 to 64
 * @param low bits 63 to 0
 */
public record Bits(long high, long low) {
    static final int SIZE = 128;
    static final Bits ZERO = of(0);
    static final Bits ONE = of(1);

    /** The pattern with zeros above it. */
    public static Bits of(long low) {
        return new Bits(0, low);
    }

    /** The same two's complement integer in 128 bits. */
    public static Bits signExtended(long value) {
        return new Bits(value >> 63, value);
    }

    @Override
    public String toString() {
        HexFormat hex = HexFormat.of().withUpperCase();
        return hex.toHexDigits(high) + "_" + hex.toHexDigits(low);
    }

    // Integer arithmetic modulo 2^128. Each method allocates in one place, or HotSpot could not elide the object.

    static Bits ones(int count) {
        return signExtended(-1).shiftRight(SIZE - count);
    }

    boolean isZero() {
        return (high | low) == 0;
    }

    boolean isNegative() {
        return high < 0;
    }

    boolean bit(int index) {
        return index < SIZE && ((index < 64 ? low : high) >>> index & 1) != 0;
    }

    int trailingZeros() {
        return low != 0 ? Long.numberOfTrailingZeros(low) : 64 + Long.numberOfTrailingZeros(high);
    }

    Bits and(Bits other) {
        return new Bits(high & other.high, low & other.low);
    }

    Bits or(Bits other) {
        return new Bits(high | other.high, low | other.low);
    }

    Bits shiftLeft(int count) {
        long upper = count < 64 ? Words.shiftLeft(high, low, count) : count < SIZE ? low << count : 0;
        return new Bits(upper, count < 64 ? low << count : 0);
    }

    Bits shiftRight(int count) {
        long lower = count < 64 ? Words.shiftRight(high, low, count) : count < SIZE ? high >>> count : 0;
        return new Bits(count < 64 ? high >>> count : 0, lower);
    }

    Bits plus(Bits other) {
        long sum = low + other.low;
        return new Bits(high + other.high + Words.carry(low, other.low, sum), sum);
    }

    Bits minus(Bits other) {
        long difference = low - other.low;
        return new Bits(high - other.high - Words.carry(difference, other.low, low), difference);
    }

    Bits times(Bits other) {
        return new Bits(Words.multiplyHigh(low, other.low) + high * other.low + low * other.high, low * other.low);
    }

    int compareUnsigned(Bits other) {
        return high != other.high ? Long.compareUnsigned(high, other.high) : Long.compareUnsigned(low, other.low);
    }

    /** The signed value to within two ulps. Taking the low word as signed too avoids cancellation just below zero. */
    double approximate() {
        return (double) (high + (low >>> 63)) * 0x1p64 + (double) low;
    }
}
