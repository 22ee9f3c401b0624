package dev.escapade.fpu.fpop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.coprocessor.CoprocessorTrap.Kind;
import dev.escapade.ir.Width;
import dev.escapade.softfloat.Flags;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SPARC FPUs against the V8 manual and the GR740 manual. */
class SparcFpuTest {
    private static final String UNTOUCHED = "12345678".repeat(4);
    private static final int FADDS = 0x41;
    private static final int FDIVS = 0x4D;
    private static final int FCMPS = 0x51;
    private static final int LDFSR = 0xC108_0000;
    private static final int STFSR = 0xC128_0000;
    private static final int STDFQ = 0xC130_0000;
    private static final int VERSION = 7 << 17;

    /** The FSR is shown without its version: RD, TEM, NS, ftt, qne, fcc, aexc and cexc (nv of uf dz nx). */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        inexact accrues         | v8    | 4D | 3F800000         | 40400000 | 0        | 3EAAAAAB         | 21
        rounding toward zero    | v8    | 4D | 3F800000         | 40400000 | 40000020 | 3EAAAAAA         | 40000021
        cexc is replaced        | v8    | 41 | 3F800000         | 3F800000 | 3FF      | 40000000         | 3E0
        also by a move          | grfpu | 05 |                  | 00000001 | 3FF      | 80000001         | 3E0
        the default NaN         | v8    | 4D | 00000000         | 00000000 | 0        | 7FFFFFFF         | 210
        the second NaN wins     | v8    | 41 | 7FC00001         | 7FC00002 | 0        | 7FC00002         | 0
        unless the first signals | v8   | 41 | 7F800001         | 7FC00002 | 0        | 7FC00001         | 210
        in FsMULd too           | v8    | 69 | 7F800001         | 7FC00002 | 0        | 7FF8000020000000 | 210
        tiny before rounding    | v8    | 49 | 3F7FFFFE         | 00800001 | 0        | 00800000         | A5
        overflow to integer     | v8    | D1 |                  | CF800000 | 0        | 80000000         | 210
        integers truncate       | v8    | D1 |                  | BFC00000 | C0000020 | FFFFFFFF         | C0000021
        a quad from an integer  | v8    | CC |                  | FFFFFFFD | 0        | C0008000000000000000000000000000 | 0
        a trap spares aexc      | v8    | 4D | 3F800000         | 00000000 | 1000000  |                  | 1006002
        and reports one bit     | v8    | 49 | 7F000000         | 7F000000 | 4800000  |                  | 4806008
        an unknown operation    | v8    | 40 | 00000000         | 00000000 | 1        |                  | E001
        QNaN_GEN                | grfpu | 4D | 00000000         | 00000000 | 0        | 7FFF0000         | 210
        for a signalling NaN    | grfpu | C9 |                  | 7F800001 | 0        | 7FFFE00000000000 | 210
        quiet NaNs propagate    | grfpu | 41 | 7FC00001         | 3F800000 | 0        | 7FC00001         | 0
        tiny results flush      | grfpu | 45 | 80800001         | 80800000 | 20       | 80000000         | A5
        a denormal is unfinished | grfpu | 41 | 00000001        | 3F800000 | 20       |                  | A020
        in a conversion too     | grfpu | D1 |                  | 00000001 | 20       |                  | A020
        unless NS makes it zero | grfpu | 49 | 80000001         | 7F000000 | 400000   | 80000000         | 400000
        but it compares         | grfpu | 51 | 00000001         | 00000000 | 400000   |                  | 400800
        quad is unimplemented   | grfpu | CC |                  | 00000001 | 0        |                  | E000
        the kernel finishes     | grfpu! | 41 | 00000001        | 00000001 | 0        | 00000002         | 0
        and does quad           | grfpu! | CC |                 | 00000001 | 0        | 3FFF0000000000000000000000000000 | 0
        the Lite has denormals  | grfpu-lite | 45 | 00800001    | 00800000 | 400000   | 00000001         | 0
        and QNaN_GEN            | grfpu-lite | 29 |             | BF800000 | 0        | 7FFF0000         | 210
        """)
    void operation(
            String name, String chip, String opf, String a, String b, String before, String result, String after) {
        FpopBench bench = new FpopBench(chip.replace("!", ""), chip.endsWith("!"));
        String expected = result == null ? "" : result;
        for (int run = 0; run < 4; run++) {
            bench.set("fq", 0);
            bench.run(STFSR);
            bench.fill(0, a == null ? "" : a);
            bench.fill(4, b);
            bench.fill(8, UNTOUCHED);
            bench.memory.write(Width.WORD, FpopBench.OPERAND, Integer.parseUnsignedInt(before, 16));
            assertEquals(Optional.empty(), bench.run(LDFSR, fpop(Integer.parseInt(opf, 16), 0, 4, 8)));
            assertEquals(expected + UNTOUCHED.substring(expected.length()), bench.digits(8, 4));
            assertEquals(after, "%X".formatted(bench.get("fsr") & ~VERSION));
        }
    }

    @ParameterizedTest
    @CsvSource({"v8, 0", "grfpu, 2", "grfpu-lite, 3"})
    void theVersionNamesTheChipAndCannotBeWritten(String chip, int version) {
        FpopBench bench = new FpopBench(chip, false);
        bench.memory.write(Width.WORD, FpopBench.OPERAND, VERSION | 0x1_E000);
        bench.run(LDFSR, STFSR);
        assertEquals(version << 17, bench.memory.read(Width.WORD, FpopBench.OPERAND));
    }

    /** Each condition's truth for equal, less, greater and unordered, from section B.22. */
    @ParameterizedTest
    @CsvSource({
        "1, FTTT",
        "2, FTTF",
        "3, FTFT",
        "4, FTFF",
        "5, FFTT",
        "6, FFTF",
        "7, FFFT",
        "9, TFFF",
        "10, TFFT",
        "11, TFTF",
        "12, TFTT",
        "13, TTFF",
        "14, TTFT",
        "15, TTTF"
    })
    void branches(int cond, String truth) {
        FpopBench bench = new FpopBench("v8", false);
        List<String> operands = List.of("80000000", "FF800000", "00000001", "7FC00000");
        for (int run = 0; run < 16; run++) {
            bench.fill(0, operands.get(run % 4));
            bench.run(fpop(FCMPS, 0, 4, 0), cond << 25 | 6 << 22, STFSR);
            assertEquals(truth.charAt(run % 4) == 'T' ? 1 : 0, bench.get("taken"));
            assertEquals(run % 4 << 10, bench.memory.read(Width.WORD, FpopBench.OPERAND));
        }
    }

    @Test
    void aTrapIsDeferredToTheNextInstructionAndTheQueueMustBeDrained() {
        FpopBench bench = new FpopBench("v8", false);
        bench.fill(0, "3F800000");
        bench.set("fsr", 1 << 24);
        int divide = fpop(FDIVS, 0, 4, 8);
        CoprocessorTrap trap = bench.run(divide, fpop(FADDS, 0, 0, 12)).orElseThrow();
        assertEquals(Flags.DIVIDE_BY_ZERO, trap.exceptions());
        assertEquals(0x10_0004, bench.get("pc"));
        assertEquals(List.of(0x0100_6002, 0x0100_2002), List.of(storeFsr(bench), storeFsr(bench)));

        assertEquals(
                Kind.RESERVED, bench.run(fpop(FADDS, 0, 0, 12)).orElseThrow().kind());
        assertEquals(4, storeFsr(bench) >> 14 & 7);
        assertEquals(0x10_0000L << 32 | Integer.toUnsignedLong(divide), storeQueue(bench));
        assertEquals(Optional.empty(), bench.run(fpop(FADDS, 0, 0, 12)));
        assertEquals("40000000", bench.digits(12, 1));
        assertEquals(Kind.RESERVED, bench.run(STDFQ).orElseThrow().kind());
    }

    @Test
    void theGrfpuQueuesIndependentOperationsBehindAFailedOne() {
        FpopBench bench = new FpopBench("grfpu", false);
        bench.fill(0, "00000001");
        Integer[] program = {fpop(FADDS, 0, 0, 8), fpop(FADDS, 4, 4, 10), fpop(FADDS, 4, 4, 12), fpop(FADDS, 8, 4, 14)};
        assertEquals(Kind.UNIMPLEMENTED, bench.run(program).orElseThrow().kind());
        assertEquals(0x10_000C, bench.get("pc"));
        List<Integer> queued = new ArrayList<>();
        while ((storeFsr(bench) & 1 << 13) != 0) {
            queued.add((int) storeQueue(bench));
        }
        assertEquals(List.of(program).subList(0, 3), queued);
    }

    private static int storeFsr(FpopBench bench) {
        assertEquals(Optional.empty(), bench.run(STFSR));
        return bench.memory.read(Width.WORD, FpopBench.OPERAND);
    }

    private static long storeQueue(FpopBench bench) {
        assertEquals(Optional.empty(), bench.run(STDFQ));
        return (long) bench.memory.read(Width.WORD, FpopBench.OPERAND) << 32
                | Integer.toUnsignedLong(bench.memory.read(Width.WORD, FpopBench.OPERAND + 4));
    }

    private static int fpop(int opf, int rs1, int rs2, int rd) {
        int op3 = opf >> 3 == FCMPS >> 3 ? 0x35 : 0x34;
        return 2 << 30 | rd << 25 | op3 << 19 | rs1 << 14 | opf << 5 | rs2;
    }
}
