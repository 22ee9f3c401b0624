package dev.escapade.fpu.x87.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.obermuhlner.math.big.BigDecimalMath;
import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Flags;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Rounding;
import dev.escapade.softfloat.SoftFloat;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Each result must be the rounding of a value within 1/64 of a unit in the last place of big-math's. */
class TranscendentalAccuracyTest {
    private static final int CASES = 400;
    private static final MathContext DIGITS = new MathContext(50);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final BigDecimal LN_2 = BigDecimalMath.log(TWO, DIGITS);
    private static final BigDecimal CHIP_PI =
            new BigDecimal(new BigInteger("C90FDAA22168C234C", 16)).multiply(power(-66));
    private static final double SLACK = 1.0 / 64;

    private final Random random = new Random(387);
    private final SoftFloat unit = new SoftFloat(Policy.IEEE_754);
    private final Transcendentals functions = new Transcendentals(unit);

    @Test
    void trigonometryReducesByTheChipsPi() {
        for (int i = 0; i < CASES; i++) {
            checkAngle(i % 2 == 0 ? number(-45, 62) : number(-9, 3));
        }
    }

    @Test
    void anglesBesideAMultipleOfARightAngleKeepTheirPrecision() {
        for (int exponent = 0; exponent <= 62; exponent += 2) {
            for (long significand : List.of(0xC90F_DAA2_2168_C234L, 0xC90F_DAA2_2168_C235L, 0x96CB_E3F9_990E_91A8L)) {
                checkAngle(new Bits(0x3FFF + exponent, significand));
            }
        }
    }

    @Test
    void powersOfTwoLessOne() {
        for (int i = 0; i < CASES; i++) {
            Bits x = i % 4 == 0 ? number(-130, -1) : number(-10, -1);
            MathContext digits = new MathContext(80);
            BigDecimal power = BigDecimalMath.exp(value(x).multiply(LN_2, digits), digits);
            check(power.subtract(BigDecimal.ONE), () -> functions.exp2MinusOne(x));
        }
    }

    @Test
    void logarithms() {
        for (int i = 0; i < CASES; i++) {
            Bits y = number(-30, 30);
            Bits any = i % 4 == 0 ? number(-200, 200) : number(-1, 0);
            Bits x = new Bits(any.high() & 0x7FFF, any.low() | 1);
            check(value(y).multiply(log2(value(x))), () -> functions.yLog2X(y, x));
        }
    }

    @Test
    void logarithmsOfOnePlusANumber() {
        for (int i = 0; i < CASES; i++) {
            Bits y = number(-30, 30);
            Bits x = i % 4 == 0 ? number(-130, -3) : number(-12, -3);
            check(value(y).multiply(log2(value(x).add(BigDecimal.ONE))), () -> functions.yLog2XPlusOne(y, x));
        }
    }

    @Test
    void arctangentsInAllQuadrants() {
        for (int i = 0; i < CASES; i++) {
            Bits y = i % 4 == 0 ? number(-130, 130) : number(-4, 4);
            Bits x = number(-4, 4);
            check(BigDecimalMath.atan2(value(y), value(x), DIGITS), () -> functions.arctangent(y, x));
        }
    }

    private void checkAngle(Bits x) {
        BigDecimal rightAngle = CHIP_PI.divide(TWO);
        BigDecimal quadrants = value(x).divide(rightAngle, 0, RoundingMode.HALF_EVEN);
        BigDecimal rest = value(x).subtract(quadrants.multiply(rightAngle));
        BigDecimal restSine = BigDecimalMath.sin(rest, DIGITS);
        BigDecimal restCosine = BigDecimalMath.cos(rest, DIGITS);
        List<BigDecimal> sines = List.of(restSine, restCosine, restSine.negate(), restCosine.negate());
        BigDecimal sine = sines.get(quadrants.intValue() & 3);
        BigDecimal cosine = sines.get((quadrants.intValue() + 1) & 3);
        check(sine, () -> functions.sine(x));
        check(cosine, () -> functions.cosine(x));
        check(sine.divide(cosine, DIGITS), () -> functions.tangent(x));
    }

    private void check(BigDecimal exact, Supplier<Bits> function) {
        for (Rounding rounding : List.of(Rounding.NEAREST_EVEN, Rounding.UP, Rounding.DOWN, Rounding.TOWARD_ZERO)) {
            unit.setRounding(rounding);
            unit.clearFlags();
            Bits result = function.get();
            double error = value(result)
                    .subtract(exact)
                    .divide(lastPlace(result), DIGITS)
                    .doubleValue();
            double centre = switch (rounding) {
                case UP -> 0.5;
                case DOWN -> -0.5;
                case TOWARD_ZERO -> -0.5 * exact.signum();
                default -> 0;
            };
            assertTrue(Math.abs(error - centre) <= 0.5 + SLACK, () -> rounding + " " + result + " is off by " + error);
            assertEquals(Flags.INEXACT, unit.flags() & Flags.EXCEPTIONS);
        }
    }

    /** Some significands begin with a run of zeros or ones, where logarithms cancel. */
    private Bits number(int leastExponent, int greatestExponent) {
        long bits = random.nextLong() >> (random.nextInt(4) == 0 ? random.nextInt(64) : 0);
        int exponent = 0x3FFF + random.nextInt(leastExponent, greatestExponent + 1);
        return new Bits((random.nextBoolean() ? 0x8000 : 0) | exponent, bits | Long.MIN_VALUE);
    }

    private static BigDecimal log2(BigDecimal x) {
        return BigDecimalMath.log(x, new MathContext(80)).divide(LN_2, DIGITS);
    }

    private static BigDecimal value(Bits x) {
        BigDecimal magnitude = new BigDecimal(Long.toUnsignedString(x.low())).multiply(lastPlace(x));
        return x.high() > 0x7FFF ? magnitude.negate() : magnitude;
    }

    private static BigDecimal lastPlace(Bits x) {
        return power((int) (x.high() & 0x7FFF) - 0x3FFF - 63);
    }

    private static BigDecimal power(int exponent) {
        return (exponent < 0 ? new BigDecimal("0.5") : TWO).pow(Math.abs(exponent));
    }
}
