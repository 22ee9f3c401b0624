package dev.escapade.fpu.x87;

import static dev.escapade.fpu.x87.X87Bench.withMemory;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.coprocessor.EscapeHandover;
import dev.escapade.engine.EngineOptions;
import dev.escapade.engine.Statistics;
import dev.escapade.fpu.x87.isa.Chip;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What ordinary programs do all the time stays in compiled code, on every chip and under every control word. */
class CommonCasesTest {
    private static final int FLD_ODD = withMemory(0xDB, 5, 0);
    private static final int FLD_THREE = withMemory(0xDD, 0, 16);
    private static final int FSTP = withMemory(0xDD, 3, 64);
    private static final int FLDZ = 0xD9EE;
    private static final int FLD1 = 0xD9E8;
    private static final int FADDP = 0xDEC1;
    private static final int FMULP = 0xDEC9;
    private static final int FSUBP = 0xDEE9;
    private static final int FDIVP = 0xDEF9;
    private static final int FSQRT = 0xD9FA;

    /** The odd number is 1 + 2^-63, so adding one to it, or multiplying it by three, is an exact tie. */
    private static final int[][] CASES = {
        {FLD_ODD, FLD1, FADDP, FSTP},
        {FLD_ODD, FLD_THREE, FMULP, FSTP},
        {FLD_ODD, FLD_ODD, FSUBP, FSQRT, FLD_ODD, FMULP, FLD_ODD, FDIVP, FLD_ODD, FADDP, FSTP},
        {FLD_ODD, FLD_ODD, FDIVP, FSQRT, FLD_THREE, FDIVP, FSQRT, withMemory(0xD9, 3, 64)},
        {FLD_ODD, withMemory(0xDC, 0, 24), FLDZ, EscapeHandover.WAIT, 0xDED9, withMemory(0xDD, 7, 64)},
        {FLD_ODD, 0xD9E0, 0xD9E5, 0xD9E1, 0xD9FC, withMemory(0xDF, 7, 64)},
        {withMemory(0xD9, 7, 40), FLD_ODD, withMemory(0xD9, 5, 32), withMemory(0xDB, 3, 64), withMemory(0xD9, 5, 40)}
    };

    @ParameterizedTest
    @EnumSource
    void tiesZerosAndConversionsNeverLeaveCompiledCode(Chip chip) {
        int[] program = IntStream.concat(Stream.of(CASES).flatMapToInt(IntStream::of), IntStream.of(X87Bench.REPEAT))
                .toArray();
        for (int precision : new int[] {0x000, 0x200, 0x300}) {
            for (int rounding = 0; rounding < 4; rounding++) {
                try (X87Bench machine =
                        new X87Bench(chip, EngineOptions.JIT.compilingAfter(5).countingOperations())) {
                    int control = (rounding << 10) | precision | 0x72;
                    machine.set("fctrl", control);
                    machine.write(0, 10, X87Bench.real("3FFF.8000000000000001"));
                    machine.write(16, 8, BigInteger.valueOf(Double.doubleToLongBits(3)));
                    machine.write(24, 8, BigInteger.valueOf(Double.doubleToLongBits(1e-200)));
                    machine.write(32, 2, BigInteger.valueOf(control | 0xC00));
                    machine.load(program);
                    assertEquals(Optional.empty(), machine.bench.run(100_000));
                    Statistics statistics = machine.bench.statistics();
                    assertEquals(0, statistics.slowOperations(), Integer.toHexString(control));
                    assertTrue(statistics.compiledInstructions() > 95_000, statistics.toString());
                }
            }
        }
    }
}
