package dev.escapade.fpu.x87.math;

import static dev.escapade.softfloat.Flags.INEXACT;
import static dev.escapade.softfloat.Flags.OVERFLOW;
import static dev.escapade.softfloat.Flags.UNDERFLOW;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Category;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Rounding;
import dev.escapade.softfloat.SoftFloat;

/**
 * The last step of the 8087's arithmetic, which rounds a result without normalizing it, and the modes and flags that
 * go with it. It follows sections 2.13 to 2.16 of Coonen's draft standard.
 */
final class EarlyRounder {
    /** Holds any preliminary result. Chopped, with its last bit made sticky, it rounds as the exact one would. */
    static final Format WIDE = Format.of(17, 110);

    /** The least exponent of a result that is normalized. */
    static final int NORMALIZED = -WIDE.bias();

    private static final int BIAS_ADJUST = 24576;

    /** Takes unnormals for what they are worth. */
    final SoftFloat unit = new SoftFloat(Policy.IEEE_754);

    Rounding rounding = Rounding.NEAREST_EVEN;
    int traps;
    int flags;

    /** An arithmetic operation of the soft-float engine. */
    interface Operation {
        Bits apply(SoftFloat unit, Format format, Bits a, Bits b);
    }

    /** The unit with its flags lowered. */
    SoftFloat unit(Rounding mode) {
        unit.setRounding(mode);
        unit.clearFlags();
        return unit;
    }

    Bits widen(Bits value) {
        return unit.convert(EXTENDED80, WIDE, value);
    }

    /** The preliminary result of an operation on finite operands. */
    Bits preliminary(Operation operation, Bits a, Bits b) {
        Bits result = operation.apply(unit(Rounding.TOWARD_ZERO), WIDE, widen(a), widen(b));
        if (WIDE.classify(result) == Category.ZERO) {
            return operation.apply(unit(rounding), WIDE, widen(a), widen(b));
        }
        return new Bits(result.high(), result.low() | (unit.flags() & INEXACT));
    }

    /**
     * Rounds a preliminary result to the range and precision of a format.
     *
     * @param leastExponent where the shift to the left stops, which leaves a smaller result unnormal
     * @return the result in 80 bits, with a biased exponent of zero for a denormal of that format
     */
    Bits round(Format format, Bits wide, int leastExponent) {
        boolean negative = WIDE.isNegative(wide);
        int exponent = Math.max(WIDE.exponent(wide) - WIDE.bias(), leastExponent);
        if (exponent == NORMALIZED) {
            return TemporaryReal.zero(negative);
        }
        int bias = format.bias();
        int exception = exponent > bias ? OVERFLOW : exponent < 1 - bias ? UNDERFLOW : 0;
        if ((exception & traps) != 0) {
            flags |= exception;
            Bits unrounded = align(wide, exponent, Long.SIZE, Rounding.TOWARD_ZERO);
            int wrapped = exponent + (exception == OVERFLOW ? -BIAS_ADJUST : BIAS_ADJUST);
            return encode(negative, wrapped, unrounded.low());
        }
        exponent = Math.max(exponent, 1 - bias);
        Bits aligned = align(wide, exponent, format.precision(), rounding);
        flags |= (unit.flags() & INEXACT) | (exception & UNDERFLOW);
        exponent += (int) aligned.high();
        long significand = aligned.high() != 0 ? TemporaryReal.INTEGER_BIT : aligned.low();
        if (exponent > bias) {
            return overflow(format, negative, exponent, significand);
        }
        return exception == UNDERFLOW && significand >= 0
                ? TemporaryReal.of(negative, 0, significand)
                : encode(negative, exponent, significand);
    }

    /** The rounded significand, with its integer bit at bit 63 and a carry above it. */
    private Bits align(Bits wide, int exponent, int precision, Rounding mode) {
        Bits whole = unit(mode).roundToIntegral(WIDE, unit.scale(WIDE, wide, precision - 1 - exponent));
        Bits exact = unit.convert(WIDE, EXTENDED80, whole);
        if (exact.low() == 0) {
            return Bits.of(0);
        }
        int leadingZeros = precision - 1 - TemporaryReal.exponent(exact);
        return leadingZeros < 0 ? new Bits(1, 0) : Bits.of(exact.low() >>> leadingZeros);
    }

    /** Chopping overflows to infinity, and a directed rounding that stays finite is no overflow. */
    private Bits overflow(Format format, boolean negative, int exponent, long significand) {
        if ((traps & OVERFLOW) != 0) {
            flags = (flags & ~INEXACT) | OVERFLOW;
            return encode(negative, exponent - BIAS_ADJUST, significand);
        }
        if (rounding != (negative ? Rounding.UP : Rounding.DOWN)) {
            flags |= OVERFLOW | INEXACT;
            return TemporaryReal.infinity(negative);
        }
        flags |= INEXACT;
        return encode(negative, format.bias(), significand < 0 ? -1L << -format.precision() : significand);
    }

    private static Bits encode(boolean negative, int exponent, long significand) {
        int biased = (exponent + TemporaryReal.BIAS) & TemporaryReal.SPECIAL_EXPONENT;
        return TemporaryReal.of(negative, biased, significand);
    }
}
