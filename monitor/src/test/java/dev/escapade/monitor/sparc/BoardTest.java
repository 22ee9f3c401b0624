package dev.escapade.monitor.sparc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.monitor.sparc.Workshop.Run;
import dev.escapade.roms.Rom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoardTest {
    /** Prints %o0 in hexadecimal and stops. */
    private static final String SHOW = """
            ; set 0x80000100, %g1; mov 8, %g2
            8: srl %o0, 28, %g3; cmp %g3, 10; bl 9f; add %g3, 48, %g3; add %g3, 39, %g3
            9: st %g3, [%g1]; deccc %g2; bne 8b; sll %o0, 4, %o0
            ta 0""";

    /** Enables traps, with a table at label 7 in which every entry leads past the table. */
    private static final String ENABLE = "set 7f, %g1; wr %g1, %tbr; set 0x1000, %g1; wr %g1, 0xA0, %psr; ";

    private static final String TABLE = "; unimp 0; .balign 4096; 7: .rept 256; ba,a 6f; .skip 12; .endr; 6: ";

    private final Workshop workshop;

    BoardTest(@TempDir Path folder) {
        workshop = new Workshop(folder);
    }

    @Test
    void integerInstructionsGiveWhatTheyGiveOnQemu() throws IOException {
        Path program = workshop.compile("instructions.c", "leon3");
        String expected =
                workshop.tool("qemu-system-sparc", "-M", "leon3_generic", "-nographic", "-kernel", program.toString());
        assertEquals(Run.success(expected), workshop.run(program, "v8"));
    }

    @Test
    void theCoresFollowTheirManual() throws IOException {
        byte[] program = Files.readAllBytes(workshop.compile("devices.c", "leon3"));
        assertEquals(Run.success("done\n"), workshop.run(program, "v8", Optional.empty(), "abc"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v8 | rd %asr17, %o0 | 00000507
            grfpu | rd %asr17, %o0 | 00000507
            grfpu-lite | rd %asr17, %o0 | 00000d07
            none | rd %asr17, %o0 | 00000107
            v8 | rd %psr, %o0 | f30010c0
            none | set 0xFFFFFFC7, %g1; wr %g1, %psr; rd %psr, %o0 | f3f00fc7
            v8 | wr %g0, -1, %wim; rd %wim, %o0 | 000000ff
            v8 | wr %g0, -1, %tbr; rd %tbr, %o0 | fffff000
            v8 | mov %sp, %o0 | 47ffffa0
            v8 | wr %g0, %wim; mov 5, %l0; .rept 8; save; .endr; mov %l0, %o0 | 00000005
            v8 | mov 6, %i1; wr %g0, 0x81, %psr; mov %o1, %o0 | 00000006
            v8 | save; mov 7, %l2; mov 8, %o3; restore; save; add %l2, %o3, %o0 | 0000000f
            v8 | mov 3, %o0; save %o0, 4, %l0; restore %l0, %i0, %o0 | 0000000a
            v8 | set 0x4000, %g1; wr %g1, %asr17; set 0x20000000, %o0; st %g0, [%o0] | 20000000
            v8 | set 1f, %g1; set 0x90102009, %g2; st %g2, [%g1]; flush %g1; 1: mov 1, %o0 | 00000009
            """)
    void stateRegistersAndWindows(String fpu, String statements, String shown) throws IOException {
        assertEquals(Run.success(shown), run(fpu, statements + SHOW));
    }

    /** The first statement is at 40000014. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ta 5 | rd %psr, %o0 | f30010c7
            wr %g0, 0x20, %psr; rd %wim, %g1 | rd %psr, %o0 | f3000087
            mov 0x7F, %g1; ta %g1 + 3 | rd %tbr, %o0 | 40001820
            ba _start; ta 5 | sub %l1, %l2, %o0 | 00000018
            set 0x2000, %g1; wr %g1, %asr17; ta 5; .balign 4096; 7: rd %tbr, %o0; ba,a 6f | nop | 40001850
            wr %g0, 0x20, %psr; rd %psr, %g1 | rd %tbr, %o0 | 40001030
            wr %g0, 0x20, %psr; lda [%sp] 0xA, %g1 | rd %tbr, %o0 | 40001030
            wr %g0, 0x20, %psr; casa [%sp] 0xA, %g0, %g1; casa [%sp] 0xB, %g0, %g1 | mov %l1, %o0 | 4000001c
            rett %g0 | rd %tbr, %o0 | 40001020
            mov 9, %g4; taddcctv %g0, 1, %g4 | mov %g4, %o0 | 00000009
            """)
    void aTrapEntersItsHandler(String cause, String handler, String shown) throws IOException {
        assertEquals(Run.success(shown), run("v8", ENABLE + cause + TABLE + handler + SHOW));
    }

    /** The FPop at 40000028 fails, and the one at 40000030 takes the trap. Only the GRFPU fails at a denormal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v8 | 0x01000000, 0x3F800000, 0 | st %fsr, [%g5]; ld [%g5], %o0 | 01006002
            v8 | 0x01000000, 0x3F800000, 0 | std %fq, [%g5]; ld [%g5], %o0 | 40000028
            v8 | 0x01000000, 0x3F800000, 0 | mov %l1, %o0 | 40000030
            grfpu | 0, 1, 0x3F800000 | st %fsr, [%g5]; ld [%g5], %o0 | 0004a000
            grfpu | 0, 1, 0x3F800000 | std %fq, [%g5]; ld [%g5 + 4], %o0 | 85a009a1
            """)
    void aFloatingPointTrapIsDeferred(String fpu, String words, String handler, String shown) throws IOException {
        String divide = "set 5f, %g5; ld [%g5], %fsr; ld [%g5 + 4], %f0; ld [%g5 + 8], %f1;"
                + " fdivs %f0, %f1, %f2; nop; fmovs %f2, %f3";
        assertEquals(
                Run.success(shown),
                run(fpu, ENABLE + divide + "; unimp 0; .balign 8; 5: .word " + words + TABLE + handler + SHOW));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unimp 0 | 132 | illegal_instruction (tt 0x02) at 0x40000000 in _start
            ldd [%sp], %g3 | 132 | illegal_instruction (tt 0x02)
            wr %g0, 0x88, %psr | 132 | illegal_instruction (tt 0x02)
            wr %g0, 0x80, %psr; fbe _start | 132 | fp_disabled (tt 0x04)
            cba _start | 132 | cp_disabled (tt 0x24)
            .rept 7; save; .endr | 132 | window_overflow (tt 0x05) at 0x40000018
            restore | 132 | window_underflow (tt 0x06)
            rett %g0 | 132 | window_underflow (tt 0x06)
            nop; jmp 2 | 135 | mem_address_not_aligned (tt 0x07) at 0x40000004 in _start+0x4, for address 0x00000002
            std %fq, [%sp] | 136 | fp_exception (tt 0x08)
            sdiv %g0, 0, %g1 | 136 | division_by_zero (tt 0x2a)
            tsubcctv %g0, 2, %g1 | 144 | tag_overflow (tt 0x0a)
            ld [%fp], %g0 | 139 | data_access_exception (tt 0x09) at 0x40000000 in _start, for address 0x48000000
            set 0x80000000, %g1; st %g0, [%g1]; st %g0, [0] | 139 | data_store_error (tt 0x2b) at 0x40000008
            jmp %fp; nop | 139 | instruction_access_exception (tt 0x01) at 0x48000000
            ta 1 | 133 | trap_instruction (tt 0x81)
            """)
    void errorModeNamesTheTrap(String statements, int status, String trap) throws IOException {
        Run run = run("v8", statements);
        assertEquals(status, run.status(), run.message());
        assertTrue(run.message().startsWith("guest entered error mode: " + trap), run.message());
    }

    @Test
    void anUnusedEntryOfTheTableEndsTheRunAndNamesTheTrap() throws IOException {
        Run run = run("v8", ENABLE + "udiv %g0, 0, %g0; .balign 4096; 7: .rept 1024; ta 0; .endr");
        assertEquals(
                new Run(0, "", "guest has no handler for division_by_zero (tt 0x2a) at 0x40000014 in _start+0x14"),
                run);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "set 0x80000000, %g1; mov 7, %g2; st %g2, [%g1 + 0x108]; mov 4, %g2; st %g2, [%g1 + 0x240];"
            })
    void aSleepThatNothingCanEndStopsTheRun(String preparation) throws IOException {
        Run run = run("v8", preparation + "wr %g0, %asr19; ta 0");
        assertEquals(124, run.status());
        assertTrue(run.message().contains("no interrupt can wake it"), run.message());
    }

    @Test
    void theBundledHandlerFinishesWhatTheGrfpuDoesNot() {
        byte[] rom = Rom.find("denormal").orElseThrow().bytes();
        List<String> lines = workshop.run(rom, "grfpu", Optional.empty(), "")
                .output()
                .lines()
                .toList();
        double denormal = 0x1.8p-1070;
        double large = 0x1.5555555555555p1000;
        double[] results = {
            denormal * large,
            denormal * (1.0 / 3),
            2 * denormal,
            Double.MIN_NORMAL - denormal,
            denormal * large,
            2 * large
        };
        for (int i = 0; i < results.length; i++) {
            assertTrue(
                    lines.get(i).contains(HexFormat.of().toHexDigits(Double.doubleToLongBits(results[i]))),
                    lines.get(i));
        }
        assertEquals("The handler completed 6 operations in 5 traps.", lines.get(results.length));
    }

    private Run run(String fpu, String statements) throws IOException {
        return workshop.run(workshop.assemble(statements, Workshop.IN_RAM), fpu);
    }
}
