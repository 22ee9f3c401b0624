package dev.escapade.fpu.x87.inline;

import static java.lang.Double.longBitsToDouble;

import dev.escapade.ir.PureFunction;

/**
 * The less usual half of {@link PairArithmetic}, which compiled code calls so as to stay small. The arguments are the
 * bits of the first operand's high part and excess, and then of the second's.
 */
final class HardCases {
    /**
     * A product or quotient is exact, or a tie, only if one of the three numbers in it has at most 33 bits. With up to
     * this many, a product's tail is computed exactly, and a quotient's falls on a rounding boundary only if it should.
     */
    static final int SHORT = 36;

    static final PureFunction SUM_TAIL = HardCases::sumTail;
    static final PureFunction PRODUCT_IS_SAFE = HardCases::productIsSafe;
    static final PureFunction QUOTIENT_IS_SAFE = HardCases::quotientIsSafe;
    static final PureFunction ROOT_IS_SAFE = HardCases::rootIsSafe;

    private static final long BEYOND_SHORT = (1L << (53 - SHORT)) - 1;
    private static final double LARGEST = 0x1p1023;
    private static final long SMALLEST_BITS = Double.doubleToRawLongBits(Magnitudes.SMALLEST);
    private static final long LARGEST_BITS = Double.doubleToRawLongBits(LARGEST);

    private HardCases() {}

    /**
     * By how much the rounded sum of the high parts exceeds the exact sum, for operands of any two sizes. Rounding to
     * odd keeps all that a later rounding needs (Boldo and Melquiond's sum of three).
     */
    private static long sumTail(long aHigh, long aExcess, long bHigh, long bExcess) {
        double a = longBitsToDouble(aExcess);
        double b = longBitsToDouble(bExcess);
        double excess = a + b;
        double overshoot = -error(longBitsToDouble(aHigh), longBitsToDouble(bHigh));
        double rest = longBitsToDouble(oddSum(error(a, b), error(excess, overshoot)));
        return oddSum(excess + overshoot, rest);
    }

    /** Small whole factors make this hot, so it has no branches: HotSpot compiles a copy into every multiplication. */
    private static long productIsSafe(long aHigh, long aExcess, long bHigh, long bExcess) {
        long product = Double.doubleToRawLongBits(longBitsToDouble(aHigh) * longBitsToDouble(bHigh)) & Long.MAX_VALUE;
        long inRange = (SMALLEST_BITS - product) & (product - LARGEST_BITS);
        long exact = signIfZero((aHigh & BEYOND_SHORT) | aExcess)
                | signIfZero((bHigh & BEYOND_SHORT) | bExcess)
                | signIfZero(aExcess | bExcess);
        long zero = signIfZero(product) & (signIfZero(aHigh << 1) | signIfZero(bHigh << 1));
        return ((inRange & exact) | zero) >>> (Long.SIZE - 1);
    }

    private static long quotientIsSafe(long aHigh, long aExcess, long bHigh, long bExcess) {
        double a = longBitsToDouble(aHigh);
        double b = longBitsToDouble(bHigh);
        double quotient = a / b;
        if (!isInRange(a) || !isInRange(quotient)) {
            return bit(a == 0 && b != 0 && Double.isFinite(b));
        }
        double remainder = Math.fma(quotient, b, -a) + longBitsToDouble(aExcess);
        return bit(isShort(bHigh, bExcess)
                || (isShort(quotient) && Math.fma(-quotient, longBitsToDouble(bExcess), remainder) == 0));
    }

    private static long rootIsSafe(long high, long excess, long unused, long alsoUnused) {
        double a = longBitsToDouble(high);
        double root = Math.sqrt(a);
        return bit(
                a == 0 || (isInRange(a) && isShort(root) && Math.fma(root, root, -a) + longBitsToDouble(excess) == 0));
    }

    private static boolean isInRange(double value) {
        return Math.abs(value) > Magnitudes.SMALLEST && Math.abs(value) < LARGEST;
    }

    private static boolean isShort(double value) {
        return isShort(Double.doubleToRawLongBits(value), 0);
    }

    private static boolean isShort(long high, long excess) {
        return ((high & BEYOND_SHORT) | excess) == 0;
    }

    /** The exact sum less the rounded one. */
    private static double error(double a, double b) {
        double sum = a + b;
        return Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
    }

    /** The bits of the sum if it is exact, and else of its odd neighbour. */
    private static long oddSum(double a, double b) {
        long sum = Double.doubleToRawLongBits(a + b);
        double error = error(a, b);
        return error == 0 ? sum : (sum + ((sum ^ Double.doubleToRawLongBits(error)) >> 63)) | 1;
    }

    private static long signIfZero(long value) {
        return (value - 1) & ~value;
    }

    private static long bit(boolean value) {
        return value ? 1 : 0;
    }
}
