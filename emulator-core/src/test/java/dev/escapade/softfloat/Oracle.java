package dev.escapade.softfloat;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TrappedResults;
import java.math.BigInteger;

/** IEEE 754 by its definitions, on exact numbers. It answers for one operation, whose operands are not NaNs. */
final class Oracle {
    /** Everything but the operands that a result depends on. */
    record Mode(Layout layout, Rounding rounding, Tininess tininess, TrappedResults trapped, int traps) {
        SoftFloat unit() {
            SoftFloat unit =
                    new SoftFloat(Policy.IEEE_754.withTininess(tininess).withTrappedResults(trapped));
            unit.setRounding(rounding);
            unit.setTraps(traps);
            return unit;
        }
    }

    int flags;
    long quotientBits;
    boolean tie;

    private final Mode mode;
    private final Layout layout;

    Oracle(Mode mode) {
        this.mode = mode;
        layout = mode.layout();
    }

    Bits add(Bits a, Bits b, boolean subtract) {
        Exact y = read(b);
        return sum(read(a), isInfinite(a), y.withSign(y.negative() != subtract), isInfinite(b));
    }

    Bits multiply(Bits a, Bits b) {
        Exact product = read(a).times(read(b));
        if (isInfinite(a) || isInfinite(b)) {
            return product.isZero() ? invalid() : layout.infinity(product.negative());
        }
        return round(product);
    }

    Bits multiplyAdd(Bits a, Bits b, Bits c) {
        Exact product = read(a).times(read(b));
        Exact addend = read(c);
        boolean infinite = isInfinite(a) || isInfinite(b);
        return infinite && product.isZero() ? invalid() : sum(product, infinite, addend, isInfinite(c));
    }

    Bits divide(Bits a, Bits b) {
        Exact x = read(a);
        Exact y = read(b);
        boolean negative = x.negative() != y.negative();
        if ((x.isZero() && y.isZero()) || (isInfinite(a) && isInfinite(b))) {
            return invalid();
        }
        if (isInfinite(a) || y.isZero()) {
            flags |= isInfinite(a) ? 0 : Flags.DIVIDE_BY_ZERO;
            return layout.infinity(negative);
        }
        return round(isInfinite(b) ? new Exact(negative, ZERO, 0) : x.dividedBy(y));
    }

    Bits squareRoot(Bits a) {
        Exact x = read(a);
        return x.signum() < 0 ? invalid() : isInfinite(a) ? a : round(x.squareRoot());
    }

    Bits remainder(Bits a, Bits b, boolean nearest) {
        Exact x = read(a);
        Exact y = read(b);
        if (isInfinite(a) || y.isZero()) {
            return invalid();
        }
        if (isInfinite(b)) {
            return round(layout.full(), x);
        }
        int unit = Math.min(x.exponent(), y.exponent());
        BigInteger dividend = x.inUnits(unit).abs();
        BigInteger divisor = y.inUnits(unit).abs();
        BigInteger[] halves = dividend.shiftLeft(1).divideAndRemainder(divisor);
        BigInteger quotient = Exact.of(halves[0].shiftLeft(1).add(BigInteger.valueOf(halves[1].signum())), -2)
                .roundedTo(0, nearest ? Rounding.NEAREST_EVEN : Rounding.TOWARD_ZERO)
                .magnitude();
        quotientBits = quotient.longValue();
        Exact rest = Exact.of(dividend.subtract(quotient.multiply(divisor)), unit);
        return round(layout.full(), rest.withSign(rest.negative() != x.negative()));
    }

    Bits roundToIntegral(Bits a) {
        Exact x = read(a);
        return isInfinite(a) ? a : round(layout.full(), noted(x, x.roundedTo(0, mode.rounding())));
    }

    Bits scale(Bits a, int power) {
        return isInfinite(a) ? a : round(read(a).times(Exact.of(ONE, power)));
    }

    Bits convert(Layout from, Bits a) {
        Exact x = read(from, a);
        return from.field(a) == from.special() ? layout.infinity(x.negative()) : round(x);
    }

    long toInteger(Bits a, int width) {
        Exact x = read(a);
        Exact whole = x.roundedTo(0, mode.rounding());
        if (isInfinite(a) || whole.inUnits(0).bitLength() >= width) {
            flags |= Flags.INVALID;
            return x.negative() ? -1L << (width - 1) : (1L << (width - 1)) - 1;
        }
        return noted(x, whole).inUnits(0).longValueExact();
    }

    Relation compare(Bits a, Bits b) {
        Exact y = read(b);
        int sign = read(a).plus(y.withSign(!y.negative())).signum();
        return sign < 0 ? Relation.LESS : sign > 0 ? Relation.GREATER : Relation.EQUAL;
    }

    Bits select(Bits a, Bits b, boolean least, boolean byMagnitude) {
        int order = byMagnitude ? read(a).compareMagnitude(read(b)) : 0;
        Relation relation = compare(a, b);
        boolean less =
                order != 0 ? order < 0 : relation == Relation.EQUAL ? read(a).negative() : relation == Relation.LESS;
        return less == least ? a : b;
    }

    Bits round(Exact value) {
        return round(layout, value);
    }

    private Bits round(Layout to, Exact value) {
        if (value.isZero()) {
            return to.encode(value);
        }
        int least = 1 - to.bias();
        int wrap = (to.special() + 1) * 3 / 4;
        Exact unbounded = value.roundedTo(value.order() - to.precision() + 1, mode.rounding());
        if (unbounded.order() > to.bias()) {
            flags |= Flags.OVERFLOW;
            return overflow(to, value, unbounded, wrap);
        }
        if ((mode.tininess() == Tininess.BEFORE_ROUNDING ? value : unbounded).order() < least) {
            flags |= Flags.TINY | (mode.traps() & Flags.UNDERFLOW);
            if (wraps(Flags.UNDERFLOW) && to.isNormal(unbounded.order() + wrap)) {
                return to.encode(noted(value, unbounded).times(Exact.of(ONE, wrap)));
            }
            Exact subnormal = wraps(Flags.UNDERFLOW)
                    ? new Exact(value.negative(), ZERO, 0)
                    : value.roundedTo(least - to.precision() + 1, mode.rounding());
            flags |= subnormal.compareMagnitude(value) != 0 ? Flags.UNDERFLOW : 0;
            return to.encode(noted(value, subnormal));
        }
        return to.encode(noted(value, unbounded));
    }

    private Bits overflow(Layout to, Exact value, Exact unbounded, int wrap) {
        if (wraps(Flags.OVERFLOW) && to.isNormal(unbounded.order() - wrap)) {
            return to.encode(noted(value, unbounded).times(Exact.of(ONE, -wrap)));
        }
        boolean negative = value.negative();
        boolean inward =
                mode.rounding() == Rounding.TOWARD_ZERO || mode.rounding() == (negative ? Rounding.UP : Rounding.DOWN);
        if (inward && !wraps(Flags.OVERFLOW)) {
            flags |= Flags.INEXACT;
            return to.encode(
                    new Exact(negative, ONE.shiftLeft(to.precision()).subtract(ONE), to.bias() - to.precision() + 1));
        }
        flags |= Flags.INEXACT | Flags.ROUNDED_UP;
        return to.infinity(negative);
    }

    private Bits sum(Exact x, boolean xInfinite, Exact y, boolean yInfinite) {
        boolean opposed = x.negative() != y.negative();
        if (xInfinite || yInfinite) {
            return xInfinite && yInfinite && opposed ? invalid() : layout.infinity((xInfinite ? x : y).negative());
        }
        Exact sum = x.plus(y);
        return round(sum.isZero() ? sum.withSign(opposed ? mode.rounding() == Rounding.DOWN : x.negative()) : sum);
    }

    /** Raises what is due for delivering {@code rounded} in place of {@code value}. */
    private Exact noted(Exact value, Exact rounded) {
        int growth = rounded.compareMagnitude(value);
        flags |= (growth != 0 ? Flags.INEXACT : 0) | (growth > 0 ? Flags.ROUNDED_UP : 0);
        tie |= growth != 0 && value.exponent() + value.magnitude().getLowestSetBit() == rounded.exponent() - 1;
        return rounded;
    }

    private boolean wraps(int exception) {
        return mode.trapped() == TrappedResults.WRAPPED && (mode.traps() & exception) != 0;
    }

    private Bits invalid() {
        flags |= Flags.INVALID;
        return layout.pack(false, layout.special(), ONE.shiftLeft(layout.fractionBits() - 1));
    }

    private boolean isInfinite(Bits bits) {
        return layout.field(bits) == layout.special();
    }

    private Exact read(Bits bits) {
        return read(layout, bits);
    }

    private Exact read(Layout from, Bits bits) {
        Exact value = from.decode(bits);
        flags |= from.field(bits) == 0 && !value.isZero() ? Flags.DENORMAL_OPERAND : 0;
        return value;
    }
}
