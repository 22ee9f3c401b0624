package dev.escapade.fpu.x87.math;

import static dev.escapade.fpu.x87.isa.Constants.ONE;
import static dev.escapade.fpu.x87.isa.Constants.ZERO;
import static dev.escapade.fpu.x87.math.TemporaryReal.BIAS;
import static dev.escapade.fpu.x87.math.TemporaryReal.INTEGER_BIT;
import static dev.escapade.fpu.x87.math.TemporaryReal.biasedExponent;
import static dev.escapade.fpu.x87.math.TemporaryReal.exponent;
import static dev.escapade.fpu.x87.math.TemporaryReal.infinity;
import static dev.escapade.fpu.x87.math.TemporaryReal.isDenormal;
import static dev.escapade.fpu.x87.math.TemporaryReal.isInfinite;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNaN;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNegative;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNormal;
import static dev.escapade.fpu.x87.math.TemporaryReal.isZero;
import static dev.escapade.fpu.x87.math.TemporaryReal.magnitude;
import static dev.escapade.fpu.x87.math.TemporaryReal.normalized;
import static dev.escapade.fpu.x87.math.TemporaryReal.signed;
import static dev.escapade.fpu.x87.math.TemporaryReal.significand;
import static dev.escapade.fpu.x87.math.TemporaryReal.withSign;
import static dev.escapade.fpu.x87.math.TemporaryReal.zero;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Rounding;
import dev.escapade.softfloat.SoftFloat;

/**
 * The 387's transcendental instructions on 80-bit encodings. Each result is computed to about 70 bits and rounded once
 * to 64, whatever the precision control. The unit gives the rounding mode, traps and NaN rules, and gathers the flags.
 */
public final class Transcendentals {
    /** Below this exponent, an odd function's cubic term only decides the direction of rounding. */
    private static final int TINY = -40;

    /** Below this exponent, a term is lost beside one. */
    private static final int NEGLIGIBLE = -120;

    private final SoftFloat unit;

    /** Computes through a unit that has the x87's policy. */
    public Transcendentals(SoftFloat unit) {
        this.unit = unit;
    }

    /**
     * Whether the operand is a number of magnitude 2^63 or more. FSIN, FCOS, FSINCOS and FPTAN then set C2 and do
     * nothing else; the methods here return it as it is.
     */
    public static boolean isOutOfRange(Bits angle) {
        return isNormal(angle) && biasedExponent(angle) >= BIAS + 63;
    }

    /** FSIN, and the first result of FSINCOS. */
    public Bits sine(Bits x) {
        if (!isOrdinaryAngle(x)) {
            return ofUnusualAngle(x, -1);
        }
        return round(isNegative(x), Angle.of(magnitude(x)).sine(), 0);
    }

    /** FCOS, and the second result of FSINCOS. */
    public Bits cosine(Bits x) {
        if (isOrdinaryAngle(x)) {
            return round(false, Angle.of(magnitude(x)).cosine(), 0);
        }
        if (isZero(x)) {
            return ONE;
        }
        if (isUnusable(x) || exponent(x) >= TINY) {
            return ofUnusualAngle(x, 0);
        }
        noteDenormals(x, x);
        return round(false, Pair.ONE, 0, -1);
    }

    /** The first result of FPTAN. The second is 1, or a copy of the first if that is a NaN. */
    public Bits tangent(Bits x) {
        if (!isOrdinaryAngle(x)) {
            return ofUnusualAngle(x, 1);
        }
        Angle angle = Angle.of(magnitude(x));
        return round(isNegative(x), angle.sine().dividedBy(angle.cosine()), 0);
    }

    /** F2XM1. Intel leaves it undefined beyond -1 and 1, where processors return the operand as an inexact result. */
    public Bits exp2MinusOne(Bits x) {
        if (isUnusable(x)) {
            return propagate(x, x);
        }
        if (isZero(x) || isInfinite(x)) {
            return x.equals(infinity(true)) ? withSign(ONE, true) : x;
        }
        noteDenormals(x, x);
        int exponent = exponent(x);
        if (exponent >= 0) {
            return inexact(x.equals(withSign(ONE, true)) ? TemporaryReal.of(true, BIAS - 1, INTEGER_BIT) : x);
        }
        return exponent < NEGLIGIBLE
                ? round(isNegative(x), significand(x).times(Exponential.LN_2), exponent)
                : round(false, Exponential.exp2MinusOne(signed(x)), 0);
    }

    /** FYL2X, with y from ST(1) and x from ST(0). */
    public Bits yLog2X(Bits y, Bits x) {
        if (isUnusable(y) || isUnusable(x)) {
            return propagate(y, x);
        }
        if (isZero(x)) {
            return unit.divide(EXTENDED80, y, zero(true));
        }
        if (isNegative(x)) {
            return invalid();
        }
        if (isInfinite(x) || x.equals(ONE)) {
            return unit.multiply(EXTENDED80, y, isInfinite(x) ? x : ZERO);
        }
        noteDenormals(y, x);
        if (normalized(x) == INTEGER_BIT && isNumber(y)) {
            return inexact(unit.multiply(EXTENDED80, y, unit.fromInteger(EXTENDED80, Bits.signExtended(exponent(x)))));
        }
        return product(y, Logarithm.log2(significand(x), exponent(x)), 0);
    }

    /**
     * FYL2XP1, with y from ST(1) and x from ST(0). Intel defines it only within 1 - sqrt(2)/2 of zero. Processors go on
     * computing it above -1, and from there down return x as an inexact result.
     */
    public Bits yLog2XPlusOne(Bits y, Bits x) {
        if (isUnusable(y) || isUnusable(x)) {
            return propagate(y, x);
        }
        if (isZero(x) || isInfinite(x)) {
            return x.equals(infinity(true)) ? invalid() : unit.multiply(EXTENDED80, y, x);
        }
        noteDenormals(y, x);
        int exponent = exponent(x);
        if (exponent < NEGLIGIBLE) {
            return product(y, significand(x).times(Logarithm.LOG2_E).scaled(isNegative(x) ? -1 : 1), exponent);
        }
        if (exponent >= 0 && isNegative(x)) {
            return isNumber(y) ? inexact(x) : withSign(y, !isNegative(y));
        }
        return product(
                y,
                exponent > -NEGLIGIBLE ? Logarithm.log2(significand(x), exponent) : Logarithm.log2OfOnePlus(signed(x)),
                0);
    }

    /** FPATAN: the angle of the point with y from ST(1) and x from ST(0). */
    public Bits arctangent(Bits y, Bits x) {
        if (isUnusable(y) || isUnusable(x)) {
            return propagate(y, x);
        }
        noteDenormals(y, x);
        if (!isNumber(y) || !isNumber(x)) {
            double turn = isZero(y) ? 0 : isInfinite(x) ? (isInfinite(y) ? 0.25 : 0) : 0.5;
            double halfTurns = isNegative(x) ? 1 - turn : turn;
            return halfTurns == 0
                    ? zero(isNegative(y))
                    : round(isNegative(y), Arctangent.PI.times(Pair.of(halfTurns)), 0);
        }
        int scale = exponent(y) - exponent(x);
        if (scale < TINY && !isNegative(x)) {
            return round(isNegative(y), significand(y).dividedBy(significand(x)), scale, -1);
        }
        double factor = Pair.powerOfTwo(Math.max(NEGLIGIBLE, Math.min(scale, -NEGLIGIBLE)));
        Pair angle = Arctangent.of(significand(y).scaled(factor), significand(x));
        return round(isNegative(y), isNegative(x) ? Arctangent.PI.minus(angle) : angle, 0);
    }

    private static boolean isOrdinaryAngle(Bits x) {
        return x.low() < 0 && biasedExponent(x) >= BIAS + TINY && biasedExponent(x) < BIAS + 63;
    }

    /** A NaN, or an encoding that the 387 does not support. */
    private static boolean isUnusable(Bits x) {
        return x.low() < 0 ? isNaN(x) : biasedExponent(x) != 0;
    }

    private static boolean isNumber(Bits x) {
        return !isZero(x) && !isInfinite(x);
    }

    /** A function that near zero is x and a cubic term of this sign. */
    private Bits ofUnusualAngle(Bits x, int cubicTerm) {
        if (isUnusable(x)) {
            return propagate(x, x);
        }
        if (isInfinite(x)) {
            return invalid();
        }
        if (isZero(x) || isOutOfRange(x)) {
            return x;
        }
        noteDenormals(x, x);
        return round(isNegative(x), significand(x), exponent(x), cubicTerm);
    }

    private Bits product(Bits y, Pair factor, int scale) {
        return isNumber(y)
                ? round(isNegative(y), significand(y).times(factor), exponent(y) + scale)
                : withSign(y, isNegative(y) != (factor.high() < 0));
    }

    /** A denormal beside such an operand goes unreported. */
    private Bits propagate(Bits a, Bits b) {
        return unit.add(EXTENDED80, isUnusable(a) ? a : b, isUnusable(b) ? b : a);
    }

    private Bits invalid() {
        return unit.divide(EXTENDED80, ZERO, ZERO);
    }

    private void noteDenormals(Bits a, Bits b) {
        if (isDenormal(a) || isDenormal(b)) {
            unit.compare(EXTENDED80, a, b, false);
        }
    }

    /** Processors count even a result that needs no rounding as inexact, and so a denormal one as an underflow. */
    private Bits inexact(Bits result) {
        boolean negativeToRoundInward = unit.rounding() == Rounding.UP;
        unit.round(EXTENDED80, negativeToRoundInward, isDenormal(result) ? -2 * BIAS : 0, new Bits(1, 0), true);
        return result;
    }

    private Bits round(boolean negated, Pair value, int scale) {
        return round(negated, value, scale, 0);
    }

    /** Rounds {@code value * 2^scale}, its magnitude nudged by some units of the 115th bit, as an inexact result. */
    private Bits round(boolean negated, Pair value, int scale, int nudge) {
        int exponent = Math.getExponent(value.high());
        double toInteger = Math.copySign(Pair.powerOfTwo(52 - exponent), value.high());
        long leading = (long) (value.high() * toInteger);
        long trailing = (long) Math.floor(value.low() * toInteger * 0x1p62) + nudge;
        leading += trailing >> 62;
        Bits significand = new Bits(leading >>> 2, (leading << 62) | (trailing & (-1L >>> 2)));
        return unit.round(EXTENDED80, negated != (value.high() < 0), exponent + scale - 114, significand, true);
    }
}
