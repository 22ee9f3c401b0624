package dev.escapade.softfloat;

import dev.escapade.softfloat.Policy.DenormalOperands;
import dev.escapade.softfloat.Policy.UnsupportedOperands;

/**
 * A working register, the same for all formats. A finite value other than zero is normalised: the significand's top bit
 * is set and is worth {@code 2^exponent}. A NaN keeps its fraction there instead, aligned to the left.
 */
final class Unpacked {
    /** The numbers come in order of magnitude. */
    enum Kind {
        ZERO,
        FINITE,
        INFINITE,
        QUIET_NAN,
        SIGNALLING_NAN,
        UNSUPPORTED
    }

    final Significand significand = new Significand();
    Kind kind = Kind.ZERO;
    boolean negative;
    int exponent;

    private final Environment environment;

    Unpacked(Environment environment) {
        this.environment = environment;
    }

    boolean isZero() {
        return kind == Kind.ZERO;
    }

    boolean isFinite() {
        return kind == Kind.FINITE;
    }

    boolean isInfinite() {
        return kind == Kind.INFINITE;
    }

    /** True of the unsupported encodings too. */
    boolean isNaN() {
        return kind.compareTo(Kind.QUIET_NAN) >= 0;
    }

    /** Whether any operation on this operand is invalid. */
    boolean signals() {
        return kind.compareTo(Kind.SIGNALLING_NAN) >= 0;
    }

    /** Reads an operand as the policy says. */
    void load(Format format, Bits bits) {
        Category category = format.classify(bits);
        negative = format.isNegative(bits);
        exponent = format.exponent(bits) - format.bias();
        Bits aligned = format.fraction(bits).shiftLeft(Bits.SIZE - 1 - format.fractionBits());
        significand.set(
                new Bits(aligned.high() | (format.integerBit(bits) ? Long.MIN_VALUE : 0), aligned.low()), false);
        kind = Kind.FINITE;
        if (category != Category.NORMAL) {
            interpret(category);
        }
    }

    /** Becomes {@code integer * 2^unit}, or slightly more if {@code sticky}. The sign stays. */
    void set(Bits integer, int unit, boolean sticky) {
        significand.set(integer, sticky);
        exponent = unit + Bits.SIZE - 1;
        normalise();
    }

    /** Multiplies exactly. Neither is a NaN, and it is not zero by infinity. */
    void multiply(Unpacked other) {
        negative ^= other.negative;
        if (isFinite() && other.isFinite()) {
            significand.multiply(other.significand);
            exponent += other.exponent + 1;
            normalise();
        } else if (isFinite()) {
            kind = other.kind;
        }
    }

    /** Adds a finite value that is no greater in magnitude, and spoils it. Exact but for a sticky last bit. */
    void addSmaller(Unpacked other) {
        exponent++;
        significand.shiftRightSticky(1);
        other.significand.shiftRightSticky(exponent - other.exponent);
        significand.add(other.significand, negative != other.negative);
        normalise();
    }

    /** Neither is a NaN. */
    int compareMagnitude(Unpacked other) {
        if (!isFinite() || !other.isFinite()) {
            return kind.compareTo(other.kind);
        }
        return exponent != other.exponent ? exponent - other.exponent : significand.compareTo(other.significand);
    }

    private void normalise() {
        if (significand.isZero()) {
            kind = Kind.ZERO;
        } else {
            kind = Kind.FINITE;
            exponent -= significand.normalise();
        }
    }

    private void interpret(Category category) {
        Choices choices = environment.choices();
        if (category == Category.ZERO) {
            kind = Kind.ZERO;
        } else if (category == Category.SUBNORMAL || category == Category.PSEUDO_DENORMAL) {
            environment.raise(Flags.DENORMAL_OPERAND);
            // An exponent field of 0 stands for the same power as one of 1.
            exponent++;
            normalise();
            kind = choices.denormalOperands == DenormalOperands.AS_ZERO ? Kind.ZERO : Kind.FINITE;
        } else if (category != Category.INFINITE
                && category != Category.NAN
                && choices.unsupportedOperands == UnsupportedOperands.INVALID) {
            kind = Kind.UNSUPPORTED;
        } else if (category == Category.UNNORMAL) {
            normalise();
        } else if (category == Category.INFINITE || category == Category.PSEUDO_INFINITY) {
            kind = Kind.INFINITE;
        } else {
            Bits fraction = significand.upperHalf().shiftLeft(1);
            significand.set(fraction, false);
            kind = environment.policy.signals(fraction.isNegative()) ? Kind.SIGNALLING_NAN : Kind.QUIET_NAN;
        }
    }
}
