package dev.escapade.fpu.x87.math;

import static dev.escapade.fpu.x87.math.Notation.bits;
import static dev.escapade.fpu.x87.math.Notation.outcome;
import static dev.escapade.fpu.x87.math.Notation.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Rounding;
import dev.escapade.softfloat.SoftFloat;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscendentalsTest {
    private final SoftFloat unit = new SoftFloat(Policy.IEEE_754
            .withDefaultNaN(0xFFF8_0000_0000_0000L)
            .withNaNChoice(Policy.NaNChoice.LARGER_SIGNIFICAND)
            .withUnsupportedOperands(Policy.UnsupportedOperands.INVALID));
    private final Transcendentals functions = new Transcendentals(unit);

    /** Instruction, ST(0), ST(1), and what an AMD EPYC gives. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            FSIN,    0000.0,                ,        0000.0
            FSIN,    8000.0,                ,        8000.0
            FSIN,    7FFF.8,                ,        FFFF.C I
            FSIN,    7FFF.A,                ,        7FFF.E I
            FSIN,    FFFF.C1,               ,        FFFF.C1
            FSIN,    3FFF.4,                ,        FFFF.C I
            FSIN,    0000.4,                ,        0000.4 DUP
            FSIN,    3F00.8,                ,        3F00.8 P
            FSIN,    4000.C90FDAA22168C235, ,        BFBF.8 P
            FSIN,    403E.8,                ,        403E.8
            FCOS,    8000.0,                ,        3FFF.8
            FCOS,    FFFF.8,                ,        FFFF.C I
            FCOS,    0000.4,                ,        3FFF.8 DP
            FCOS,    7FFF.0,                ,        FFFF.C I
            FCOS,    C03E.8,                ,        C03E.8
            FCOS,    3FFF.C90FDAA22168C235, ,        BFBE.8 P
            FPTAN,   8000.0,                ,        8000.0
            FPTAN,   7FFF.8,                ,        FFFF.C I
            FPTAN,   8000.4,                ,        8000.4 DUP
            FPTAN,   3FFF.C90FDAA22168C235, ,        C040.8 P
            F2XM1,   8000.0,                ,        8000.0
            F2XM1,   3FFF.8,                ,        3FFF.8 P
            F2XM1,   BFFF.8,                ,        BFFE.8 P
            F2XM1,   7FFF.8,                ,        7FFF.8
            F2XM1,   FFFF.8,                ,        BFFF.8
            F2XM1,   4000.C,                ,        4000.C P
            F2XM1,   0000.4,                ,        0000.2C5C85FDF473DE6B DUP
            F2XM1,   7FFF.A,                ,        7FFF.E I
            FYL2X,   0000.0,                3FFF.8,  FFFF.8 Z
            FYL2X,   8000.0,                BFFF.8,  7FFF.8 Z
            FYL2X,   0000.0,                0000.0,  FFFF.C I
            FYL2X,   0000.0,                7FFF.8,  FFFF.8
            FYL2X,   BFFF.8,                3FFF.8,  FFFF.C I
            FYL2X,   3FFF.8,                7FFF.8,  FFFF.C I
            FYL2X,   3FFF.8,                BFFF.8,  8000.0
            FYL2X,   7FFF.8,                0000.0,  FFFF.C I
            FYL2X,   7FFF.8,                BFFF.8,  FFFF.8
            FYL2X,   3FFE.C,                0000.0,  8000.0
            FYL2X,   3FFE.C,                7FFF.8,  FFFF.8
            FYL2X,   4002.8,                3FFF.8,  4000.C P
            FYL2X,   0000.4,                3FFF.8,  C00C.FFFC DP
            FYL2X,   4001.8,                0000.1,  0000.2 DUP
            FYL2X,   4010.C,                7FFE.8,  7FFF.8 OP
            FYL2X,   7FFF.C,                0000.1,  7FFF.C
            FYL2X,   7FFF.C1,               7FFF.C2, 7FFF.C2
            FYL2XP1, 8000.0,                3FFF.8,  8000.0
            FYL2XP1, 0000.0,                7FFF.8,  FFFF.C I
            FYL2XP1, BFFC.8,                0000.0,  8000.0
            FYL2XP1, BFFC.8,                7FFF.8,  FFFF.8
            FYL2XP1, 7FFF.8,                3FFF.8,  7FFF.8
            FYL2XP1, FFFF.8,                3FFF.8,  FFFF.C I
            FYL2XP1, C000.8,                3FFF.8,  C000.8 P
            FYL2XP1, 0000.4,                3FFF.8,  0000.5C551D94AE0BF85E DUP
            FPATAN,  0000.0,                8000.0,  8000.0
            FPATAN,  8000.0,                0000.0,  4000.C90FDAA22168C235 P
            FPATAN,  BFFF.8,                8000.0,  C000.C90FDAA22168C235 P
            FPATAN,  0000.0,                3FFF.8,  3FFF.C90FDAA22168C235 P
            FPATAN,  7FFF.8,                BFFF.8,  8000.0
            FPATAN,  FFFF.8,                3FFF.8,  4000.C90FDAA22168C235 P
            FPATAN,  7FFF.8,                7FFF.8,  3FFE.C90FDAA22168C235 P
            FPATAN,  FFFF.8,                FFFF.8,  C000.96CBE3F9990E91A8 P
            FPATAN,  3FFF.8,                7FFF.8,  3FFF.C90FDAA22168C235 P
            FPATAN,  7FFE.8,                0001.8,  0000.0 UP
            FPATAN,  0001.8,                7FFE.8,  3FFF.C90FDAA22168C235 P
            FPATAN,  3FFF.8,                3FFF.4,  FFFF.C I
            """)
    void specialOperandsGiveTheProcessorsResultAndFlags(
            String instruction, String st0, @Nullable String st1, String expected) {
        Bits x = bits(st0);
        Bits y = st1 == null ? x : bits(st1);
        Bits result = switch (instruction) {
            case "FSIN" -> functions.sine(x);
            case "FCOS" -> functions.cosine(x);
            case "FPTAN" -> functions.tangent(x);
            case "F2XM1" -> functions.exp2MinusOne(x);
            case "FYL2X" -> functions.yLog2X(y, x);
            case "FYL2XP1" -> functions.yLog2XPlusOne(y, x);
            default -> functions.arctangent(y, x);
        };
        assertEquals(expected, outcome(result, unit.flags()));
    }

    @Test
    void anglesAreOutOfRangeFromTwoToThe63rd() {
        assertFalse(Transcendentals.isOutOfRange(bits("403D.FFFFFFFFFFFFFFFF")));
        assertTrue(Transcendentals.isOutOfRange(bits("C03E.8")));
        assertFalse(Transcendentals.isOutOfRange(bits("7FFF.8")));
    }

    @Test
    void exactResultsStayExactUnderDirectedRounding() {
        for (Rounding rounding : Rounding.values()) {
            unit.setRounding(rounding);
            assertEquals("4000.C", text(functions.yLog2X(bits("3FFF.8"), bits("4002.8"))));
            assertEquals("BFFE.8", text(functions.exp2MinusOne(bits("BFFF.8"))));
        }
    }

    @Test
    void theSineOfATinyAngleNeverExceedsIt() {
        unit.setRounding(Rounding.UP);
        assertEquals("3F00.8", text(functions.sine(bits("3F00.8"))));
        assertEquals("3FFF.8", text(functions.cosine(bits("3F00.8"))));
    }
}
