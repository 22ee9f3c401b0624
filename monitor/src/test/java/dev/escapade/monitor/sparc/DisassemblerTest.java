package dev.escapade.monitor.sparc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.escapade.engine.EngineOptions;
import dev.escapade.sparc.SparcCpu;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The GNU assembler turns the disassembler's text back into the same words. */
class DisassemblerTest {
    private static final String INSTRUCTIONS = """
            sethi %hi(0x12345400), %g1; nop; stbar; unimp 0x123; call _start; jmpl %i7 + 8, %g0; rett %l2 + 4
            .irp op, add, addcc, addx, addxcc, sub, subcc, subx, subxcc, and, andcc, andn, andncc, or, orcc, orn, orncc
            \\op %o1, -4096, %l2; \\op %fp, %sp, %i3
            .endr
            .irp op, xor, xorcc, xnor, xnorcc, umul, umulcc, smul, smulcc, udiv, udivcc, sdiv, sdivcc, mulscc, taddcc
            \\op %g7, 4095, %o7
            .endr
            .irp op, tsubcc, taddcctv, tsubcctv, sll, srl, sra, save, restore
            \\op %g1, 31, %g2; \\op %g1, %g3, %g2
            .endr
            .irp op, ld, ldub, lduh, ldsb, ldsh, ldd, ldstub, swap
            \\op [%fp - 8], %o2; \\op\\()a [%g1 + %g2] 0x1C, %o2
            .endr
            .irp op, st, stb, sth, std
            \\op %o2, [%sp + 64]; \\op\\()a %o2, [%g1 + %g2] 2
            .endr
            .irp c, n, e, le, l, leu, cs, neg, vs, a, ne, g, ge, gu, cc, pos, vc
            b\\c _start; b\\c,a 1f; t\\c %g1 + 3
            .endr
            .irp c, n, ne, lg, ul, l, ug, g, u, a, e, ue, ge, uge, le, ule, o
            nop; fb\\c _start; fb\\c,a 1f
            .endr
            .irp c, n, 123, 12, 13, 1, 23, 2, 3, a, 0, 03, 02, 023, 01, 013, 012
            cb\\c,a 1f
            .endr
            .irp r, %y, %asr17, %psr, %wim, %tbr
            rd \\r, %l0; wr %l0, 5, \\r
            .endr
            .irp r, %f3, %fsr, %c3, %csr
            ld [%o0], \\r; st \\r, [%o0 + 4]
            .endr
            ldd [%o0], %f2; std %f2, [%o0]; std %fq, [%o0]; ldd [%o0], %c2; std %c2, [%o0]; std %cq, [%o0]
            casa [%o0] 0xA, %o1, %o2; flush %o0 + 8; faddd %f0, %f2, %f4; fcmpes %f1, %f2; nop; fsqrtq %f4, %f8
            1: fdtoi %f2, %f1""";

    @Test
    void everyInstructionSurvivesTheRoundTrip(@TempDir Path folder) throws IOException {
        Workshop workshop = new Workshop(folder);
        SparcCpu cpu = new SparcBench(SparcBench.Fpu.V8, false, EngineOptions.INTERPRETER).cpu;
        byte[] original = workshop.convert(workshop.assemble(INSTRUCTIONS, "-Wl,-Ttext=0"), "binary");
        StringBuilder listing = new StringBuilder();
        for (int address = 0; address < original.length; address += 4) {
            String line = cpu.disassemble(ByteBuffer.wrap(original).getInt(address), address);
            assertFalse(line.startsWith(".word"), line);
            listing.append(line.replaceFirst("^(call|[cf]?b\\S+) ", "$1 _start+"))
                    .append('\n');
        }
        assertArrayEquals(original, workshop.convert(workshop.assemble(listing.toString(), "-Wl,-Ttext=0"), "binary"));
    }
}
