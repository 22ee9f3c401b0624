package dev.escapade.softfloat;

import static dev.escapade.softfloat.Format.BINARY32;
import static dev.escapade.softfloat.Format.BINARY64;
import static dev.escapade.softfloat.Format.EXTENDED80;
import static java.lang.Double.doubleToLongBits;
import static java.lang.Double.longBitsToDouble;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SoftFloatTest {
    private final SoftFloat unit = new SoftFloat(Policy.IEEE_754);

    @Test
    void theLongOverloadsAgreeWithTheJvm() {
        Random random = new Random(754);
        for (int i = 0; i < 10_000; i++) {
            double x = random.nextGaussian() * 1e6;
            double y = random.nextGaussian();
            long a = doubleToLongBits(x);
            long b = doubleToLongBits(y);
            assertEquals(x + y, longBitsToDouble(unit.add(BINARY64, a, b)));
            assertEquals(x - y, longBitsToDouble(unit.subtract(BINARY64, a, b)));
            assertEquals(x * y, longBitsToDouble(unit.multiply(BINARY64, a, b)));
            assertEquals(x / y, longBitsToDouble(unit.divide(BINARY64, a, b)));
            assertEquals(x % y, longBitsToDouble(unit.truncatedRemainder(BINARY64, a, b)));
            assertEquals(Math.IEEEremainder(x, y), longBitsToDouble(unit.remainder(BINARY64, a, b)));
            assertEquals(Math.sqrt(x), longBitsToDouble(unit.squareRoot(BINARY64, a)));
            assertEquals(Math.fma(x, y, x), longBitsToDouble(unit.fusedMultiplyAdd(BINARY64, a, b, a)));
            assertEquals(Math.rint(x), longBitsToDouble(unit.roundToIntegral(BINARY64, a)));
            assertEquals(Math.max(x, y), longBitsToDouble(unit.maximum(BINARY64, a, b)));
            assertEquals(Math.abs(x) > Math.abs(y) ? a : b, unit.maximumMagnitude(BINARY64, a, b));
            assertEquals(Math.abs(x) < Math.abs(y) ? a : b, unit.minimumMagnitude(BINARY64, a, b));
            assertEquals((double) a, longBitsToDouble(unit.fromInteger(BINARY64, a)));
        }
    }

    @Test
    void flagsAccumulateUntilCleared() {
        unit.divide(BINARY32, 0x3F80_0000L, 0);
        unit.divide(BINARY32, 0, 0);
        assertEquals(Flags.DIVIDE_BY_ZERO | Flags.INVALID, unit.flags());
        unit.clearFlags();
        assertEquals(0, unit.flags());
    }

    @Test
    void aSignExtendedOperandGivesAZeroExtendedResult() {
        assertEquals(0xC000_0000L, unit.add(BINARY32, Float.floatToIntBits(-1), Float.floatToIntBits(-1)));
    }

    @Test
    void aQuietNaNIsInvalidOnlyInASignallingComparison() {
        assertEquals(Relation.UNORDERED, unit.compare(BINARY32, 0, 0x7FC0_0000L, false));
        assertEquals(0, unit.flags());
        assertEquals(Relation.UNORDERED, unit.compare(BINARY32, 0, 0x7FC0_0000L, true));
        assertEquals(Flags.INVALID, unit.flags());
    }

    @Test
    void misuseIsRefusedRatherThanTruncated() {
        assertThrows(IllegalArgumentException.class, () -> unit.add(EXTENDED80, 0, 0));
        assertThrows(IllegalArgumentException.class, () -> unit.convert(BINARY64, EXTENDED80, 0));
        assertThrows(IllegalArgumentException.class, () -> unit.fromInteger(EXTENDED80, 1));
        assertThrows(IllegalArgumentException.class, () -> unit.toInteger(BINARY32, 0, 65));
        assertThrows(IllegalArgumentException.class, () -> unit.round(BINARY32, false, 0, 0xFF_FFFF, true));
        assertThrows(IllegalArgumentException.class, () -> BINARY32.withPrecision(25));
        assertThrows(IllegalArgumentException.class, () -> Policy.IEEE_754.withDefaultNaN(0x7FC0_0000L));
    }
}
