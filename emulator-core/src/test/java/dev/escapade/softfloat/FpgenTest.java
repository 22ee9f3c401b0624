package dev.escapade.softfloat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TrappedResults;
import dev.escapade.testing.Fpgen;
import dev.escapade.testing.FpgenCase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;

class FpgenTest {
    private static final Policy POLICY =
            Policy.IEEE_754.withTininess(Tininess.BEFORE_ROUNDING).withTrappedResults(TrappedResults.WRAPPED);

    @Test
    void everyBinaryCasePasses(TestReporter reporter) {
        List<FpgenCase> cases = Fpgen.binaryCases();
        assertFalse(cases.isEmpty(), "no case was found");
        List<FpgenCase> failures = cases.stream().filter(each -> !passes(each)).toList();
        assertEquals(
                List.of(), failures.stream().limit(20).toList(), failures.size() + " of " + cases.size() + " fail");
        reporter.publishEntry("FPgen cases passed", Integer.toString(cases.size()));
    }

    @Test
    void aWrongResultOrFlagIsNoticed() {
        assertTrue(passes(Fpgen.parse("", "b32+ > +1.000000P0 +1.000000P-30 -> +1.000001P0 x")));
        assertFalse(passes(Fpgen.parse("", "b32+ > +1.000000P0 +1.000000P-30 -> +1.000000P0 x")));
        assertFalse(passes(Fpgen.parse("", "b32+ > +1.000000P0 +1.000000P-30 -> +1.000001P0")));
    }

    @Test
    void anUnknownOperationIsNotPassedOver() {
        assertThrows(IllegalArgumentException.class, () -> Fpgen.parse("", "b32cos =0 +Zero -> +1.000000P0"));
    }

    private static boolean passes(FpgenCase vector) {
        SoftFloat unit = new SoftFloat(POLICY);
        unit.setRounding(vector.rounding());
        unit.setTraps(vector.traps());
        return vector.accepts(run(unit, vector), POLICY) && (unit.flags() & Flags.EXCEPTIONS) == vector.flags();
    }

    private static Bits run(SoftFloat unit, FpgenCase vector) {
        Format format = vector.format();
        Bits a = vector.operand(0, POLICY);
        Bits b = vector.operands().size() > 1 ? vector.operand(1, POLICY) : a;
        Category category = format.classify(a);
        return switch (vector.operation()) {
            case ADD -> unit.add(format, a, b);
            case SUBTRACT -> unit.subtract(format, a, b);
            case MULTIPLY -> unit.multiply(format, a, b);
            case DIVIDE -> unit.divide(format, a, b);
            case MULTIPLY_ADD -> unit.fusedMultiplyAdd(format, a, b, vector.operand(2, POLICY));
            case SQUARE_ROOT -> unit.squareRoot(format, a);
            case REMAINDER -> unit.remainder(format, a, b);
            case ROUND_TO_INTEGRAL -> unit.roundToIntegral(format, a);
            case CONVERT -> unit.convert(format, vector.resultFormat(), a);
            case MINIMUM -> unit.minimum(format, a, b);
            case MAXIMUM -> unit.maximum(format, a, b);
            case MINIMUM_MAGNITUDE -> unit.minimumMagnitude(format, a, b);
            case MAXIMUM_MAGNITUDE -> unit.maximumMagnitude(format, a, b);
            case COPY -> format.withSign(a, format.isNegative(a));
            case NEGATE -> format.withSign(a, !format.isNegative(a));
            case ABSOLUTE -> format.withSign(a, false);
            case IS_SIGNED -> truth(format.isNegative(a));
            case IS_NORMAL -> truth(category == Category.NORMAL);
            case IS_FINITE -> truth(category != Category.INFINITE && category != Category.NAN);
            case IS_ZERO -> truth(category == Category.ZERO);
            case IS_SUBNORMAL -> truth(category == Category.SUBNORMAL);
            case IS_INFINITE -> truth(category == Category.INFINITE);
            case IS_NAN -> truth(category == Category.NAN);
            case IS_SIGNALLING -> truth(POLICY.isSignalling(format, a));
        };
    }

    private static Bits truth(boolean value) {
        return Bits.of(value ? 1 : 0);
    }
}
