package dev.escapade.softfloat;

import java.math.BigInteger;

/** The number {@code ±magnitude * 2^exponent}, with nothing rounded. */
record Exact(boolean negative, BigInteger magnitude, int exponent) {
    /** Quotients and roots get this many bits, then one more that is set if they go on: no format can tell. */
    private static final int LENGTH = 300;

    static Exact of(BigInteger signed, int exponent) {
        return new Exact(signed.signum() < 0, signed.abs(), exponent);
    }

    boolean isZero() {
        return magnitude.signum() == 0;
    }

    /** The exponent of the leading bit. */
    int order() {
        return exponent + magnitude.bitLength() - 1;
    }

    Exact withSign(boolean sign) {
        return new Exact(sign, magnitude, exponent);
    }

    /** The signed number of units {@code 2^unit}, for a unit no greater than this number's own. */
    BigInteger inUnits(int unit) {
        return (negative ? magnitude.negate() : magnitude).shiftLeft(exponent - unit);
    }

    Exact plus(Exact other) {
        int unit = Math.min(exponent, other.exponent);
        return of(inUnits(unit).add(other.inUnits(unit)), unit);
    }

    Exact times(Exact other) {
        return new Exact(negative != other.negative, magnitude.multiply(other.magnitude), exponent + other.exponent);
    }

    Exact dividedBy(Exact other) {
        BigInteger[] parts = magnitude.shiftLeft(LENGTH).divideAndRemainder(other.magnitude);
        return continued(negative != other.negative, parts[0], parts[1], exponent - other.exponent - LENGTH);
    }

    Exact squareRoot() {
        int shift = LENGTH + (exponent & 1);
        BigInteger[] parts = magnitude.shiftLeft(shift).sqrtAndRemainder();
        return continued(negative, parts[0], parts[1], (exponent - shift) / 2);
    }

    /** The nearby multiple of {@code 2^unit} that the mode picks. */
    Exact roundedTo(int unit, Rounding rounding) {
        int shift = Math.max(unit - exponent, 0);
        BigInteger below = magnitude.shiftLeft(exponent - unit);
        BigInteger rest = magnitude.subtract(magnitude.shiftRight(shift).shiftLeft(shift));
        int toMiddle = rest.shiftLeft(1).compareTo(BigInteger.ONE.shiftLeft(shift));
        boolean above = switch (rounding) {
            case NEAREST_EVEN -> toMiddle > 0 || (toMiddle == 0 && below.testBit(0));
            case NEAREST_AWAY -> toMiddle >= 0;
            case TOWARD_ZERO -> false;
            case AWAY_FROM_ZERO -> true;
            case UP -> !negative;
            case DOWN -> negative;
        };
        return new Exact(negative, above && rest.signum() != 0 ? below.add(BigInteger.ONE) : below, unit);
    }

    int compareMagnitude(Exact other) {
        return withSign(false).plus(other.withSign(true)).signum();
    }

    int signum() {
        return negative ? -magnitude.signum() : magnitude.signum();
    }

    private static Exact continued(boolean negative, BigInteger digits, BigInteger remainder, int unit) {
        return new Exact(negative, digits.shiftLeft(1).add(BigInteger.valueOf(remainder.signum())), unit - 1);
    }
}
