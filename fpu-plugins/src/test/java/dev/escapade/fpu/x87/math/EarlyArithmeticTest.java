package dev.escapade.fpu.x87.math;

import static dev.escapade.fpu.x87.math.Notation.bits;
import static dev.escapade.fpu.x87.math.Notation.outcome;
import static dev.escapade.softfloat.Format.BINARY32;
import static dev.escapade.softfloat.Format.BINARY64;
import static dev.escapade.softfloat.Format.EXTENDED80;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Flags;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Rounding;
import dev.escapade.softfloat.SoftFloat;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows are worked out from the tables of Intel's 80287 manual and the steps of Coonen's draft. */
class EarlyArithmeticTest {
    private final EarlyArithmetic chip = new EarlyArithmetic();

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            7FFF.8 add 7FFF.8               = FFFF.C I
            7FFF.8 subtract FFFF.8          = FFFF.C I
            7FFF.8 add 3FFF.8               = 7FFF.8
            7FFF.8 add 7FFF.8 affine        = 7FFF.8
            7FFF.8 add FFFF.8 affine        = FFFF.C I
            7FFF.8 root                     = FFFF.C I
            7FFF.8 root affine              = 7FFF.8
            7FFF.8 compare FFFF.8           = EQUAL
            7FFF.8 compare 0000.0           = UNORDERED I
            7FFF.8 compare FFFF.8 affine    = GREATER
            7FFF.0 compare 7FFF.8 affine    = EQUAL
            7FFF.0 multiply BFFF.8          = FFFF.8
            7FFF.8 multiply 0000.0          = FFFF.C I
            7FFF.8 divide 7FFF.8            = FFFF.C I
            BFFF.8 divide 7FFF.8            = 8000.0
            BFFF.8 divide 0000.0            = FFFF.8 Z
            7FFF.8 remainder 3FFF.8         = FFFF.C I
            3FFF.8 remainder 7FFF.8         = 3FFF.8
            7FFF.8 significand              = FFFF.C I
            0000.0 scale 7FFF.8             = 0000.0
            3FFF.8 scale FFFF.8             = FFFF.C I
            7FFF.8 scale 3FFF.8             = 7FFF.8
            """)
    void infinityIsProjectiveUnlessAffineIsChosen(String operation, String expected) {
        assertEquals(expected, evaluate(operation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            4001.2 add 3FFF.8               = 4001.4
            4001.2 add 4001.8               = 4001.A
            4001.2 add 0000.0               = 4001.2
            4001.6 add 4001.6               = 4001.C
            4001.8 subtract 4001.6          = 3FFF.8
            4001.6 subtract 4001.4          = 4001.2
            4001.6 subtract 4001.6          = 4001.0
            4001.6 subtract 4001.6 DOWN     = C001.0
            403E.0 add 4000.E               = 403E.0000000000000004 P
            403E.0 add 4000.E TOWARD_ZERO   = 403E.0000000000000003 P
            4001.2 multiply 4000.C          = 4002.3
            3FFF.7 multiply 3FFF.E          = 3FFF.C4
            3FFF.00000001 multiply 3FFF.000000001 = 3FFF.0 P
            4001.0 multiply 7FFF.8          = 7FFF.8
            4001.1 divide 4000.8            = 3FFF.2
            3FFF.8 divide 4001.2            = FFFF.C I
            0000.0 divide 4001.0            = FFFF.C I
            4001.0 divide 0000.0            = FFFF.C I
            4001.2 root                     = FFFF.C I
            4003.1C remainder 4000.8        = 3FFF.C
            3FFF.8 remainder 4001.2         = FFFF.C I
            4001.2 compare 3FFF.8           = EQUAL D
            C001.0 compare 0000.0           = EQUAL
            4003.1C round                   = 4001.8 P
            C003.0 round                    = 8000.0
            4001.2 scale 4000.C             = 4004.2
            4001.2 exponent                 = 4000.8
            4001.2 significand              = 3FFF.2
            4001.2 integer                  = -32768 I
            4001.2 single                   = FFC00000 I
            """)
    void unnormalsStayUnnormal(String operation, String expected) {
        assertEquals(expected, evaluate(operation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            0000.2 multiply 4009.8          = 000B.2 D
            0000.2 add 0000.2               = 0001.4 D
            3FFF.8 divide 0000.2            = FFFF.C ID
            0000.2 root                     = FFFF.C ID
            3FFF.8 remainder 0000.2         = FFFF.C ID
            0000.2 integer                  = -32768 I
            0000.2 exponent                 = C00C.FFF8
            0000.2 single                   = 00000000 UP
            3F81.2 single                   = 00200000 U
            """)
    void denormalsCountAsUnnormals(String operation, String expected) {
        assertEquals(expected, evaluate(operation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            7FFF.C1 add 3FFF.8              = 7FFF.C1 I
            3FFF.8 subtract 7FFF.A          = 7FFF.A I
            7FFF.A multiply FFFF.B          = FFFF.B I
            7FFF.2 divide 3FFF.8            = 7FFF.2 I
            7FFF.C round                    = 7FFF.C I
            7FFF.C compare 7FFF.C           = UNORDERED I
            7FFF.C integer                  = -32768 I
            7FFF.A single                   = 7FA00000
            """)
    void everyNaNSignalsAndNoneIsChanged(String operation, String expected) {
        assertEquals(expected, evaluate(operation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            0001.8 multiply 3FFE.8          = 0000.4 U
            0001.8 multiply 0001.8          = 0000.0 UP
            0001.FFFFFFFFFFFFFFFF multiply 3FFE.8 = 0001.8 UP
            3F80.8 single                   = 00400000 U
            7FFE.8 multiply 4000.8 TOWARD_ZERO = 7FFF.8 OP
            7FFE.8 multiply 4000.8 UP       = 7FFF.8 OP
            7FFE.8 multiply 4000.8 DOWN     = 7FFE.FFFFFFFFFFFFFFFF P
            7FFE.2 multiply 4000.8 DOWN     = 7FFE.2 P
            407F.8 single TOWARD_ZERO       = 7F800000 OP
            407E.FFFFFFF single             = 7F800000 OP
            C07F.8 single UP                = FF7FFFFF P
            7FFE.8 divide 3FFD.C trapped    = 1FFF.AAAAAAAAAAAAAAAA O
            0001.8 divide 4000.C trapped    = 5FFF.AAAAAAAAAAAAAAAA U
            """)
    void resultsOutOfRangeFollowTheDraft(String operation, String expected) {
        assertEquals(expected, evaluate(operation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            3FFE.C90FDAA22168C235 tangent   = 3FFF.8 P
            3FFF.8 tangent                  = FFFF.C
            BFFE.8 tangent                  = FFFF.C
            3FFE.8 power                    = 3FFD.D413CCCFE7799211 P
            3FFE.9 power                    = FFFF.C
            BFFD.8 power                    = FFFF.C
            0000.2 power                    = FFFF.C
            3FFF.8 logarithm 4002.8         = 4000.C P
            3FFF.8 logarithm 0000.0         = FFFF.C
            3FFF.8 logarithmOfSum 0000.0    = 0000.0
            3FFF.8 logarithmOfSum 3FFE.8    = FFFF.C
            3FFF.8 arctangent 3FFF.8        = 3FFE.C90FDAA22168C235 P
            4000.8 arctangent 3FFF.8        = FFFF.C
            3FFF.8 arctangent 7FFF.8        = FFFF.C
            3FFF.8 scale 400E.8             = FFFF.C
            7FFE.8 scale C00E.8             = 0000.1 U
            """)
    void operandsOutOfRangeGiveTheIndefiniteInSilence(String operation, String expected) {
        assertEquals(expected, evaluate(operation));
    }

    @Test
    void loadsKeepTheDigitsOfDenormalsAndNaNs() {
        assertEquals("3F81.2 D", attempt(() -> chip.conversions().load(BINARY32, 0x0020_0000)));
        assertEquals("BC01.00000000000008 D", attempt(() -> chip.conversions().load(BINARY64, Long.MIN_VALUE + 1)));
        assertEquals("7FFF.A", attempt(() -> chip.conversions().load(BINARY32, 0x7FA0_0000)));
    }

    @Test
    void normalNumbersComputeAsIeee754Does() {
        Random random = new Random(8087);
        SoftFloat ieee = new SoftFloat(Policy.IEEE_754);
        for (int i = 0; i < 20_000; i++) {
            Bits a = normal(random);
            Bits b = normal(random);
            Bits positive = EXTENDED80.withSign(a, false);
            Format format = EXTENDED80.withPrecision(new int[] {24, 53, 64}[i % 3]);
            ieee.setRounding(Rounding.values()[i % 4]);
            ieee.clearFlags();
            chip.begin(ieee.rounding(), format.precision(), false, 0);
            switch (i % 7) {
                case 0 -> assertEquals(ieee.add(format, a, b), chip.add(a, b));
                case 1 -> assertEquals(ieee.multiply(format, a, b), chip.multiply(a, b));
                case 2 -> assertEquals(ieee.divide(format, a, b), chip.divide(a, b));
                case 3 -> assertEquals(ieee.squareRoot(format, positive), chip.squareRoot(positive));
                case 4 -> assertEquals(ieee.roundToIntegral(format, a), chip.roundToIntegral(a));
                case 5 -> assertEquals(ieee.truncatedRemainder(format, a, b), completeRemainder(a, b));
                default ->
                    assertEquals(
                            ieee.convert(EXTENDED80, BINARY64, a).low(),
                            chip.conversions().store(BINARY64, a));
            }
            assertEquals(ieee.flags() & Flags.EXCEPTIONS, chip.flags());
        }
    }

    private Bits completeRemainder(Bits a, Bits modulus) {
        EarlyArithmetic.Remainder step = chip.remainder(a, modulus);
        return step.complete() ? step.value() : completeRemainder(step.value(), modulus);
    }

    private static Bits normal(Random random) {
        long significand = (random.nextLong() >> random.nextInt(64)) << random.nextInt(64);
        int spread = random.nextBoolean() ? 2 : 100;
        return new Bits(
                (random.nextInt(2) << 15) | (0x3FFF + random.nextInt(-spread, spread)), significand | Long.MIN_VALUE);
    }

    private String attempt(Supplier<Bits> operation) {
        chip.begin(Rounding.NEAREST_EVEN, 64, false, 0);
        return outcome(operation.get(), chip.flags());
    }

    /** An operand, an operation, any second operand, and any mode. */
    private String evaluate(String operation) {
        String[] words = operation.split(" ", -1);
        String mode = words[words.length - 1];
        Rounding rounding = mode.matches("[A-Z_]+") ? Rounding.valueOf(mode) : Rounding.NEAREST_EVEN;
        chip.begin(rounding, 64, mode.equals("affine"), mode.equals("trapped") ? Flags.OVERFLOW | Flags.UNDERFLOW : 0);
        Bits a = bits(words[0]);
        Bits b = words.length > 2 && words[2].contains(".") ? bits(words[2]) : a;
        Object result = switch (words[1]) {
            case "add" -> chip.add(a, b);
            case "subtract" -> chip.subtract(a, b);
            case "multiply" -> chip.multiply(a, b);
            case "divide" -> chip.divide(a, b);
            case "root" -> chip.squareRoot(a);
            case "compare" -> chip.compare(a, b);
            case "remainder" -> chip.remainder(a, b).value();
            case "round" -> chip.roundToIntegral(a);
            case "scale" -> chip.scale(a, b);
            case "exponent" -> chip.extractExponent(a);
            case "significand" -> chip.extractSignificand(a);
            case "integer" -> chip.conversions().toInteger(a, Short.SIZE);
            case "single" ->
                HexFormat.of().withUpperCase().toHexDigits((int)
                        chip.conversions().store(BINARY32, a));
            case "tangent" -> chip.transcendentals().tangent(a);
            case "power" -> chip.transcendentals().exp2MinusOne(a);
            case "logarithm" -> chip.transcendentals().yLog2X(a, b);
            case "logarithmOfSum" -> chip.transcendentals().yLog2XPlusOne(a, b);
            case "arctangent" -> chip.transcendentals().arctangent(a, b);
            default -> throw new IllegalArgumentException(operation);
        };
        return outcome(result, chip.flags());
    }
}
