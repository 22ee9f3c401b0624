package dev.escapade.fpu.x87.math;

/**
 * A number of about 104 bits as the sum of two doubles, the second within half a unit in the last place of the first
 * (Dekker, 1971).
 */
record Pair(double high, double low) {
    static final Pair ZERO = of(0);
    static final Pair ONE = of(1);

    static Pair of(double value) {
        return new Pair(value, 0);
    }

    /** The exact sum of any two doubles. */
    static Pair sum(double a, double b) {
        double high = a + b;
        double ofB = high - a;
        return new Pair(high, (a - (high - ofB)) + (b - ofB));
    }

    /** The exact sum, given that the first term is zero or has no smaller exponent than the second. */
    static Pair orderedSum(double larger, double smaller) {
        double high = larger + smaller;
        return new Pair(high, smaller - (high - larger));
    }

    /** Two to a power between -1022 and 1023. */
    static double powerOfTwo(int power) {
        return Double.longBitsToDouble((long) (power + Double.MAX_EXPONENT) << 52);
    }

    Pair plus(Pair other) {
        Pair leading = sum(high, other.high);
        return orderedSum(leading.high, leading.low + (low + other.low));
    }

    /** Adds a term that is far smaller than this number. */
    Pair corrected(double term) {
        return orderedSum(high, low + term);
    }

    Pair minus(Pair other) {
        return plus(other.scaled(-1));
    }

    Pair times(Pair other) {
        double product = high * other.high;
        double error = Math.fma(high, other.high, -product);
        return orderedSum(product, Math.fma(high, other.low, Math.fma(low, other.high, error)));
    }

    Pair dividedBy(Pair other) {
        double quotient = high / other.high;
        double remainder = Math.fma(-quotient, other.low, Math.fma(-quotient, other.high, high) + low);
        return orderedSum(quotient, remainder / other.high);
    }

    /** Multiplies by a power of two of either sign. */
    Pair scaled(double factor) {
        return new Pair(high * factor, low * factor);
    }
}
