package dev.escapade.softfloat;

import static dev.escapade.softfloat.Flags.INEXACT;
import static dev.escapade.softfloat.Flags.OVERFLOW;
import static dev.escapade.softfloat.Flags.ROUNDED_UP;
import static dev.escapade.softfloat.Flags.TINY;
import static dev.escapade.softfloat.Flags.UNDERFLOW;

import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TinyResults;
import dev.escapade.softfloat.Policy.TrappedResults;

/** The last step of every operation: rounds an exact result to its format, with overflow and underflow. */
final class Rounder {
    private final Environment environment;

    Rounder(Environment environment) {
        this.environment = environment;
    }

    /** Rounds and encodes anything but a NaN. */
    Bits round(Format format, Unpacked value) {
        boolean negative = value.negative;
        if (!value.isFinite()) {
            return value.isZero() ? format.zero(negative) : format.infinity(negative);
        }
        int dropped = Bits.SIZE - format.precision();
        int effect = effect(value, dropped);
        Bits kept = kept(value, dropped, effect);
        int carry = kept.bit(format.precision()) ? 1 : 0;
        int exponent = value.exponent + carry;
        if (exponent > format.maxExponent()) {
            environment.raise(OVERFLOW);
            if (!wraps(OVERFLOW)) {
                return overflow(format, negative);
            }
            exponent -= format.wrap();
            if (!format.isNormalExponent(exponent)) {
                return infinity(format, negative);
            }
        } else if (value.exponent < format.minExponent() && isTiny(format, exponent)) {
            environment.raise(environment.traps(UNDERFLOW) ? TINY | UNDERFLOW : TINY);
            if (!wraps(UNDERFLOW)) {
                return underflow(format, value);
            }
            exponent += format.wrap();
            if (!format.isNormalExponent(exponent)) {
                return flush(format, negative, false);
            }
        }
        environment.raise(effect);
        return format.finite(negative, exponent, kept.shiftRight(carry));
    }

    /** The flags that come of rounding away the last {@code dropped} of a finite value's upper 128 bits. */
    int effect(Unpacked value, int dropped) {
        Bits significand = value.significand.upperHalf();
        int zeros = significand.trailingZeros();
        if (zeros >= dropped) {
            return 0;
        }
        boolean odd = significand.bit(dropped);
        boolean half = significand.bit(dropped - 1);
        return environment.rounding.increments(value.negative, odd, half, zeros < dropped - 1)
                ? INEXACT | ROUNDED_UP
                : INEXACT;
    }

    /** The integer that remains after a rounding with that {@link #effect}. */
    static Bits kept(Unpacked value, int dropped, int effect) {
        return value.significand.upperHalf().shiftRight(dropped).plus(Bits.of((effect & ROUNDED_UP) != 0 ? 1 : 0));
    }

    private boolean isTiny(Format format, int roundedExponent) {
        return roundedExponent < format.minExponent() || environment.choices().tininess == Tininess.BEFORE_ROUNDING;
    }

    private boolean wraps(int exception) {
        return environment.traps(exception) && environment.choices().trappedResults == TrappedResults.WRAPPED;
    }

    private Bits overflow(Format format, boolean negative) {
        if (environment.rounding.isNearest() || environment.rounding.isOutward(negative)) {
            return infinity(format, negative);
        }
        environment.raise(INEXACT);
        return format.finite(negative, format.maxExponent(), Bits.ones(format.precision()));
    }

    private Bits infinity(Format format, boolean negative) {
        environment.raise(INEXACT | ROUNDED_UP);
        return format.infinity(negative);
    }

    private Bits underflow(Format format, Unpacked value) {
        TinyResults treatment = environment.choices().tinyResults;
        if (treatment != TinyResults.GRADUAL) {
            boolean up = treatment == TinyResults.FLUSH_BY_DIRECTION && environment.rounding.isOutward(value.negative);
            return flush(format, value.negative, up);
        }
        int dropped = Bits.SIZE - format.precision() + format.minExponent() - value.exponent;
        int effect = effect(value, dropped);
        environment.raise(effect == 0 ? 0 : effect | UNDERFLOW);
        return format.finite(value.negative, format.minExponent(), kept(value, dropped, effect));
    }

    private Bits flush(Format format, boolean negative, boolean toSmallestNormal) {
        environment.raise(UNDERFLOW | INEXACT | (toSmallestNormal ? ROUNDED_UP : 0));
        return toSmallestNormal
                ? format.finite(negative, format.minExponent(), Bits.ONE.shiftLeft(format.precision() - 1))
                : format.zero(negative);
    }
}
