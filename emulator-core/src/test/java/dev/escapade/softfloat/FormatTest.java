package dev.escapade.softfloat;

import static dev.escapade.softfloat.Format.BINARY32;
import static dev.escapade.softfloat.Format.EXTENDED80;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    @ParameterizedTest
    @CsvSource({
        "0x8000, 0, 0, ZERO",
        "0x0000, 0, 1, SUBNORMAL",
        "0x0000, 1, 0, PSEUDO_DENORMAL",
        "0x0001, 1, 0, NORMAL",
        "0x7FFE, 0, 1, UNNORMAL",
        "0x4000, 0, 0, UNNORMAL",
        "0xFFFF, 1, 0, INFINITE",
        "0x7FFF, 0, 0, PSEUDO_INFINITY",
        "0x7FFF, 1, 1, NAN",
        "0x7FFF, 0, 1, PSEUDO_NAN"
    })
    void everyExtendedEncodingHasItsCategory(long top, long integerBit, long fraction, Category category) {
        assertEquals(category, EXTENDED80.classify(new Bits(top, integerBit << 63 | fraction)));
    }

    @Test
    void fieldsAreReadWithoutTheBitsAboveTheFormat() {
        long minusPi = 0x1234_5678_C049_0FDBL;
        assertTrue(BINARY32.isNegative(minusPi));
        assertEquals(128, BINARY32.exponent(minusPi));
        assertEquals(0x49_0FDB, BINARY32.fraction(minusPi));
        assertEquals(0x4049_0FDBL, BINARY32.withSign(minusPi, false));
        assertEquals(Bits.of(Long.MAX_VALUE), EXTENDED80.fraction(new Bits(-1, -1)));
    }

    @Test
    void aChangeOfSignLeavesAnUnnormalUnnormal() {
        assertEquals(new Bits(0xC000, 5), EXTENDED80.withSign(new Bits(0x4000, 5), true));
    }

    @Test
    void formatsAreEqualByLayoutAndPrecision() {
        assertEquals(BINARY32, Format.of(8, 23));
        assertNotEquals(EXTENDED80, Format.of(15, 63));
        assertNotEquals(EXTENDED80, EXTENDED80.withPrecision(53));
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "29, 10", "8, 0", "8, 113", "16, 112"})
    void anImpossibleLayoutIsRefused(int exponentBits, int fractionBits) {
        assertThrows(IllegalArgumentException.class, () -> Format.of(exponentBits, fractionBits));
    }
}
