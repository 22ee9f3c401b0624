package dev.escapade.monitor.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.engine.EngineOptions;
import dev.escapade.testing.HotSpot;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Compiled code and its fast paths agree with the interpreter running soft float alone. */
class RandomProgramsTest {
    @Property(tries = 40, seed = "2026", shrinking = ShrinkingMode.OFF)
    void manyProgramsAgree(@ForAll long seed, @ForAll MipsBench.Chips chips) {
        Pair pair = new Pair(seed, chips, 5);
        for (int slice = 0; slice < 4; slice++) {
            pair.runAndCompare(20_011);
        }
        assertTrue(pair.compiled.machine.bench.statistics().compiledInstructions() > 0);
    }

    @Property(tries = 6, seed = "1220", shrinking = ShrinkingMode.OFF)
    void programsStillAgreeOnceC2HasCompiledThem(@ForAll long seed, @ForAll MipsBench.Chips chips) {
        Set<String> before = HotSpot.optimisedRegions();
        Pair pair = new Pair(seed, chips, 400);
        for (int slice = 0; before.containsAll(HotSpot.optimisedRegions()); slice++) {
            assertTrue(slice < 1000, "C2 never compiled a region");
            pair.runAndCompare(1_000_003);
        }
        pair.runAndCompare(5_000_000);
    }

    private static final class Pair {
        final Run reference;
        final Run compiled;

        Pair(long seed, MipsBench.Chips chips, int threshold) {
            RandomProgram program = new RandomProgram(seed, chips);
            reference = new Run(program, chips, EngineOptions.INTERPRETER.withoutFastPaths());
            compiled = new Run(program, chips, EngineOptions.JIT.compilingAfter(threshold));
        }

        void runAndCompare(int instructions) {
            assertEquals(reference.advance(instructions), compiled.advance(instructions));
        }
    }

    private static final class Run {
        final MipsBench machine;
        private long traps;

        Run(RandomProgram program, MipsBench.Chips chips, EngineOptions options) {
            machine = new MipsBench(chips, options.countingOperations());
            program.loadInto(machine);
        }

        /** Runs on, skipping instructions that trap, and describes all that the guest could observe. */
        Map<String, Long> advance(int instructions) {
            machine.bench.run(instructions, trap -> {
                traps = (traps * 31 + machine.cpu.pc()) * 31 + machine.get("fcsr");
                machine.cpu.skip();
            });
            Map<String, Long> observed = new TreeMap<>();
            machine.state.visible().forEach(register -> observed.put(register.name(), register.read()));
            byte[] data = new byte[MipsBench.AREA];
            machine.memory.read(MipsBench.DATA, data, 0, data.length);
            observed.put("memory", (long) Arrays.hashCode(data));
            observed.put("traps", traps);
            observed.put("operations", machine.bench.statistics().operations());
            return observed;
        }
    }
}
