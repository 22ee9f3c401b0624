package dev.escapade.fpu.x87.math;

/** Logarithms to base two, from a table of steps of 1/256 and the series of the inverse hyperbolic tangent. */
final class Logarithm {
    static final Pair LOG2_E = new Pair(0x1.71547652b82fep0, 0x1.777d0ffda0d24p-56);

    private static final int STEPS = 256;
    private static final int FIRST = STEPS * 3 / 4;
    private static final int LAST = 2 * FIRST;

    /** Centred on 1, so that a logarithm near zero is not the difference of two large terms. */
    private static final Pair[] LOGARITHMS = new Pair[LAST + 1];

    static {
        LOGARITHMS[STEPS] = Pair.ZERO;
        for (int i = STEPS; i < LAST; i++) {
            LOGARITHMS[i + 1] = LOGARITHMS[i].plus(ofRatio(Pair.ONE, Pair.of(2 * i + 1)));
        }
        for (int i = STEPS; i > FIRST; i--) {
            LOGARITHMS[i - 1] = LOGARITHMS[i].minus(ofRatio(Pair.ONE, Pair.of(2 * i - 1)));
        }
    }

    private Logarithm() {}

    /** The logarithm of {@code x * 2^scale}, for a positive x. */
    static Pair log2(Pair x, int scale) {
        int octave = Math.getExponent(x.high() * (4.0 / 3));
        Pair centred = x.scaled(Pair.powerOfTwo(-octave));
        double step = Math.rint(centred.high() * STEPS);
        Pair difference = Pair.sum(centred.high() - step / STEPS, centred.low());
        Pair rest = ofRatio(difference, centred.plus(Pair.of(step / STEPS)));
        return Pair.of(scale + octave).plus(LOGARITHMS[(int) step]).plus(rest);
    }

    /** The logarithm of {@code 1 + x}, for x above -1. */
    static Pair log2OfOnePlus(Pair x) {
        return Math.abs(x.high()) < 0.5 / STEPS ? ofRatio(x, x.plus(Pair.of(2))) : log2(x.plus(Pair.ONE), 0);
    }

    /** The logarithm of the ratio of two close numbers with this difference and sum. */
    private static Pair ofRatio(Pair difference, Pair sum) {
        Pair z = difference.dividedBy(sum);
        double s = z.high() * z.high();
        double tail = Math.fma(s, Math.fma(s, 1.0 / 7, 1.0 / 5), 1.0 / 3);
        return z.corrected(z.high() * s * tail).times(LOG2_E.scaled(2));
    }
}
