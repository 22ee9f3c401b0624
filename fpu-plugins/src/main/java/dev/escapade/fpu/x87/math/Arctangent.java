package dev.escapade.fpu.x87.math;

/** Arctangents, from a table of slopes in steps of 1/256 and Gregory's series between them. */
final class Arctangent {
    static final Pair PI = new Pair(0x1.921fb54442d18p1, 0x1.1a62633145c07p-53);

    private static final int STEPS = 256;
    private static final Pair[] ANGLES = new Pair[STEPS + 1];

    static {
        ANGLES[0] = Pair.ZERO;
        for (int i = 0; i < STEPS; i++) {
            ANGLES[i + 1] = ANGLES[i].plus(beyond(Pair.of((double) i / STEPS), Pair.of(i + 1), Pair.of(STEPS)));
        }
    }

    private Arctangent() {}

    /** The angle of a point in the first quadrant. */
    static Pair of(Pair y, Pair x) {
        boolean steep = y.high() > x.high();
        Pair angle = inFirstOctant(steep ? x : y, steep ? y : x);
        return PI.scaled(steep ? 0.5 : 0).plus(angle.scaled(steep ? -1 : 1));
    }

    private static Pair inFirstOctant(Pair y, Pair x) {
        double step = Math.rint(y.high() / x.high() * STEPS);
        return ANGLES[(int) step].plus(beyond(Pair.of(step / STEPS), y, x));
    }

    /** The small angle from a line of this slope to the point. */
    private static Pair beyond(Pair slope, Pair y, Pair x) {
        Pair z = y.minus(slope.times(x)).dividedBy(x.plus(slope.times(y)));
        double s = z.high() * z.high();
        double tail = Math.fma(s, Math.fma(s, Math.fma(s, 1.0 / 9, -1.0 / 7), 1.0 / 5), -1.0 / 3);
        return z.corrected(z.high() * s * tail);
    }
}
