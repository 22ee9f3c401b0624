package dev.escapade.fpu.x87;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.engine.EngineOptions;
import dev.escapade.engine.Statistics;
import dev.escapade.fpu.x87.isa.Chip;
import dev.escapade.ir.Register;
import dev.escapade.testing.HotSpot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fast path leaves the same memory, registers and traps as the reference, interpreted and compiled. */
class FastPathTest {
    /** Raise it for a longer search. */
    private static final int PROGRAMS = Integer.getInteger("escapade.programs", 60);

    private static final EngineOptions REFERENCE = EngineOptions.INTERPRETER.withoutFastPaths();
    private static final EngineOptions COMPILED =
            EngineOptions.JIT.compilingAfter(20).countingOperations();

    private record Outcome(byte[] memory, Map<String, Object> registers, Statistics statistics) {}

    @ParameterizedTest
    @EnumSource
    void shortProgramsAgreeWithTheReference(Chip chip) {
        long operations = 0;
        long slow = 0;
        for (int n = 0; n < (chip == Chip.P6 ? PROGRAMS : PROGRAMS / 6); n++) {
            long seed = 1_000_000L * chip.ordinal() + n;
            RandomProgram program = new RandomProgram(seed, 5 + n % 20);
            byte[] records = program.records(1500);
            Outcome expected = run(chip, REFERENCE, program, records, 1);
            assertSame(seed, program, expected, run(chip, EngineOptions.INTERPRETER, program, records, 1));
            Outcome compiled = run(chip, COMPILED, program, records, 1);
            assertSame(seed, program, expected, compiled);
            operations += compiled.statistics.operations();
            slow += compiled.statistics.slowOperations();
        }
        assertTrue(slow < operations / 3, slow + " of " + operations + " operations left the fast path");
    }

    @Test
    void codeThatC2HasCompiledAgreesWithTheReference() {
        for (long seed = 0; seed < PROGRAMS / 30; seed++) {
            RandomProgram program = new RandomProgram(seed, 30);
            byte[] records = program.records(4000);
            Outcome expected = run(Chip.P6, REFERENCE, program, records, 1);
            assertSame(seed, program, expected, run(Chip.P6, COMPILED, program, records, 5000));
        }
    }

    /** Makes passes from the same state until there have been enough, or two since C2 compiled something. */
    private static Outcome run(Chip chip, EngineOptions options, RandomProgram program, byte[] records, int passes) {
        try (X87Bench machine = new X87Bench(chip, options)) {
            machine.load(program.words());
            Set<String> optimised = passes > 1 ? HotSpot.optimisedRegions() : Set.of();
            List<Register> stored = machine.state.stored();
            List<Long> start = stored.stream().map(Register::read).toList();
            List<Integer> traps = new ArrayList<>();
            int since = 0;
            for (int pass = 0; pass < passes && since < 20; pass++) {
                for (int i = 0; i < stored.size(); i++) {
                    stored.get(i).write(start.get(i));
                }
                traps.clear();
                machine.memory.write(X87Bench.DATA, records, 0, records.length);
                long instructions = (long) (program.words().length - 4) * (records.length / RandomProgram.RECORD - 1);
                machine.bench.run(instructions, trap -> resume(machine, (CoprocessorTrap) trap, traps));
                since += since > 0 || (passes > 1 && !optimised.containsAll(HotSpot.optimisedRegions())) ? 1 : 0;
            }
            assertTrue(passes == 1 || since > 0, "C2 compiled nothing");
            Map<String, Object> registers = new LinkedHashMap<>();
            machine.state
                    .visible()
                    .forEach(register ->
                            registers.put(register.name(), register.readAll().toString(16)));
            registers.put("traps", traps.hashCode());
            byte[] memory = new byte[records.length];
            machine.memory.read(X87Bench.DATA, memory, 0, memory.length);
            return new Outcome(memory, registers, machine.bench.statistics());
        }
    }

    /** Notes the trap and the pointers, and goes on with the next record and an empty stack. */
    private static void resume(X87Bench machine, CoprocessorTrap trap, List<Integer> traps) {
        traps.addAll(List.of(trap.exceptions(), machine.state.programCounter().get(), machine.get("fstat")));
        traps.addAll(List.of(machine.get("fioff"), machine.get("fooff"), machine.get("fop")));
        machine.set("fstat", 0);
        machine.set("ftag", 0xFFFF);
        machine.base.set(machine.base.get() + RandomProgram.RECORD);
        machine.state.programCounter().set(X87Bench.CODE);
    }

    private static void assertSame(long seed, RandomProgram program, Outcome expected, Outcome actual) {
        int at = Arrays.mismatch(expected.memory, actual.memory);
        if (at >= 0) {
            int from = at - at % RandomProgram.RECORD;
            String listing = Arrays.stream(program.words())
                    .mapToObj(Integer::toHexString)
                    .toList()
                    .toString();
            int offset = (at - from) & -Long.BYTES;
            assertEquals(
                    words(expected.memory, from + offset, 2),
                    words(actual.memory, from + offset, 2),
                    "seed %d, offset %x%nprogram %s%nrecord %s%n"
                            .formatted(seed, offset, listing, words(expected.memory, from, offset / Long.BYTES)));
        }
        assertEquals(expected.registers, actual.registers, "seed " + seed);
    }

    private static List<String> words(byte[] memory, int from, int count) {
        ByteBuffer buffer = ByteBuffer.wrap(memory).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(0, count)
                .mapToObj(i -> Long.toHexString(buffer.getLong(from + Long.BYTES * i)))
                .toList();
    }
}
