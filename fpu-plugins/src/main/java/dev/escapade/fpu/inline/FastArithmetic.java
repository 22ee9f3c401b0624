package dev.escapade.fpu.inline;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.Real;
import dev.escapade.softfloat.Rounding;
import java.util.Arrays;

/**
 * One instruction's fast path. It covers the cases that raise nothing but inexact, and requires of each operation that
 * it is one of them: NaNs, infinities, overflow and underflow are left to soft float.
 */
public final class FastArithmetic {
    /** Above this magnitude, the rounding error of a double product or quotient is itself a double. */
    private static final double SMALLEST_DOUBLE = 0x1p-960;

    private final Code code;
    private final LastOperation last;
    private final Rules rules;

    public FastArithmetic(Code code, LastOperation last, Rules rules) {
        this.code = code;
        this.last = last;
        this.rules = rules;
    }

    public Real add(Real a, Real b) {
        // The same sum, except that an exact zero comes out negative.
        Real sum = rules.rounding() == Rounding.DOWN ? a.negate().subtract(b).negate() : a.add(b);
        return round(requireSum(sum, a, b), Residual.SUM, a, b);
    }

    public Real subtract(Real a, Real b) {
        return rules.rounding() == Rounding.DOWN
                ? add(a, b.negate())
                : round(requireSum(a.subtract(b), a, b), Residual.DIFFERENCE, a, b);
    }

    public Real multiply(Real a, Real b) {
        return round(product(a, b), Residual.PRODUCT, a, b);
    }

    /** The product, rounded, plus {@code c}. */
    public Real multiplyThenAdd(Real a, Real b, Real c) {
        requireNearest();
        Real product = product(a, b);
        return round(requireSum(product.add(c), product, c), Residual.PRODUCT_SUM, a, b, c);
    }

    public Real divide(Real a, Real b) {
        Real quotient = a.divide(b);
        requireOperands(a, b);
        requireFinite(quotient);
        code.require((a.isSingle() ? isLarge(quotient) : isLarge(quotient).and(isLarge(a))).or(a.isZero()));
        return round(quotient, Residual.QUOTIENT, a, b);
    }

    public Real squareRoot(Real a) {
        Real root = a.squareRoot();
        requireFinite(root);
        code.require(isLarge(a).or(a.isZero()));
        return round(root, Residual.SQUARE_ROOT, a);
    }

    /** One divided by the rounded square root. */
    public Real reciprocalSquareRoot(Real a) {
        requireNearest();
        code.require(isLarge(a));
        requireFinite(a);
        Real root = a.squareRoot();
        requireFinite(root);
        return round(a.constant(1).divide(root), Residual.RECIPROCAL_ROOT, a);
    }

    /** From double to single. */
    public Real narrow(Real a) {
        Real single = a.toSingle();
        requireFinite(single);
        code.require(isLarge(single).or(a.isZero()));
        return round(single, Residual.NARROWING, a);
    }

    /** An operand that is only widened or has its sign changed, which is exact. */
    public Real exact(Real a) {
        requireOperands(a);
        code.require(a.equalTo(a));
        recordExact();
        return a;
    }

    /** An integer as a single or a double. */
    public Real fromInt(I32 value, boolean single) {
        Real wide = value.toDouble();
        if (single) {
            return round(wide.toSingle(), Residual.NARROWING, wide);
        }
        recordExact();
        return wide;
    }

    /** The integer that a number rounds to in the chip's current mode. */
    public I32 toInt(Real a) {
        return toInt(a, rules.rounding());
    }

    public I32 toInt(Real a, Rounding rounding) {
        requireOperands(a);
        code.require(a.abs().lessThan(a.constant(Integer.MAX_VALUE)));
        if (rules.exactOnly()) {
            code.require(a.round().equalTo(a));
        }
        last.record(code, Residual.WHOLE.code(a.isSingle()), a.toDouble().bits());
        Real whole = switch (rounding) {
            case NEAREST_EVEN -> a.round();
            case UP -> a.ceiling();
            case DOWN -> a.floor();
            default -> a;
        };
        return whole.toInt();
    }

    /** Makes sure that comparing two numbers raises nothing. */
    public void requireOrdered(Real a, Real b) {
        requireOperands(a, b);
        code.require(a.equalTo(a).and(b.equalTo(b)));
        recordExact();
    }

    /** Notes an operation that raises nothing. */
    public void recordExact() {
        last.record(code, Residual.NONE.code(false));
    }

    private Real product(Real a, Real b) {
        Real product = a.multiply(b);
        requireOperands(a, b);
        requireFinite(product);
        code.require(isLarge(product).or(a.isZero()).or(b.isZero()));
        return product;
    }

    /** A tiny sum is exact, so only {@code normalOnly} needs a lower bound. */
    private Real requireSum(Real sum, Real a, Real b) {
        requireOperands(a, b, sum);
        requireFinite(sum);
        return sum;
    }

    private Real round(Real nearest, Residual kind, Real... operands) {
        int operation = kind.code(operands[0].isSingle());
        I64[] arguments = new I64[operands.length + 1];
        arguments[0] = code.constant((long) operation);
        for (int i = 0; i < operands.length; i++) {
            arguments[i + 1] = operands[i].toDouble().bits();
        }
        last.record(code, operation, Arrays.copyOfRange(arguments, 1, arguments.length));
        if (!rules.exactOnly() && rules.rounding() == Rounding.NEAREST_EVEN) {
            return nearest;
        }
        I32 side = code.apply(Residual.SIGN, arguments).low();
        if (rules.exactOnly()) {
            code.require(side.isZero());
            return nearest;
        }
        return redirect(nearest, side);
    }

    /** Moves to the neighbouring value if the exact result lies on the side that is rounded toward. */
    private Real redirect(Real nearest, I32 side) {
        I32 outward =
                nearest.lessThan(nearest.constant(0)).select(code.constant(0).subtract(side), side);
        Bool moves = switch (rules.rounding()) {
            case UP -> side.equalTo(1);
            case DOWN -> side.isNegative();
            default -> outward.isNegative();
        };
        I64 bits = nearest.bits().add(moves.select(outward, code.constant(0)).signed());
        return nearest.isSingle() ? bits.low().asSingle() : bits.asDouble();
    }

    /** An operation that rounds twice has one residual, which says whether it was exact but cannot redirect it. */
    private void requireNearest() {
        code.require(code.constant(rules.rounding() == Rounding.NEAREST_EVEN));
    }

    private void requireOperands(Real... values) {
        for (Real value : rules.normalOnly() ? values : new Real[0]) {
            code.require(isLarge(value).or(value.isZero()));
        }
    }

    /** Directed rounding leaves the largest number out too, because moving outward from it overflows. */
    private void requireFinite(Real value) {
        Real largest = value.constant(value.isSingle() ? Float.MAX_VALUE : Double.MAX_VALUE);
        code.require(
                rules.rounding() == Rounding.NEAREST_EVEN
                        ? value.isFinite()
                        : value.abs().lessThan(largest));
    }

    private static Bool isLarge(Real value) {
        return value.constant(value.isSingle() ? Float.MIN_NORMAL : SMALLEST_DOUBLE)
                .lessThan(value.abs());
    }
}
