package dev.escapade.softfloat;

import dev.escapade.testing.Encodings;
import java.math.BigInteger;

/** The tests' own account of a format, so that the oracle owes nothing to {@link Format}. */
record Layout(int exponentBits, int fractionBits, boolean explicit, int precision) {
    static Layout of(int exponentBits, int fractionBits) {
        return new Layout(exponentBits, fractionBits, false, fractionBits + 1);
    }

    static Layout extended(int precision) {
        return new Layout(15, 63, true, precision);
    }

    Format format() {
        return (explicit ? Format.EXTENDED80 : Format.of(exponentBits, fractionBits)).withPrecision(precision);
    }

    Layout full() {
        return new Layout(exponentBits, fractionBits, explicit, fractionBits + 1);
    }

    int bias() {
        return special() / 2;
    }

    /** The exponent field of infinities and NaNs. */
    int special() {
        return (1 << exponentBits) - 1;
    }

    boolean isNormal(int exponent) {
        return exponent + bias() > 0 && exponent + bias() < special();
    }

    int field(Bits bits) {
        return Encodings.integer(bits).shiftRight(storedBits()).intValue() & special();
    }

    /** Sets the integer bit to suit the exponent, whatever {@code fraction} has there and above. */
    Bits pack(boolean negative, int field, BigInteger fraction) {
        BigInteger stored = fraction.mod(BigInteger.ONE.shiftLeft(fractionBits));
        BigInteger top = BigInteger.valueOf(negative ? field + special() + 1 : field);
        return Encodings.bits(
                top.shiftLeft(storedBits()).or(explicit && field != 0 ? stored.setBit(fractionBits) : stored));
    }

    Bits infinity(boolean negative) {
        return pack(negative, special(), BigInteger.ZERO);
    }

    /** An infinity reads as the power of two after the largest finite number. */
    Exact decode(Bits bits) {
        BigInteger raw = Encodings.integer(bits);
        BigInteger fraction = raw.mod(BigInteger.ONE.shiftLeft(fractionBits));
        return new Exact(
                raw.testBit(storedBits() + exponentBits),
                field(bits) == 0 ? fraction : fraction.setBit(fractionBits),
                Math.max(field(bits), 1) - bias() - fractionBits);
    }

    /** Encodes a number that the format holds exactly. */
    Bits encode(Exact value) {
        int field = value.isZero() ? 0 : Math.max(value.order() + bias(), 0);
        int unit = Math.max(field, 1) - bias() - fractionBits;
        return pack(value.negative(), field, value.magnitude().shiftLeft(value.exponent() - unit));
    }

    private int storedBits() {
        return explicit ? fractionBits + 1 : fractionBits;
    }
}
