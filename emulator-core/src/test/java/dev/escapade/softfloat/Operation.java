package dev.escapade.softfloat;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.softfloat.Oracle.Mode;
import java.util.List;

/** The operations on up to three operands of one format, each on the engine and on the oracle. */
enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    SQUARE_ROOT,
    MULTIPLY_ADD,
    REMAINDER,
    TRUNCATED_REMAINDER,
    ROUND_TO_INTEGRAL,
    MINIMUM,
    MAXIMUM,
    MINIMUM_MAGNITUDE,
    MAXIMUM_MAGNITUDE,
    COMPARE;

    /** Holds the engine's result, flags and quotient bits against the oracle's, and returns that oracle. */
    Oracle check(Mode mode, Bits a, Bits b, Bits c) {
        Oracle oracle = new Oracle(mode);
        SoftFloat unit = mode.unit();
        assertEquals(
                List.of(expected(oracle, a, b, c), oracle.flags, oracle.quotientBits),
                List.of(actual(unit, mode.layout().format(), a, b, c), unit.flags(), unit.quotientBits()),
                () -> this + " of " + List.of(a, b, c) + " in " + mode);
        return oracle;
    }

    private Object expected(Oracle oracle, Bits a, Bits b, Bits c) {
        return switch (this) {
            case ADD, SUBTRACT -> oracle.add(a, b, this == SUBTRACT);
            case MULTIPLY -> oracle.multiply(a, b);
            case DIVIDE -> oracle.divide(a, b);
            case SQUARE_ROOT -> oracle.squareRoot(a);
            case MULTIPLY_ADD -> oracle.multiplyAdd(a, b, c);
            case REMAINDER, TRUNCATED_REMAINDER -> oracle.remainder(a, b, this == REMAINDER);
            case ROUND_TO_INTEGRAL -> oracle.roundToIntegral(a);
            case MINIMUM, MAXIMUM -> oracle.select(a, b, this == MINIMUM, false);
            case MINIMUM_MAGNITUDE, MAXIMUM_MAGNITUDE -> oracle.select(a, b, this == MINIMUM_MAGNITUDE, true);
            case COMPARE -> oracle.compare(a, b);
        };
    }

    private Object actual(SoftFloat unit, Format format, Bits a, Bits b, Bits c) {
        return switch (this) {
            case ADD -> unit.add(format, a, b);
            case SUBTRACT -> unit.subtract(format, a, b);
            case MULTIPLY -> unit.multiply(format, a, b);
            case DIVIDE -> unit.divide(format, a, b);
            case SQUARE_ROOT -> unit.squareRoot(format, a);
            case MULTIPLY_ADD -> unit.fusedMultiplyAdd(format, a, b, c);
            case REMAINDER -> unit.remainder(format, a, b);
            case TRUNCATED_REMAINDER -> unit.truncatedRemainder(format, a, b);
            case ROUND_TO_INTEGRAL -> unit.roundToIntegral(format, a);
            case MINIMUM -> unit.minimum(format, a, b);
            case MAXIMUM -> unit.maximum(format, a, b);
            case MINIMUM_MAGNITUDE -> unit.minimumMagnitude(format, a, b);
            case MAXIMUM_MAGNITUDE -> unit.maximumMagnitude(format, a, b);
            case COMPARE -> unit.compare(format, a, b, true);
        };
    }
}
