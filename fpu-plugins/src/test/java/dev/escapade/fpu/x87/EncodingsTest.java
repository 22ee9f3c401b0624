package dev.escapade.fpu.x87;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.engine.EngineOptions;
import dev.escapade.fpu.x87.isa.Chip;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The encodings that the comparison with silicon does not reach. */
class EncodingsTest {
    private static final int CARRY = 0x01;
    private static final int PARITY = 0x04;
    private static final int ZERO = 0x40;
    private static final String ONE = "3FFF.8000000000000000";
    private static final String TWO = "4000.8000000000000000";

    /** Two is in ST and one in ST(1). A processor gave the answers. */
    @ParameterizedTest
    @CsvSource({
        "DCD1, 3000, 0FFF, 4000", "DCD9, 3800, 3FFF, 3FFF", "DED1, 3800, 3FFF, 3FFF", "DDC9, 3000, 0FFF, 3FFF",
        "DFC9, 3000, 0FFF, 3FFF", "D9D9, 3800, 3FFF, 4000", "DFD1, 3800, 3FFF, 4000", "DFD9, 3800, 3FFF, 4000",
        "DFC1, 3800, FFFF, 3FFF", "DDC1, 3000, CFFF, 4000", "D9DB, 3800, 3FF3, 3FFF"
    })
    void undocumentedAliases(String word, String status, String tags, String head) {
        onBothPaths(Chip.I387, bench -> {
            bench.push(ONE, TWO);
            bench.run(Integer.parseInt(word, 16));
            assertEquals(
                    status + tags + head, "%04X%04X%.4s".formatted(bench.get("fstat"), bench.get("ftag"), bench.st(0)));
        });
    }

    @Test
    void oneAliasOfFstpDoesNotMindAnEmptyStack() {
        assertEquals("0800 FFFF", Script.run(Chip.I387, "fstpnce st(1); fstat?; ftag?"));
        assertEquals("0841 FFFB", Script.run(Chip.I387, "fstp st(1); fstat?; ftag?"));
    }

    @ParameterizedTest
    @CsvSource({"DAC1, 1", "DAC9, 64", "DAD1, 65", "DAD9, 4"})
    void fcmovTestsItsFlagsAndTheNextOpcodeTestsTheOpposite(String word, int tested) {
        for (int flags : new int[] {0, CARRY, PARITY, ZERO}) {
            for (int opposite : new int[] {0, 0x100}) {
                onBothPaths(Chip.P6, bench -> {
                    bench.push(ONE, TWO);
                    bench.flags.set(flags);
                    bench.run(Integer.parseInt(word, 16) + opposite);
                    assertEquals(((flags & tested) != 0) == (opposite == 0) ? ONE : TWO, bench.st(0));
                });
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DBF1, 4000.8000000000000000, 00, 3000", "DBF1, 3FFF.8000000000000000, 40, 3000",
        "DFF1, 3FFE.FFFFFFFFFFFFFFFF, 01, 3800", "DBF1, 7FFF.C000000000000000, 45, 3001",
        "DFE9, 7FFF.C000000000000000, 45, 3800", "DBE9, 7FFF.A000000000000000, 45, 3001"
    })
    void fcomiComparesWithOne(String word, String top, String flags, String status) {
        onBothPaths(Chip.P6, bench -> {
            bench.push(ONE, top);
            bench.run(Integer.parseInt(word, 16));
            assertEquals(flags + status, "%02X%04X".formatted(bench.flags.get(), bench.get("fstat")));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0xDAC1, 0xDBF1, 0xDFE9, 0xD9D1, 0xD908, 0xDD08, 0xDFE1})
    void the387RefusesLaterAndReservedEncodings(int word) {
        onBothPaths(Chip.I387, bench -> {
            CoprocessorTrap trap =
                    assertInstanceOf(CoprocessorTrap.class, bench.run(word).orElseThrow());
            assertEquals(CoprocessorTrap.Kind.RESERVED, trap.kind());
        });
    }

    /**
     * The last instruction is FILD at 0023:1000 (linear 01230), with its operand at 002B:20080 (linear 20330). The
     * fields are those of the data sheet's figures 2.3 to 2.6, last first.
     */
    @ParameterizedTest
    @CsvSource({
        "true, true, FFFF002B 00020080 07000023 00001000 FFFF7FFF FFFF3800 FFFF037F",
        "true, false, 00002000 FFFF0330 00000700 FFFF1230 FFFF7FFF FFFF3800 FFFF037F",
        "false, true, 002B 0080 0023 1000 7FFF 3800 037F",
        "false, false, 2000 0330 0700 1230 7FFF 3800 037F"
    })
    void theEnvironmentHoldsThePointersAndLoadsBack(boolean wide, boolean protectedMode, String fields) {
        String image = fields.replace(" ", "");
        int bytes = image.length() / 2;
        onBothPaths(Chip.P6, bench -> {
            bench.setModes(wide, protectedMode, 0);
            bench.run(X87Bench.withMemory(0xDF, 0, 0x80), 0xDFE0, X87Bench.withMemory(0xD9, 6, 0));
            assertEquals("0000" + image, bench.read(0, bytes + 2));
            bench.run(0xDBE3, X87Bench.withMemory(0xD9, 4, 0), X87Bench.withMemory(0xDD, 6, 0x100));
            assertEquals(image, bench.read(0x100, bytes));
        });
    }

    @Test
    void fnstenvMasksEveryExceptionAndSoEndsAPendingOne() {
        assertEquals(
                "B881 037F 3801",
                Script.run(Chip.I387, "fctrl=037E; BFFF.8; fsqrt; fstat?; fnstenv m14/28byte; fwait; fctrl?; fstat?"));
    }

    private static void onBothPaths(Chip chip, Consumer<X87Bench> test) {
        for (EngineOptions options : List.of(EngineOptions.INTERPRETER, EngineOptions.INTERPRETER.withoutFastPaths())) {
            try (X87Bench bench = new X87Bench(chip, options)) {
                test.accept(bench);
            }
        }
    }
}
