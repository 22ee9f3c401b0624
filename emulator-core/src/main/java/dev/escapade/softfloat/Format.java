package dev.escapade.softfloat;

import org.jspecify.annotations.Nullable;

/**
 * A binary format laid out as IEEE 754 does it (sign, biased exponent, fraction), and the precision that results are
 * rounded to. Bits above the format's width are ignored in operands and zero in results. The methods that take a
 * {@code long} throw {@link IllegalArgumentException} for a format wider than 64 bits.
 */
public final class Format {
    /** Single precision. */
    public static final Format BINARY32 = of(8, 23);

    /** Double precision. */
    public static final Format BINARY64 = of(11, 52);

    /** The x87's extended precision, which stores its integer bit above a fraction of 63 bits. */
    public static final Format EXTENDED80 = new Format(15, 63, true, 64);

    /** Quadruple precision. */
    public static final Format BINARY128 = of(15, 112);

    static final int MAX_FRACTION_BITS = 112;

    /** Keeps every sum of exponents within an {@code int}. */
    private static final int MAX_EXPONENT_BITS = 28;

    private final int exponentBits;
    private final int fractionBits;
    private final boolean explicitIntegerBit;
    private final int precision;
    private final int significandFieldBits;
    private final Bits fractionMask;
    private final Bits significandFieldMask;

    private Format(int exponentBits, int fractionBits, boolean explicitIntegerBit, int precision) {
        this.exponentBits = exponentBits;
        this.fractionBits = fractionBits;
        this.explicitIntegerBit = explicitIntegerBit;
        this.precision = precision;
        significandFieldBits = explicitIntegerBit ? fractionBits + 1 : fractionBits;
        fractionMask = Bits.ones(fractionBits);
        significandFieldMask = Bits.ones(significandFieldBits);
    }

    /** A format with a hidden integer bit: 2 to 28 bits of exponent, 1 to 112 of fraction, and at most 128 in all. */
    public static Format of(int exponentBits, int fractionBits) {
        requireRange("exponent width", exponentBits, 2, MAX_EXPONENT_BITS);
        requireRange("fraction width", fractionBits, 1, Math.min(MAX_FRACTION_BITS, Bits.SIZE - 1 - exponentBits));
        return new Format(exponentBits, fractionBits, false, fractionBits + 1);
    }

    /**
     * The same layout and exponent range with results rounded to this many significand bits, the integer bit included:
     * the x87's precision control. Operands still count in full.
     */
    public Format withPrecision(int bits) {
        requireRange("precision", bits, 2, fractionBits + 1);
        return bits == precision ? this : new Format(exponentBits, fractionBits, explicitIntegerBit, bits);
    }

    /** The width of an encoding. */
    public int width() {
        return 1 + exponentBits + significandFieldBits;
    }

    /** The width of the exponent field. */
    public int exponentBits() {
        return exponentBits;
    }

    /** The number of stored bits after the binary point. */
    public int fractionBits() {
        return fractionBits;
    }

    /** The number of significand bits that results are rounded to. */
    public int precision() {
        return precision;
    }

    /** The exponent field of 1.0. */
    public int bias() {
        return (1 << (exponentBits - 1)) - 1;
    }

    /** The sign bit. */
    public boolean isNegative(Bits bits) {
        return bits.bit(width() - 1);
    }

    /** The sign bit. */
    public boolean isNegative(long bits) {
        return isNegative(widen(bits));
    }

    /** The biased exponent field. */
    public int exponent(Bits bits) {
        return (int) bits.shiftRight(significandFieldBits).low() & specialExponent();
    }

    /** The biased exponent field. */
    public int exponent(long bits) {
        return exponent(widen(bits));
    }

    /** The fraction field, without any integer bit. */
    public Bits fraction(Bits bits) {
        return bits.and(fractionMask);
    }

    /** The fraction field. */
    public long fraction(long bits) {
        return fraction(widen(bits)).low();
    }

    /** What the encoding stands for. */
    public Category classify(Bits bits) {
        int exponent = exponent(bits);
        boolean empty = fraction(bits).isZero();
        boolean integerBit = integerBit(bits);
        if (exponent == 0) {
            return integerBit ? Category.PSEUDO_DENORMAL : empty ? Category.ZERO : Category.SUBNORMAL;
        }
        if (exponent != specialExponent()) {
            return integerBit ? Category.NORMAL : Category.UNNORMAL;
        }
        if (empty) {
            return integerBit ? Category.INFINITE : Category.PSEUDO_INFINITY;
        }
        return integerBit ? Category.NAN : Category.PSEUDO_NAN;
    }

    /** What the encoding stands for. */
    public Category classify(long bits) {
        return classify(widen(bits));
    }

    /** The encoding with its sign bit replaced. Not arithmetic: a NaN stays as it is. */
    public Bits withSign(Bits bits, boolean negative) {
        return pack(negative, exponent(bits), bits);
    }

    /** The encoding with its sign bit replaced. Not arithmetic: a NaN stays as it is. */
    public long withSign(long bits, boolean negative) {
        return withSign(widen(bits), negative).low();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Format format
                && exponentBits == format.exponentBits
                && fractionBits == format.fractionBits
                && explicitIntegerBit == format.explicitIntegerBit
                && precision == format.precision;
    }

    @Override
    public int hashCode() {
        return exponentBits << 16 | fractionBits << 8 | precision;
    }

    @Override
    public String toString() {
        return width() + "-bit format (exponent " + exponentBits + ", precision " + precision + ")";
    }

    Format withFullPrecision() {
        return withPrecision(fractionBits + 1);
    }

    int minExponent() {
        return 1 - bias();
    }

    int maxExponent() {
        return bias();
    }

    boolean isNormalExponent(int exponent) {
        return exponent >= minExponent() && exponent <= maxExponent();
    }

    /** What a trapped overflow takes from the exponent and a trapped underflow adds (IEEE 754-1985, 7.3). */
    int wrap() {
        return 3 << (exponentBits - 2);
    }

    boolean integerBit(Bits bits) {
        return explicitIntegerBit ? bits.bit(fractionBits) : exponent(bits) != 0;
    }

    Bits zero(boolean negative) {
        return pack(negative, 0, Bits.ZERO);
    }

    Bits infinity(boolean negative) {
        return special(negative, Bits.ZERO);
    }

    Bits special(boolean negative, Bits fraction) {
        return pack(
                negative, specialExponent(), Bits.ONE.shiftLeft(fractionBits).or(fraction));
    }

    /** Encodes a significand of {@link #precision()} bits, which is subnormal if the first of them is clear. */
    Bits finite(boolean negative, int exponent, Bits significand) {
        int field = significand.bit(precision - 1) ? exponent + bias() : 0;
        return pack(negative, field, significand.shiftLeft(fractionBits + 1 - precision));
    }

    Bits widen(long bits) {
        requireNarrow();
        return Bits.of(bits);
    }

    Format requireNarrow() {
        if (width() > Long.SIZE) {
            throw new IllegalArgumentException("the " + this + " does not fit a long: use the overload for Bits");
        }
        return this;
    }

    static void requireRange(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(name + " " + value + " is out of range: use " + least + " to " + most);
        }
    }

    private int specialExponent() {
        return (1 << exponentBits) - 1;
    }

    private Bits pack(boolean negative, int exponent, Bits significand) {
        Bits top = Bits.of((negative ? 1L << exponentBits : 0) | exponent);
        return top.shiftLeft(significandFieldBits).or(significand.and(significandFieldMask));
    }
}
