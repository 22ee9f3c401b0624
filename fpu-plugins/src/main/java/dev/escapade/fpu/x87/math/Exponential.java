package dev.escapade.fpu.x87.math;

/** Powers of two, from a table of 256 steps an octave and Taylor's series between them. */
final class Exponential {
    static final Pair LN_2 = new Pair(0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56);

    private static final int STEPS = 256;

    /** From one half to two. */
    private static final Pair[] POWERS = new Pair[2 * STEPS + 1];

    static {
        Pair up = Pair.ONE.plus(nearZero(Pair.of(1.0 / STEPS)));
        Pair down = Pair.ONE.dividedBy(up);
        POWERS[STEPS] = Pair.ONE;
        for (int i = 0; i < STEPS; i++) {
            POWERS[STEPS + i + 1] = POWERS[STEPS + i].times(up);
            POWERS[STEPS - i - 1] = POWERS[STEPS - i].times(down);
        }
    }

    private Exponential() {}

    /** {@code 2^x - 1} for x between -1 and 1. */
    static Pair exp2MinusOne(Pair x) {
        double step = Math.rint(x.high() * STEPS);
        Pair power = POWERS[STEPS + (int) step];
        Pair rest = Pair.sum(x.high() - step / STEPS, x.low());
        return power.minus(Pair.ONE).plus(power.times(nearZero(rest)));
    }

    private static Pair nearZero(Pair x) {
        Pair natural = x.times(LN_2);
        Pair square = natural.times(natural);
        double t = natural.high();
        double s = square.high();
        double tail = Math.fma(s, Math.fma(s, 1.0 / 5040, Math.fma(t, 1.0 / 720, 1.0 / 120)), t * (1.0 / 24));
        return natural.plus(square.scaled(0.5).corrected(s * t * (tail + 1.0 / 6)));
    }
}
