package dev.escapade.softfloat;

/** The operations that change a number's format, exponent or grid, and nothing else. */
final class Conversions {
    /** Beyond the range of any format even when wrapped, yet far from overflowing an {@code int}. */
    private static final int POWER_LIMIT = 1 << 30;

    private final Environment environment;
    private final Rounder rounder;
    private final NaNs nans;
    private final Unpacked x;

    Conversions(Environment environment) {
        this.environment = environment;
        rounder = new Rounder(environment);
        nans = new NaNs(environment);
        x = new Unpacked(environment);
    }

    Bits convert(Format from, Format to, Bits a) {
        x.load(from, a);
        return x.isNaN() ? nans.convert(to, x) : rounder.round(to, x);
    }

    Bits scale(Format format, Bits a, int power) {
        x.load(format, a);
        x.exponent += limit(power);
        return x.isNaN() ? nans.propagate(format, x) : rounder.round(format, x);
    }

    Bits round(Format format, boolean negative, int exponent, Bits significand, boolean sticky) {
        if (sticky && significand.shiftRight(format.precision()).isZero()) {
            throw new IllegalArgumentException(
                    "an inexact significand is too short to round: give it more than " + format.precision() + " bits");
        }
        x.negative = negative;
        x.set(significand, limit(exponent), sticky);
        return rounder.round(format, x);
    }

    Bits roundToIntegral(Format format, Bits a) {
        x.load(format, a);
        if (x.isNaN()) {
            return nans.propagate(format, x);
        }
        if (x.isFinite() && x.exponent < format.fractionBits()) {
            int effect = rounder.effect(x, bitsAfterPoint());
            environment.raise(effect);
            x.set(Rounder.kept(x, bitsAfterPoint(), effect), 0, false);
        }
        return rounder.round(format.withFullPrecision(), x);
    }

    long toInteger(Format format, Bits a, int width) {
        Format.requireRange("integer width", width, 2, Long.SIZE);
        x.load(format, a);
        if (x.isZero()) {
            return 0;
        }
        long largest = Long.MAX_VALUE >> (Long.SIZE - width);
        if (x.isFinite() && x.exponent < width) {
            int effect = rounder.effect(x, bitsAfterPoint());
            Bits magnitude = Rounder.kept(x, bitsAfterPoint(), effect);
            if (magnitude.compareUnsigned(Bits.of(x.negative ? largest + 1 : largest)) <= 0) {
                environment.raise(effect);
                return x.negative ? -magnitude.low() : magnitude.low();
            }
        }
        environment.raise(Flags.INVALID);
        long bySign = x.negative ? ~largest : largest;
        return switch (environment.choices().invalidInteger) {
            case SATURATE -> x.isNaN() ? 0 : bySign;
            case BY_SIGN -> bySign;
            case LARGEST_POSITIVE -> largest;
            case MOST_NEGATIVE -> ~largest;
        };
    }

    private int bitsAfterPoint() {
        return Bits.SIZE - 1 - x.exponent;
    }

    private static int limit(int power) {
        return Math.max(-POWER_LIMIT, Math.min(power, POWER_LIMIT));
    }
}
