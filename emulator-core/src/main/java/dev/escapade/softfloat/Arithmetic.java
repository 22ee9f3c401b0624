package dev.escapade.softfloat;

/** The operations of IEEE 754: each settles its special operands, computes exactly, and rounds. */
final class Arithmetic {
    private final Environment environment;
    private final Rounder rounder;
    private final NaNs nans;
    private final Unpacked x;
    private final Unpacked y;
    private final Unpacked z;
    private long quotientBits;

    Arithmetic(Environment environment) {
        this.environment = environment;
        rounder = new Rounder(environment);
        nans = new NaNs(environment);
        x = new Unpacked(environment);
        y = new Unpacked(environment);
        z = new Unpacked(environment);
    }

    Bits add(Format format, Bits a, Bits b, boolean subtract) {
        if (!loadNumbers(format, a, b)) {
            return nans.propagate(format, x, y);
        }
        y.negative ^= subtract;
        return sum(format, x, y);
    }

    Bits multiply(Format format, Bits a, Bits b) {
        if (!loadNumbers(format, a, b)) {
            return nans.propagate(format, x, y);
        }
        if (isZeroTimesInfinity()) {
            return environment.invalid(format);
        }
        x.multiply(y);
        return rounder.round(format, x);
    }

    Bits fusedMultiplyAdd(Format format, Bits a, Bits b, Bits c) {
        z.load(format, c);
        if (!loadNumbers(format, a, b) || z.isNaN()) {
            environment.raise(isZeroTimesInfinity() ? Flags.INVALID : 0);
            return nans.propagate(format, nans.choose(x, y), z);
        }
        if (isZeroTimesInfinity()) {
            return environment.invalid(format);
        }
        x.multiply(y);
        return sum(format, x, z);
    }

    Bits divide(Format format, Bits a, Bits b) {
        if (!loadNumbers(format, a, b)) {
            return nans.propagate(format, x, y);
        }
        x.negative ^= y.negative;
        if (x.isFinite() && y.isFinite()) {
            int shift = format.precision() + 2;
            Division division = Division.of(integer(x), integer(y), shift);
            x.set(
                    division.quotient(),
                    x.exponent - y.exponent - shift,
                    !division.remainder().isZero());
        } else if (x.kind == y.kind) {
            return environment.invalid(format);
        } else if (y.isInfinite()) {
            return format.zero(x.negative);
        } else if (x.isFinite()) {
            environment.raise(Flags.DIVIDE_BY_ZERO);
            return format.infinity(x.negative);
        }
        return rounder.round(format, x);
    }

    Bits squareRoot(Format format, Bits a) {
        x.load(format, a);
        if (x.isNaN()) {
            return nans.propagate(format, x);
        }
        if (x.negative && !x.isZero()) {
            return environment.invalid(format);
        }
        if (x.isFinite()) {
            SquareRoot.extract(x, format.fractionBits() + 1);
        }
        return rounder.round(format, x);
    }

    Bits remainder(Format format, Bits a, Bits b, boolean nearest) {
        quotientBits = 0;
        if (!loadNumbers(format, a, b)) {
            return nans.propagate(format, x, y);
        }
        if (x.isInfinite() || y.isZero()) {
            return environment.invalid(format);
        }
        // Below half the divisor, the dividend is its own remainder.
        if (x.isFinite() && y.isFinite() && x.exponent >= y.exponent - 1) {
            reduce(nearest);
        }
        return rounder.round(format.withFullPrecision(), x);
    }

    long quotientBits() {
        return quotientBits;
    }

    private void reduce(boolean nearest) {
        int exponent = Math.min(x.exponent, y.exponent);
        Bits divisor = integer(y).shiftLeft(y.exponent - exponent);
        Division division = Division.of(integer(x), divisor, x.exponent - exponent);
        Bits remainder = division.remainder();
        quotientBits = division.quotient().low();
        int toHalf = remainder.shiftLeft(1).compareUnsigned(divisor);
        if (nearest && (toHalf > 0 || (toHalf == 0 && (quotientBits & 1) != 0))) {
            remainder = divisor.minus(remainder);
            x.negative = !x.negative;
            quotientBits++;
        }
        x.set(remainder, exponent - Format.MAX_FRACTION_BITS, false);
    }

    private Bits sum(Format format, Unpacked first, Unpacked second) {
        int order = first.compareMagnitude(second);
        if (order == 0 && first.negative != second.negative) {
            return first.isInfinite()
                    ? environment.invalid(format)
                    : format.zero(environment.rounding == Rounding.DOWN);
        }
        Unpacked larger = order < 0 ? second : first;
        if (first.isFinite() && second.isFinite()) {
            larger.addSmaller(order < 0 ? first : second);
        }
        return rounder.round(format, larger);
    }

    /** Loads two operands, and says whether both are numbers. */
    private boolean loadNumbers(Format format, Bits a, Bits b) {
        x.load(format, a);
        y.load(format, b);
        return !x.isNaN() && !y.isNaN();
    }

    private boolean isZeroTimesInfinity() {
        return (x.isZero() && y.isInfinite()) || (x.isInfinite() && y.isZero());
    }

    /** An operand's significand as an integer of 113 bits, which leaves division some headroom. */
    private static Bits integer(Unpacked operand) {
        return operand.significand.upperHalf().shiftRight(Bits.SIZE - 1 - Format.MAX_FRACTION_BITS);
    }
}
