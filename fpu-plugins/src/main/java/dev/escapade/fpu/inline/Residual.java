package dev.escapade.fpu.inline;

import dev.escapade.ir.PureFunction;

/**
 * Finds on which side of the exact result an operation's nearest value lies. That is all that the inexact flag and
 * directed rounding need. It holds for the operands that {@link FastArithmetic} accepts.
 */
enum Residual {
    /** An operation that is always exact. */
    NONE,
    SUM,
    DIFFERENCE,
    PRODUCT,
    QUOTIENT,
    SQUARE_ROOT,
    /** A product that is rounded, and then added to a third operand. */
    PRODUCT_SUM,
    /** One divided by a rounded square root. */
    RECIPROCAL_ROOT,
    /** From a double to a single. */
    NARROWING,
    /** To a whole number. */
    WHOLE;

    /** {@link #sign} for compiled code. */
    static final PureFunction SIGN = Residual::sign;

    private static final Residual[] ALL = values();

    /** The number that stands for this operation at a precision; zero for {@link #NONE} on doubles. */
    int code(boolean single) {
        return ordinal() << 1 | (single ? 1 : 0);
    }

    /**
     * The sign of the exact result minus the nearest one. The operands are encodings of doubles, also when they were
     * singles.
     */
    static long sign(long code, long aBits, long bBits, long cBits) {
        boolean single = (code & 1) != 0;
        double residual = of(
                ALL[(int) code >> 1],
                single,
                Double.longBitsToDouble(aBits),
                Double.longBitsToDouble(bBits),
                Double.longBitsToDouble(cBits));
        return residual > 0 ? 1 : residual < 0 ? -1 : 0;
    }

    private static double of(Residual kind, boolean single, double a, double b, double c) {
        if (kind == SUM || kind == DIFFERENCE) {
            return ofSum(single, a, kind == SUM ? b : -b);
        }
        if (kind == PRODUCT || kind == PRODUCT_SUM) {
            double product = round(single, a * b);
            double residual = Math.fma(a, b, -product);
            return kind == PRODUCT || residual != 0 ? residual : ofSum(single, product, c);
        }
        if (kind == QUOTIENT) {
            return ofQuotient(single, a, b);
        }
        if (kind == SQUARE_ROOT || kind == RECIPROCAL_ROOT) {
            double root = round(single, Math.sqrt(a));
            double residual = Math.fma(-root, root, a);
            return kind == SQUARE_ROOT || residual != 0 ? residual : ofQuotient(single, 1, root);
        }
        return kind == NARROWING ? a - (float) a : kind == WHOLE ? a - Math.rint(a) : 0;
    }

    /** Dekker's exact sum, which cannot overflow when the larger operand comes first. */
    private static double ofSum(boolean single, double a, double b) {
        double sum = a + b;
        double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
        return (sum - round(single, sum)) + error;
    }

    private static double ofQuotient(boolean single, double a, double b) {
        return Math.fma(-round(single, a / b), b, a) * Math.signum(b);
    }

    private static double round(boolean single, double value) {
        return single ? (float) value : value;
    }
}
