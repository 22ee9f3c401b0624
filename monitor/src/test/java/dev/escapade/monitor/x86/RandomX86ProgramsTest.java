package dev.escapade.monitor.x86;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.engine.EngineOptions;
import dev.escapade.testing.HotSpot;
import dev.escapade.x86.SegmentRegister;
import dev.escapade.x86.X86Cpu;
import dev.escapade.x86.X86Model;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiled code, with its direct comparisons, agrees with the interpreter, which works every flag out. */
class RandomX86ProgramsTest {
    private static final int PROGRAMS = Integer.getInteger("escapade.randomPrograms", 4);

    @ParameterizedTest
    @CsvSource({"I8086, false", "I80186, false", "I686, false", "I686, true"})
    void manyProgramsAgree(X86Model model, boolean flat) {
        for (long seed = 0; seed < PROGRAMS; seed++) {
            Run reference = new Run(seed, model, flat, EngineOptions.INTERPRETER.withoutFastPaths());
            Run compiled = new Run(seed, model, flat, EngineOptions.JIT.compilingAfter(5));
            for (int slice = 0; slice < 4; slice++) {
                assertEquals(reference.advance(20_011), compiled.advance(20_011), "seed " + seed);
            }
            assertTrue(compiled.machine.bench.statistics().compiledInstructions() > 20_000, "seed " + seed);
        }
    }

    @ParameterizedTest
    @CsvSource({"I8086, false", "I686, true"})
    void programsStillAgreeOnceC2HasCompiledThem(X86Model model, boolean flat) {
        Set<String> before = HotSpot.optimisedRegions();
        Run reference = new Run(1220, model, flat, EngineOptions.INTERPRETER.withoutFastPaths());
        Run compiled = new Run(1220, model, flat, EngineOptions.JIT.compilingAfter(400));
        for (int slice = 0; before.containsAll(HotSpot.optimisedRegions()); slice++) {
            assertTrue(slice < 1000, "C2 never compiled a region");
            assertEquals(reference.advance(1_000_003), compiled.advance(1_000_003));
        }
        assertEquals(reference.advance(3_000_000), compiled.advance(3_000_000));
    }

    private static final class Run {
        final X86Bench machine;
        private final RandomProgram program;
        private long traps;

        Run(long seed, X86Model model, boolean flat, EngineOptions options) {
            machine = new X86Bench(model, flat, options);
            program = new RandomProgram(
                    seed * 0x9E37_79B9_7F4A_7C15L + model.name().hashCode(), machine, flat);
        }

        /** Runs on, skipping instructions that trap, and describes all that the guest could observe. */
        Map<String, Long> advance(int instructions) {
            X86Cpu cpu = machine.cpu;
            machine.bench.run(instructions, trap -> {
                traps = (traps * 31 + cpu.ip()) * 31 + cpu.flags();
                cpu.jump(cpu.ip() + program.lengths.get(cpu.linear(SegmentRegister.CS, cpu.ip())));
            });
            Map<String, Long> observed = new TreeMap<>();
            machine.core.state().visible().forEach(register -> observed.put(register.name(), register.read()));
            byte[] data = new byte[RandomProgram.DATA_SIZE];
            machine.memory.read(0, data, 0, data.length);
            observed.put("memory", (long) Arrays.hashCode(data));
            observed.put("traps", traps);
            return observed;
        }
    }
}
