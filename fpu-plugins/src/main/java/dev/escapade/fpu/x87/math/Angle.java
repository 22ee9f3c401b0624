package dev.escapade.fpu.x87.math;

/**
 * An angle as whole quadrants, a step of a table and a small rest, whose sine and cosine the addition theorems join.
 *
 * @param quadrants counts right angles
 * @param step counts 256ths of a radian, up to an eighth of a turn either way
 * @param restSine the sine of the rest
 * @param restVersine one minus the cosine of the rest
 */
record Angle(int quadrants, int step, Pair restSine, Pair restVersine) {
    /** Half of the 66-bit pi that the chip reduces by, C90FDAA22168C234C x 2^-66, in 53 bits and 13. */
    private static final Pair RIGHT_ANGLE = new Pair(0x1.921fb54442d18p0, 0x1.1a6p-54);

    /** A whole number of turns that splits the reduction of a large angle into two exact halves. */
    private static final Pair MANY_TURNS = RIGHT_ANGLE.scaled(0x1p30);

    private static final double STEPS_PER_RADIAN = 256;
    private static final int LAST_STEP = 202;
    private static final Pair[] SINES = new Pair[LAST_STEP + 1];
    private static final Pair[] COSINES = new Pair[LAST_STEP + 1];

    static {
        Angle halfStep = of(0, 0, Pair.of(0.5 / STEPS_PER_RADIAN));
        Pair sine =
                halfStep.restSine.times(Pair.ONE.minus(halfStep.restVersine)).scaled(2);
        Angle step =
                new Angle(0, 0, sine, halfStep.restSine.times(halfStep.restSine).scaled(2));
        SINES[0] = Pair.ZERO;
        COSINES[0] = Pair.ONE;
        for (int i = 0; i < LAST_STEP; i++) {
            SINES[i + 1] = step.advance(SINES[i], COSINES[i]);
            COSINES[i + 1] = step.advance(COSINES[i], SINES[i].scaled(-1));
        }
    }

    /** Reduces an angle of 64 bits below 2^63, without error but for that in the chip's pi. */
    static Angle of(Pair radians) {
        double manyTurns = Math.rint(radians.high() * (1 / MANY_TURNS.high()));
        Pair moderate = manyTurns == 0 ? radians : subtract(radians, manyTurns, MANY_TURNS);
        double quadrants = Math.rint(moderate.high() * (1 / RIGHT_ANGLE.high()));
        Pair reduced = subtract(moderate, quadrants, RIGHT_ANGLE);
        double step = Math.rint(reduced.high() * STEPS_PER_RADIAN);
        return of((int) quadrants, (int) step, Pair.sum(reduced.high() - step / STEPS_PER_RADIAN, reduced.low()));
    }

    private static Angle of(int quadrants, int step, Pair rest) {
        Pair square = rest.times(rest);
        double s = square.high();
        Pair sine = rest.corrected(rest.high() * s * Math.fma(s, Math.fma(s, -1.0 / 5040, 1.0 / 120), -1.0 / 6));
        Pair versine = square.scaled(0.5).corrected(s * s * Math.fma(s, 1.0 / 720, -1.0 / 24));
        return new Angle(quadrants, step, sine, versine);
    }

    /** Both differences fit 53 bits while the count is below 2^39. */
    private static Pair subtract(Pair angle, double count, Pair unit) {
        return Pair.sum(Math.fma(-count, unit.high(), angle.high()), Math.fma(-count, unit.low(), angle.low()));
    }

    Pair sine() {
        return sine(quadrants);
    }

    Pair cosine() {
        return sine(quadrants + 1);
    }

    private Pair sine(int quadrant) {
        int index = Math.abs(step);
        boolean odd = (quadrant & 1) != 0;
        double sign = 1 - (quadrant & 2);
        double mirror = 1 | (step >> 31);
        Pair value = (odd ? COSINES : SINES)[index].scaled(odd ? sign : sign * mirror);
        Pair slope = (odd ? SINES : COSINES)[index].scaled(odd ? -sign * mirror : sign);
        return advance(value, slope);
    }

    /** Moves along a sinusoid by the rest, from a point with this value and slope. */
    private Pair advance(Pair value, Pair slope) {
        return value.plus(slope.times(restSine).minus(value.times(restVersine)));
    }
}
