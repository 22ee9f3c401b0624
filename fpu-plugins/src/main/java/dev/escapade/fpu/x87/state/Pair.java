package dev.escapade.fpu.x87.state;

import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.PureFunction;
import dev.escapade.ir.Real;
import dev.escapade.softfloat.Bits;

/** A register's value in IR, in the form that {@link Split} describes. */
public record Pair(Real high, Real excess) {
    private static final PureFunction HIGH = (head, significand, c, d) -> Split.high(head, significand);
    private static final PureFunction EXCESS = (head, significand, c, d) -> Split.excess(head, significand);
    private static final PureFunction HEAD = (high, excess, c, d) -> Split.head(high, excess);
    private static final PureFunction SIGNIFICAND = (high, excess, c, d) -> Split.significand(high, excess);

    /** A plain double. */
    public static Pair of(Real value) {
        return new Pair(value, value.constant(0));
    }

    /** A constant. */
    public static Pair of(Code code, Bits value) {
        return new Pair(
                code.constant(Split.high(value.high(), value.low())).asDouble(),
                code.constant(Split.excess(value.high(), value.low())).asDouble());
    }

    /** Any 80-bit encoding, from its sign and exponent field and its significand. */
    public static Pair of(Code code, I32 head, I64 significand) {
        return new Pair(
                code.apply(HIGH, head.unsigned(), significand).asDouble(),
                code.apply(EXCESS, head.unsigned(), significand).asDouble());
    }

    /** The sign and exponent field of the 80-bit encoding. */
    public I32 head(Code code) {
        return code.apply(HEAD, high.bits(), excess.bits()).low();
    }

    /** The significand of the 80-bit encoding. */
    public I64 significand(Code code) {
        return code.apply(SIGNIFICAND, high.bits(), excess.bits());
    }

    /** Whether the instructions translated just before show that there is no excess. Use it for speed only. */
    public boolean isPlain() {
        return excess.knownPrecision() == 0;
    }

    /** No fewer than the significant bits of the value. Use it for speed only. */
    public int knownPrecision() {
        return isPlain() ? high.knownPrecision() : Long.SIZE;
    }

    /** The negative of a value that is not boxed. */
    public Pair negate() {
        return new Pair(high.negate(), excess.constant(0).subtract(excess));
    }

    /** The magnitude of a value that is not boxed. */
    public Pair abs(Code code) {
        I64 sign = high.bits().and(code.constant(Long.MIN_VALUE));
        return new Pair(
                high.abs(),
                isPlain() ? excess : excess.bits().xor(sign).asDouble().add(excess.constant(0)));
    }
}
