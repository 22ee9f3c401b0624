package dev.escapade.softfloat;

import static dev.escapade.softfloat.Flags.DENORMAL_OPERAND;
import static dev.escapade.softfloat.Flags.INEXACT;
import static dev.escapade.softfloat.Flags.INVALID;
import static dev.escapade.softfloat.Flags.OVERFLOW;
import static dev.escapade.softfloat.Flags.ROUNDED_UP;
import static dev.escapade.softfloat.Flags.TINY;
import static dev.escapade.softfloat.Flags.UNDERFLOW;
import static dev.escapade.softfloat.Format.BINARY128;
import static dev.escapade.softfloat.Format.BINARY32;
import static dev.escapade.softfloat.Format.BINARY64;
import static dev.escapade.softfloat.Format.EXTENDED80;
import static dev.escapade.softfloat.Policy.IEEE_754;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.softfloat.Policy.DenormalOperands;
import dev.escapade.softfloat.Policy.InvalidInteger;
import dev.escapade.softfloat.Policy.NaNChoice;
import dev.escapade.softfloat.Policy.NaNConversion;
import dev.escapade.softfloat.Policy.Quieting;
import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TinyResults;
import dev.escapade.softfloat.Policy.TopFractionBit;
import dev.escapade.softfloat.Policy.TrappedResults;
import dev.escapade.softfloat.Policy.UnsupportedOperands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
    private static final long ONE = 0x3F80_0000L;
    private static final long HALF = 0x3F00_0000L;
    private static final long SMALLEST_NORMAL = 0x0080_0000L;
    private static final long INTEGER_BIT = Long.MIN_VALUE;
    private static final Bits EXTENDED_ONE = new Bits(0x3FFF, INTEGER_BIT);
    private static final Policy LEGACY_MIPS = IEEE_754.withTopFractionBit(TopFractionBit.SIGNALLING)
            .withDefaultNaN(0x7FF7_FFFF_FFFF_FFFFL)
            .withQuieting(Quieting.DEFAULT_NAN);

    private final SoftFloat unit = new SoftFloat(IEEE_754);

    @ParameterizedTest
    @CsvSource({
        "7FF8000000000000, 7FC00000, 7FFF800000000000_0000000000000000",
        "7FF7FFFFFFFFFFFF, 7FBFFFFF, 7FFF7FFFFFFFFFFF_FFFFFFFFFFFFFFFF",
        "7FFFFFFFFFFFFFFF, 7FFFFFFF, 7FFFFFFFFFFFFFFF_FFFFFFFFFFFFFFFF",
        "7FFFE00000000000, 7FFF0000, 7FFFFE0000000000_0000000000000000",
        "FFF8000000000000, FFC00000, FFFF800000000000_0000000000000000"
    })
    void oneDefaultNaNServesEveryFormat(String binary64, String binary32, String binary128) {
        unit.setPolicy(IEEE_754.withDefaultNaN(hex(binary64)));
        gives(hex(binary64), INVALID, unit.divide(BINARY64, 0, 0));
        gives(hex(binary32), INVALID, unit.divide(BINARY32, 0, 0));
        gives(binary128, INVALID, unit.divide(BINARY128, Bits.of(0), Bits.of(0)).toString());
    }

    @Test
    void theDefaultNaNIsANaNEvenWithOneFractionBit() {
        assertEquals(Bits.of(0b0_111_1), LEGACY_MIPS.defaultNaN(Format.of(3, 1)));
    }

    @Test
    void onLegacyMipsASetTopBitSignalsAndGivesTheDefaultNaN() {
        assertTrue(LEGACY_MIPS.isSignalling(BINARY32, 0x7FC0_0000L));
        assertFalse(IEEE_754.isSignalling(BINARY32, 0x7FC0_0000L));
        unit.setPolicy(LEGACY_MIPS);
        gives(0x7FBF_FFFFL, INVALID, unit.add(BINARY32, 0xFFC0_0001L, ONE));
        gives(0xFF80_0001L, 0, unit.subtract(BINARY32, ONE, 0xFF80_0001L));
    }

    @ParameterizedTest
    @CsvSource({"FLIP_BIT, FFC00005", "DEFAULT_NAN, 7FC00000", "UNCHANGED, FF800005"})
    void aSignallingNaNIsQuietenedByEveryOperation(Quieting quieting, String result) {
        unit.setPolicy(IEEE_754.withQuieting(quieting));
        long nan = 0xFF80_0005L;
        gives(hex(result), INVALID, unit.multiply(BINARY32, ONE, nan));
        gives(hex(result), INVALID, unit.squareRoot(BINARY32, nan));
        gives(hex(result), INVALID, unit.remainder(BINARY32, nan, 0));
        gives(hex(result), INVALID, unit.roundToIntegral(BINARY32, nan));
        gives(hex(result), INVALID, unit.scale(BINARY32, nan, 1));
        gives(hex(result), INVALID, unit.convert(BINARY64, BINARY32, 0xFFF0_0000_A000_0000L));
    }

    @ParameterizedTest
    @CsvSource({
        "SIGNALLING_THEN_FIRST,  7FC00001, 7FC00002, 7FC00001, 0",
        "SIGNALLING_THEN_FIRST,  7FC00001, 7F800002, 7FC00002, 16",
        "SIGNALLING_THEN_FIRST,  7F800001, 7F800002, 7FC00001, 16",
        "SIGNALLING_THEN_SECOND, 7FC00001, 7FC00002, 7FC00002, 0",
        "SIGNALLING_THEN_SECOND, 7F800001, 7FC00002, 7FC00001, 16",
        "SIGNALLING_THEN_SECOND, 7F800001, 7F800002, 7FC00002, 16",
        "LARGER_SIGNIFICAND,     FFC00003, 7FC00002, FFC00003, 0",
        "LARGER_SIGNIFICAND,     7F800003, 7FC00002, 7FC00002, 16",
        "LARGER_SIGNIFICAND,     FFC00002, 7FC00002, 7FC00002, 0",
        "LARGER_SIGNIFICAND,     7FC00002, FFC00002, 7FC00002, 0",
        "FIRST,                  7FC00001, 7F800002, 7FC00001, 16",
        "DEFAULT_NAN,            7FC00001, 3F800000, 7FC00000, 0"
    })
    void thePolicyChoosesBetweenNaNs(NaNChoice choice, String a, String b, String result, int flags) {
        unit.setPolicy(IEEE_754.withNaNChoice(choice));
        gives(hex(result), flags, unit.add(BINARY32, hex(a), hex(b)));
        gives(hex(result), flags, unit.fusedMultiplyAdd(BINARY32, ONE, hex(a), hex(b)));
    }

    @Test
    void aPayloadCrossesFormatsUnlessNothingIsLeftOfIt() {
        unit.setPolicy(LEGACY_MIPS);
        gives(0xFFF0_0000_2000_0000L, 0, unit.convert(BINARY32, BINARY64, 0xFF80_0001L));
        gives(0xFF80_0001L, 0, unit.convert(BINARY64, BINARY32, 0xFFF0_0000_3FFF_FFFFL));
        gives(0x7FBF_FFFFL, 0, unit.convert(BINARY64, BINARY32, 0xFFF0_0000_1FFF_FFFFL));
        unit.setPolicy(LEGACY_MIPS.withNaNConversion(NaNConversion.DEFAULT_NAN));
        gives(0x7FF7_FFFF_FFFF_FFFFL, 0, unit.convert(BINARY32, BINARY64, 0xFF80_0001L));
    }

    @Test
    void aProductThatRoundsUpToNormalIsTinyOnlyBeforeRounding() {
        // (1 - 2^-23) * (1 + 2^-23) = 1 - 2^-46, times the smallest normal number.
        gives(SMALLEST_NORMAL, INEXACT | ROUNDED_UP, unit.multiply(BINARY32, 0x3F7F_FFFEL, 0x0080_0001L));
        unit.setPolicy(IEEE_754.withTininess(Tininess.BEFORE_ROUNDING));
        gives(
                SMALLEST_NORMAL,
                INEXACT | ROUNDED_UP | TINY | UNDERFLOW,
                unit.multiply(BINARY32, 0x3F7F_FFFEL, 0x0080_0001L));
    }

    @Test
    void evenAnExactTinyResultIsFlushed() {
        int flushed = TINY | UNDERFLOW | INEXACT;
        unit.setRounding(Rounding.UP);
        gives(0x0040_0000L, TINY, unit.multiply(BINARY32, SMALLEST_NORMAL, HALF));
        unit.setPolicy(IEEE_754.withTinyResults(TinyResults.FLUSH_TO_ZERO));
        gives(0L, flushed, unit.multiply(BINARY32, SMALLEST_NORMAL, HALF));
        unit.setPolicy(IEEE_754.withTinyResults(TinyResults.FLUSH_BY_DIRECTION));
        gives(SMALLEST_NORMAL, flushed | ROUNDED_UP, unit.multiply(BINARY32, SMALLEST_NORMAL, HALF));
        gives(0x8000_0000L, flushed, unit.multiply(BINARY32, 0x8080_0000L, HALF));
    }

    @Test
    void denormalOperandsCanCountAsZero() {
        unit.setPolicy(IEEE_754.withDenormalOperands(DenormalOperands.AS_ZERO));
        gives(ONE, DENORMAL_OPERAND, unit.add(BINARY32, ONE, 1));
        gives(0xFF80_0000L, DENORMAL_OPERAND | Flags.DIVIDE_BY_ZERO, unit.divide(BINARY32, ONE, 0x8000_0001L));
        gives(Relation.EQUAL, DENORMAL_OPERAND, unit.compare(BINARY32, 1, 2, false));
        gives(0L, DENORMAL_OPERAND, unit.minimum(BINARY32, 1, ONE));
    }

    @ParameterizedTest
    @CsvSource({
        "SATURATE,         7FFFFFFF, 80000000, 00000000, 00000000",
        "BY_SIGN,          7FFFFFFF, 80000000, 7FFFFFFF, 80000000",
        "LARGEST_POSITIVE, 7FFFFFFF, 7FFFFFFF, 7FFFFFFF, 7FFFFFFF",
        "MOST_NEGATIVE,    80000000, 80000000, 80000000, 80000000"
    })
    void thePolicyGivesTheInvalidInteger(
            InvalidInteger choice, String above, String below, String nan, String negativeNaN) {
        unit.setPolicy(IEEE_754.withInvalidInteger(choice));
        gives((long) (int) hex(above), INVALID, unit.toInteger(BINARY32, 0x4F00_0000L, 32));
        gives((long) (int) hex(below), INVALID, unit.toInteger(BINARY32, 0xCF00_0001L, 32));
        gives((long) (int) hex(nan), INVALID, unit.toInteger(BINARY32, 0x7FC0_0000L, 32));
        gives((long) (int) hex(negativeNaN), INVALID, unit.toInteger(BINARY32, 0xFFC0_0000L, 32));
        gives(-0x8000_0000L, 0, unit.toInteger(BINARY32, 0xCF00_0000L, 32));
    }

    @Test
    void irregularEncodingsCountByValue() {
        gives(new Bits(0x3FFE, INTEGER_BIT), 0, unit.multiply(EXTENDED80, new Bits(0x3FFF, 1L << 62), EXTENDED_ONE));
        gives(Bits.of(0), 0, unit.multiply(EXTENDED80, new Bits(0x4000, 0), EXTENDED_ONE));
        gives(new Bits(0x7FFF, INTEGER_BIT), 0, unit.multiply(EXTENDED80, new Bits(0x7FFF, 0), EXTENDED_ONE));
        gives(new Bits(0x7FFF, 3L << 62), 0, unit.multiply(EXTENDED80, new Bits(0x7FFF, 1L << 62), EXTENDED_ONE));
    }

    @Test
    void the387RefusesIrregularEncodingsButPseudoDenormals() {
        unit.setPolicy(
                IEEE_754.withUnsupportedOperands(UnsupportedOperands.INVALID).withDefaultNaN(0xFFF8L << 48));
        Bits indefinite = new Bits(0xFFFF, 3L << 62);
        for (Bits operand : new Bits[] {new Bits(0x3FFF, 1), new Bits(0x7FFF, 0), new Bits(0x7FFF, 1L << 62)}) {
            gives(indefinite, INVALID, unit.add(EXTENDED80, operand, EXTENDED_ONE));
            gives(indefinite, INVALID, unit.add(EXTENDED80, new Bits(0x7FFF, -1), operand));
            gives(Relation.UNORDERED, INVALID, unit.compare(EXTENDED80, operand, operand, false));
        }
        gives(
                new Bits(1, INTEGER_BIT),
                DENORMAL_OPERAND,
                unit.multiply(EXTENDED80, Bits.of(INTEGER_BIT), EXTENDED_ONE));
    }

    @Test
    void anEnabledUnderflowTrapSignalsOnTininessAlone() {
        unit.setTraps(UNDERFLOW);
        gives(0x0040_0000L, TINY | UNDERFLOW, unit.multiply(BINARY32, SMALLEST_NORMAL, HALF));
    }

    @Test
    void trappedResultsAreWrappedByTheStandardsAmounts() {
        unit.setPolicy(IEEE_754.withTrappedResults(TrappedResults.WRAPPED));
        unit.setTraps(OVERFLOW | UNDERFLOW);
        gives((127L - 127 + 192) << 23, TINY | UNDERFLOW, unit.multiply(BINARY32, SMALLEST_NORMAL, HALF));
        gives((1023L + 1024 - 1536) << 52, OVERFLOW, unit.scale(BINARY64, 1023L << 52, 1024));
        gives(new Bits(16383 + 16384 - 24576, INTEGER_BIT), OVERFLOW, unit.scale(EXTENDED80, EXTENDED_ONE, 16384));
        gives(0x7F80_0000L, OVERFLOW | INEXACT | ROUNDED_UP, unit.scale(BINARY32, ONE, Integer.MAX_VALUE));
        gives(0L, TINY | UNDERFLOW | INEXACT, unit.scale(BINARY32, HALF, Integer.MIN_VALUE));
    }

    private <T> void gives(T expected, int flags, T actual) {
        assertEquals(expected, actual);
        assertEquals(flags, unit.flags(), "flags");
        unit.clearFlags();
    }

    private static long hex(String digits) {
        return Long.parseUnsignedLong(digits, 16);
    }
}
