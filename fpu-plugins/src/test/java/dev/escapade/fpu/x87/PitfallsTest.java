package dev.escapade.fpu.x87;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.coprocessor.EscapeHandover;
import dev.escapade.engine.EngineOptions;
import dev.escapade.fpu.x87.isa.Chip;
import dev.escapade.ir.Trap;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import dev.escapade.memory.MemoryFault;
import dev.escapade.softfloat.Flags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases that other emulators have had wrong. The answers are the data sheet's, or a processor's where it is silent. */
class PitfallsTest {
    private static final String THREE = "4000.C;";

    @ParameterizedTest
    @CsvSource({"8000000000000000, 007F", "7FFFFFFFFFFFFFFF, 027F", "0123456789ABCDEF, 0C7F", "FEDCBA9876543211, 047F"})
    void fildThenFistpCopiesAnyIntegerAtAnyPrecision(String bits, String control) {
        check(
                "fctrl=" + control + "; memory=" + bits + "; fild m64int; memory=00000000000000000000;"
                        + "fistp m64int; packed?; flags?",
                "0000" + bits + " []");
    }

    @Test
    void precisionControlRoundsTheFiveOperationsAndKeepsTheExponentRange() {
        check("fctrl=007F;" + THREE + "fld1; fdiv st,st(1); st0?", "3FFD.AAAAAB");
        check("fctrl=027F;" + THREE + "0FFF.8; fdiv st,st(1); st0?", "0FFD.AAAAAAAAAAAAA8");
        check("fctrl=007F; 7001.8; 3FFF.8; fadd st,st(1); st0?; flags?", "7001.8 [P]");
        check("fctrl=007F; 4000.8; fsqrt; st0?", "3FFF.B504F3");
    }

    @Test
    void precisionControlLeavesOtherInstructionsAlone() {
        check("fctrl=007F; memory=00999999999999999999; fbld m80bcd; st0?", "403A.DE0B6B3A763FFFF");
        check("fctrl=007F; fld1; 3FFF.8000000000000001; fscale; st0?", "4000.8000000000000001");
        check("fctrl=007F; fld1; 3FFF.C000000000000001; fprem; st0?", "3FFE.8000000000000002");
    }

    @Test
    void invalidAndZeroDivideAreFlagged() {
        check("BFFF.8; fsqrt; st0?; flags?", "FFFF.C [I]");
        check("fldz; fld1; fdiv st,st(1); st0?; flags?", "7FFF.8 [Z]");
    }

    @Test
    void theQuotientsBitsGoToC0C3AndC1() {
        check(THREE + "4002.D; fprem; st0?; c3210?", "3FFF.8 0001");
        check(THREE + "4001.E; fprem; st0?; c3210?", "3FFF.8 1000");
        check(THREE + "4002.E; fprem1; st0?; c3210?", "BFFF.8 0011");
    }

    /** 2^70 is one more than a multiple of three, with a quotient that is 5 modulo 8. */
    @Test
    void c2IsSetOnlyWhileTheReductionIsPartial() {
        check(THREE + "4045.8; fprem; c3210?; fprem; c3210?; st0?", "0100 0011 3FFF.8");
    }

    @Test
    void scalingZero() {
        check("7FFF.8; fldz; fscale; st0?; flags?", "FFFF.C [I]");
        check("4001.A; fldz; fchs; fscale; fxam; c3210?; flags?", "1010 []");
    }

    @Test
    void fbstpRoundsAndKeepsTheSignOfZero() {
        check("BFFB.CCCCCCCCCCCCCCCD; fbstp m80bcd; packed?", "80000000000000000000");
        check("fctrl=077F; BFFB.CCCCCCCCCCCCCCCD; fbstp m80bcd; packed?", "80000000000000000001");
    }

    @Test
    void aPseudoDenormalRoundsToZero() {
        check("0000.8; frndint; fxam; c3210?; flags?", "1000 [DP]");
    }

    /** FLDPI exceeds the 66-bit pi by 2^-64, and the true one by a little less. */
    @Test
    void anglesAreReducedByThe66BitPi() {
        check("fldpi; fsin; st0?", "BFBF.8");
        check("fldpi; fptan; st1?", "3FBF.8");
        check("3FFF.C90FDAA22168C235; fcos; st0?", "BFBE.8");
    }

    @Test
    void anUnmaskedExceptionTrapsAtTheNextInstructionBeforeItStores() {
        check(
                "fctrl=035F;" + THREE + "fld1; fdiv st,st(1); memory=12345678; fstp m32real; single?; fstat?",
                "before fstp m32real 12345678 B2A0");
    }

    @Test
    void aTrapNamesTheUnmaskedExceptions() {
        try (X87Bench bench = new X87Bench(Chip.I387, EngineOptions.INTERPRETER)) {
            bench.set("fctrl", 0x0377);
            bench.push("7FFE.8000000000000001");
            Trap trap = bench.run(0xD8C8, 0xDFE0, EscapeHandover.WAIT).orElseThrow();
            assertEquals(
                    Flags.OVERFLOW,
                    assertInstanceOf(CoprocessorTrap.class, trap).exceptions());
            assertEquals(0xB8A8, bench.ax.get());
            assertEquals("5FFD.8000000000000002", bench.st(0));
        }
    }

    @Test
    void aStoreThatFaultsLeavesTheStackAlone() {
        try (X87Bench bench = new X87Bench(Chip.I387, EngineOptions.INTERPRETER)) {
            bench.push("7FFE.8000000000000001");
            bench.memory.protect(X87Bench.DATA, Memory.PAGE_SIZE, Access.READ.bit());
            assertInstanceOf(
                    MemoryFault.class,
                    bench.run(X87Bench.withMemory(0xDD, 3, 0)).orElseThrow());
            assertEquals(0x3800, bench.get("fstat"));
        }
    }

    @Test
    void aDebuggerReadsAndWritesInStackOrder() {
        try (X87Bench bench = new X87Bench(Chip.I387, EngineOptions.INTERPRETER)) {
            bench.run(0xD9EE, 0xD9E8);
            assertEquals(0x4FFF, bench.get("ftag"));
            bench.state.find("st1").orElseThrow().writeAll(X87Bench.real("4000.C000000000000000"));
            assertEquals(0x0FFF, bench.get("ftag"));
            bench.run(0xD8E1);
            assertEquals("C000.8000000000000000", bench.st(0));
        }
    }

    private static void check(String steps, String expected) {
        assertEquals(expected, Script.run(Chip.I387, steps), steps);
        assertEquals(expected, Script.run(Chip.P6, steps), steps);
    }
}
