package dev.escapade.monitor.engine;

import static dev.escapade.monitor.engine.Mips.ADD;
import static dev.escapade.monitor.engine.Mips.COMPARE;
import static dev.escapade.monitor.engine.Mips.DIV;
import static dev.escapade.monitor.engine.Mips.DOUBLE;
import static dev.escapade.monitor.engine.Mips.NOP;
import static dev.escapade.monitor.engine.Mips.SINGLE;
import static dev.escapade.monitor.engine.Mips.cfc1;
import static dev.escapade.monitor.engine.Mips.cop1;
import static dev.escapade.monitor.engine.Mips.ctc1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.coprocessor.CoprocessorTrap.Kind;
import dev.escapade.engine.EngineOptions;
import dev.escapade.monitor.engine.MipsBench.Chips;
import dev.escapade.softfloat.Flags;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The MIPS FPUs against the LR3010 data sheet and the MIPS32 architecture. */
class MipsFpuTest {
    private static final long UNTOUCHED = 0x1234_5678_9ABC_DEF0L;
    private static final int CONDITION = 1 << 23;

    /** In FCR31, from the right: rounding 2 bits, then flags 5, enables 5 and cause 6, each ordered I U O Z V E. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        0/0 is the legacy default NaN      | R3000      | d | 3  | 0                | 0                | 00000 | 7FF7FFFFFFFFFFFF | 10040 |
        and so in single                   | MIPS32     | s | 3  | 0                | 0                | 00000 | 7FBFFFFF         | 10040 |
        a set top fraction bit signals     | MIPS32     | d | 0  | 7FF8000000000000 | 0                | 00000 | 7FF7FFFFFFFFFFFF | 10040 |
        a clear one is quiet               | BARE_R3000 | d | 0  | 0                | 7FF0000000000123 | 00000 | 7FF0000000000123 | 00000 |
        untrapped 1/0 sets cause and flag  | BARE_R3000 | s | 3  | 3F800000         | 0                | 00000 | 7F800000         | 08020 |
        untrapped overflow toward zero     | BARE_R3000 | s | 2  | 7F000000         | 7F000000         | 00001 | 7F7FFFFF         | 05015 |
        cause is replaced and flags stay   | R3000      | s | 0  | 3F800000         | 3F800000         | 1F07C | 40000000         | 0007C |
        a trap on the R3010 sets the flag  | R3000      | s | 3  | 3F800000         | 0                | 00400 |                  | 08420 | EXCEPTION
        a trap on MIPS32 does not          | MIPS32     | s | 3  | 3F800000         | 0                | 00400 |                  | 08400 | EXCEPTION
        inexact traps though already flagged | MIPS32   | s | 3  | 3F800000         | 40400000         | 00084 |                  | 01084 | EXCEPTION
        trapped invalid is no hard case    | BARE_R3000 | d | 3  | 0                | 0                | 00800 |                  | 10840 | EXCEPTION
        untrapped invalid is               | BARE_R3000 | d | 3  | 0                | 0                | 00000 |                  | 20000 | UNIMPLEMENTED
        so is a denormal operand           | BARE_R3000 | s | 0  | 1                | 3F800000         | 00004 |                  | 20004 | UNIMPLEMENTED
        so is underflow                    | BARE_R3000 | s | 2  | 00800001         | 3F000000         | 00100 |                  | 20100 | UNIMPLEMENTED
        so is an exact tiny difference     | BARE_R3000 | s | 1  | 00800001         | 00800000         | 00004 |                  | 20004 | UNIMPLEMENTED
        so is overflow on convert          | BARE_R3000 | s | 36 | 4F000000         | 0                | 00000 |                  | 20000 | UNIMPLEMENTED
        so is square root                  | BARE_R3000 | s | 4  | 40800000         | 0                | 00000 |                  | 20000 | UNIMPLEMENTED
        the kernel completes underflow     | R3000      | s | 2  | 00800001         | 3F000000         | 00000 | 00400000         | 0300C |
        and traps it if enabled            | R3000      | s | 1  | 00800001         | 00800000         | 00104 |                  | 0210C | EXCEPTION
        and overflow on convert            | R3000      | s | 36 | CF800000         | 0                | 00000 | 7FFFFFFF         | 10040 |
        and square root                    | R3000      | s | 4  | 40800000         | 0                | 00000 | 40000000         | 00000 |
        a reserved function is illegal     | MIPS32     | s | 31 | 0                | 0                | 00000 |                  | 00000 | RESERVED
        MOV does not look at its operand   | BARE_R3000 | s | 6  | 7FC00000         | 0                | 01000 | 7FC00000         | 01000 |
        NEG does                           | MIPS32     | s | 7  | 7FC00000         | 0                | 01000 | 7FBFFFFF         | 10040 |
        x - x is -0 when rounding down     | R3000      | s | 1  | 3F800000         | 3F800000         | 00007 | 80000000         | 00007 |
        FS flushes a tiny result           | MIPS32     | s | 1  | 00800001         | 00800000         | 1000004 | 0              | 100300C |
        """)
    void operation(
            String name,
            Chips chips,
            char format,
            int function,
            String a,
            String b,
            String before,
            String result,
            String after,
            Kind trap) {
        MipsBench machine = new MipsBench(chips, EngineOptions.JIT.compilingAfter(2));
        for (int run = 0; run < 4; run++) {
            machine.load(cop1(format == 'd' ? DOUBLE : SINGLE, function, 4, 0, 2));
            machine.setPair(0, hex(a));
            machine.setPair(2, hex(b));
            machine.setPair(4, UNTOUCHED);
            machine.set("fcsr", hex(before));
            assertEquals(Optional.ofNullable(trap), machine.run().map(CoprocessorTrap::kind));
            long kept = format == 'd' ? 0 : UNTOUCHED >>> 32 << 32;
            assertEquals(result == null ? UNTOUCHED : kept | hex(result), machine.pair(4));
            assertEquals(Long.toHexString(hex(after)), Long.toHexString(machine.get("fcsr")));
        }
    }

    /** The truth of each condition for less, equal, greater and unordered, and whether unordered is invalid. */
    @ParameterizedTest
    @CsvSource({
        "0, FFFF, false", "1, FFFT, false", "2, FTFF, false", "3, FTFT, false", "4, TFFF, false", "5, TFFT, false",
        "6, TTFF, false", "7, TTFT, false", "8, FFFF, true", "9, FFFT, true", "10, FTFF, true", "11, FTFT, true",
        "12, TFFF, true", "13, TFFT, true", "14, TTFF, true", "15, TTFT, true"
    })
    void comparison(int condition, String truth, boolean signals) {
        MipsBench machine = new MipsBench(Chips.R3000, EngineOptions.JIT.compilingAfter(2));
        long[] operands = {hex("BFF0000000000000"), Long.MIN_VALUE, 1, hex("7FF0000000000001")};
        for (int run = 0; run < 4 * operands.length; run++) {
            int relation = run % operands.length;
            boolean holds = truth.charAt(relation) == 'T';
            machine.load(cop1(DOUBLE, COMPARE + condition, 0, 0, 2));
            machine.setPair(0, operands[relation]);
            machine.set("fcsr", holds ? 0 : CONDITION);
            machine.run();
            assertEquals((holds ? CONDITION : 0) | (signals && relation == 3 ? 0x10040 : 0), machine.get("fcsr"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aComparisonThatTrapsLeavesTheConditionBitAlone(Chips chips) {
        MipsBench machine = new MipsBench(chips, EngineOptions.INTERPRETER).load(cop1(SINGLE, COMPARE + 12, 0, 0, 0));
        machine.set("f0", 0x7F80_0001);
        machine.set("fcsr", CONDITION | 0x800);
        assertEquals(Flags.INVALID, machine.run().orElseThrow().exceptions());
        assertEquals(CONDITION, machine.get("fcsr") & CONDITION);
    }

    @ParameterizedTest
    @CsvSource({"08400, EXCEPTION", "20000, UNIMPLEMENTED", "08200,"})
    void writingAnEnabledCauseBitTraps(String value, Kind trap) {
        MipsBench machine = new MipsBench(Chips.BARE_R3000, EngineOptions.JIT.compilingAfter(2));
        for (int run = 0; run < 5; run++) {
            machine.set("fcsr", 0);
            machine.cpu.setRegister(1, run < 4 ? 0 : (int) hex(value));
            assertEquals(
                    Optional.ofNullable(run < 4 ? null : trap),
                    machine.load(ctc1(1, 31)).run().map(CoprocessorTrap::kind));
        }
        assertEquals(hex(value), machine.get("fcsr"));
    }

    @ParameterizedTest
    @CsvSource({"BARE_R3000, 3, 0081F07F", "MIPS32, 147, FF81F07F"})
    void controlRegistersHaveTheirChipsBits(Chips chips, int implementation, String writable) {
        MipsBench machine = new MipsBench(chips, EngineOptions.INTERPRETER);
        machine.cpu.setRegister(1, 0xFFFD_F07F);
        machine.load(ctc1(1, 31), ctc1(1, 0), cfc1(2, 31), cfc1(3, 0), NOP).run();
        assertEquals((int) hex(writable), machine.cpu.register(2));
        assertEquals(implementation, machine.cpu.register(3) >> 8 & 0xFF);
    }

    @Test
    void mips32ShowsPartsOfTheStatusInThreeMoreRegisters() {
        MipsBench machine = new MipsBench(Chips.MIPS32, EngineOptions.INTERPRETER);
        machine.cpu.setRegister(1, 0x81);
        machine.cpu.setRegister(2, 0x806);
        machine.load(ctc1(1, 25), ctc1(2, 28), cfc1(3, 25), cfc1(4, 28), cfc1(5, 26))
                .run();
        assertEquals(0x8180_0802L, machine.get("fcsr"));
        assertEquals(
                List.of(0x81, 0x806, 0),
                List.of(machine.cpu.register(3), machine.cpu.register(4), machine.cpu.register(5)));
    }

    @Test
    void theGuestReadsTheCauseOfTheLastFastOperation() {
        MipsBench machine =
                new MipsBench(Chips.R3000, EngineOptions.JIT.compilingAfter(2).countingOperations());
        for (int run = 0; run < 4; run++) {
            machine.set("fcsr", 4);
            machine.set("f0", 0x3F80_0000);
            machine.set("f2", 0x4040_0000);
            machine.load(cop1(SINGLE, DIV, 4, 0, 2), cfc1(1, 31), cop1(SINGLE, ADD, 4, 0, 2), cfc1(2, 31), NOP)
                    .run();
            assertEquals(List.of(0x1004, 0x0004), List.of(machine.cpu.register(1), machine.cpu.register(2)));
        }
        assertEquals(8, machine.bench.statistics().operations());
        assertEquals(0, machine.bench.statistics().slowOperations());
    }

    private static long hex(String digits) {
        return Long.parseUnsignedLong(digits, 16);
    }
}
