package dev.escapade.softfloat;

import dev.escapade.softfloat.Policy.NaNChoice;
import dev.escapade.softfloat.Policy.NaNConversion;
import dev.escapade.softfloat.Policy.Quieting;
import dev.escapade.softfloat.Unpacked.Kind;

/** The result of an operation that has a NaN among its operands. */
final class NaNs {
    private final Environment environment;

    NaNs(Environment environment) {
        this.environment = environment;
    }

    Bits propagate(Format format, Unpacked nan) {
        return deliver(format, nan, environment.choices().nanChoice == NaNChoice.DEFAULT_NAN);
    }

    Bits propagate(Format format, Unpacked first, Unpacked second) {
        return propagate(format, choose(first, second));
    }

    Bits convert(Format format, Unpacked nan) {
        return deliver(format, nan, environment.choices().nanConversion == NaNConversion.DEFAULT_NAN);
    }

    /** The NaN that wins, or either operand if both are numbers. A signalling NaN is invalid even if it loses. */
    Unpacked choose(Unpacked first, Unpacked second) {
        if (first.signals() || second.signals()) {
            environment.raise(Flags.INVALID);
        }
        if (!second.isNaN() || first.kind == Kind.UNSUPPORTED) {
            return first;
        }
        if (!first.isNaN() || second.kind == Kind.UNSUPPORTED) {
            return second;
        }
        return firstWins(first, second) ? first : second;
    }

    private boolean firstWins(Unpacked first, Unpacked second) {
        return switch (environment.choices().nanChoice) {
            case SIGNALLING_THEN_FIRST -> first.signals() || !second.signals();
            case SIGNALLING_THEN_SECOND -> first.signals() && !second.signals();
            case LARGER_SIGNIFICAND -> {
                int order = first.significand.compareTo(second.significand);
                yield order > 0 || (order == 0 && !first.negative);
            }
            case FIRST, DEFAULT_NAN -> true;
        };
    }

    private Bits deliver(Format format, Unpacked nan, boolean replace) {
        Quieting quieting = Quieting.UNCHANGED;
        if (nan.signals()) {
            environment.raise(Flags.INVALID);
            quieting = nan.kind == Kind.UNSUPPORTED ? Quieting.DEFAULT_NAN : environment.choices().quieting;
        }
        Bits payload = nan.significand.upperHalf();
        long flip = quieting == Quieting.FLIP_BIT ? Long.MIN_VALUE : 0;
        Bits fraction = new Bits(payload.high() ^ flip, payload.low()).shiftRight(Bits.SIZE - format.fractionBits());
        return replace || quieting == Quieting.DEFAULT_NAN || fraction.isZero()
                ? environment.policy.defaultNaN(format)
                : format.special(nan.negative, fraction);
    }
}
