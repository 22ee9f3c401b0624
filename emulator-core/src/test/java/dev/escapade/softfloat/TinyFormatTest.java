package dev.escapade.softfloat;

import dev.escapade.softfloat.Oracle.Mode;
import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TrappedResults;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every combination of operands, in formats small enough to try them all. */
class TinyFormatTest {
    @ParameterizedTest
    @EnumSource
    void everyPairOfSixBitNumbersAgreesWithTheOracle(Rounding rounding) {
        Layout layout = Layout.of(3, 2);
        List<Bits> numbers = numbers(layout);
        for (Mode mode : modes(layout, rounding)) {
            for (Operation operation : EnumSet.complementOf(EnumSet.of(Operation.MULTIPLY_ADD))) {
                numbers.forEach(a -> numbers.forEach(b -> operation.check(mode, a, b, b)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyMultiplyAddOfFiveBitNumbersAgreesWithTheOracle(Rounding rounding) {
        Layout layout = Layout.of(2, 2);
        List<Bits> numbers = numbers(layout);
        for (Mode mode : modes(layout, rounding)) {
            for (Bits a : numbers) {
                numbers.forEach(b -> numbers.forEach(c -> Operation.MULTIPLY_ADD.check(mode, a, b, c)));
            }
        }
    }

    private static List<Mode> modes(Layout layout, Rounding rounding) {
        return List.of(
                new Mode(layout, rounding, Tininess.AFTER_ROUNDING, TrappedResults.DEFAULT, 0),
                new Mode(layout, rounding, Tininess.BEFORE_ROUNDING, TrappedResults.WRAPPED, Flags.EXCEPTIONS));
    }

    private static List<Bits> numbers(Layout layout) {
        long sign = 1L << (layout.exponentBits() + layout.fractionBits());
        return LongStream.rangeClosed(0, layout.infinity(false).low())
                .flatMap(magnitude -> LongStream.of(magnitude, sign | magnitude))
                .mapToObj(Bits::of)
                .toList();
    }
}
