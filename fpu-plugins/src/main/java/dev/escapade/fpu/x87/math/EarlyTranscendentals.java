package dev.escapade.fpu.x87.math;

import static dev.escapade.fpu.x87.isa.Constants.INDEFINITE;
import static dev.escapade.fpu.x87.math.TemporaryReal.BIAS;
import static dev.escapade.fpu.x87.math.TemporaryReal.INTEGER_BIT;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNegative;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNormal;
import static dev.escapade.fpu.x87.math.TemporaryReal.isZero;
import static dev.escapade.fpu.x87.math.TemporaryReal.withSign;
import static dev.escapade.softfloat.Flags.EXCEPTIONS;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Relation;
import dev.escapade.softfloat.SoftFloat;
import java.util.function.Function;

/**
 * The five transcendental instructions of the 8087 and 287. The chips check nothing: an operand that is out of range,
 * or neither normal nor zero, gives an undefined result and no exception. Here that result is the indefinite.
 */
public final class EarlyTranscendentals {
    private static final Policy WRAPPING = Policy.IEEE_754.withTrappedResults(Policy.TrappedResults.WRAPPED);
    private static final Bits QUARTER_PI = TemporaryReal.of(false, BIAS - 1, 0xC90F_DAA2_2168_C235L);
    private static final Bits HALF = TemporaryReal.of(false, BIAS - 1, INTEGER_BIT);

    /** One less half the square root of two. */
    private static final Bits NEAR_ZERO = TemporaryReal.of(false, BIAS - 2, 0x95F6_1998_0C43_36F8L);

    private final EarlyRounder rounder;
    private final SoftFloat unit = new SoftFloat(WRAPPING);
    private final Transcendentals functions = new Transcendentals(unit);

    EarlyTranscendentals(EarlyRounder rounder) {
        this.rounder = rounder;
    }

    /** FPTAN, from 0 to pi/4: the numerator of a ratio whose denominator is 1. */
    public Bits tangent(Bits x) {
        return compute(isPositive(x) && isWithin(x, QUARTER_PI), f -> f.tangent(x));
    }

    /** F2XM1, from 0 to one half. */
    public Bits exp2MinusOne(Bits x) {
        return compute(isPositive(x) && isWithin(x, HALF), f -> f.exp2MinusOne(x));
    }

    /** FYL2X, for x above zero. */
    public Bits yLog2X(Bits y, Bits x) {
        return compute(isRegular(y) && isNormal(x) && !isNegative(x), f -> f.yLog2X(y, x));
    }

    /** FYL2XP1, for x within 1 - sqrt(2)/2 of zero. */
    public Bits yLog2XPlusOne(Bits y, Bits x) {
        return compute(isRegular(y) && isWithin(x, NEAR_ZERO), f -> f.yLog2XPlusOne(y, x));
    }

    /** FPATAN, for y no greater in magnitude than x. */
    public Bits arctangent(Bits y, Bits x) {
        return compute(isNormal(x) && isWithin(y, withSign(x, false)), f -> f.arctangent(y, x));
    }

    private static boolean isRegular(Bits x) {
        return isNormal(x) || isZero(x);
    }

    private static boolean isPositive(Bits x) {
        return isZero(x) || !isNegative(x);
    }

    private boolean isWithin(Bits x, Bits limit) {
        return isRegular(x) && unit.compare(EXTENDED80, withSign(x, false), limit, false) != Relation.GREATER;
    }

    private Bits compute(boolean inRange, Function<Transcendentals, Bits> function) {
        if (!inRange) {
            return INDEFINITE;
        }
        unit.setRounding(rounder.rounding);
        unit.setTraps(rounder.traps);
        unit.clearFlags();
        Bits result = function.apply(functions);
        rounder.flags |= unit.flags() & EXCEPTIONS;
        return result;
    }
}
