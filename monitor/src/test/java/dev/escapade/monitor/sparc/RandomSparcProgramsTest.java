package dev.escapade.monitor.sparc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.engine.EngineOptions;
import dev.escapade.ir.Register;
import dev.escapade.sparc.Windows;
import dev.escapade.testing.HotSpot;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Compiled code and its fast paths agree with the interpreter running soft float alone. */
class RandomSparcProgramsTest {
    @Property(tries = 12, seed = "8", shrinking = ShrinkingMode.OFF)
    void manyProgramsAgree(@ForAll long seed, @ForAll SparcBench.Fpu fpu, @ForAll boolean completed) {
        Pair pair = new Pair(seed, fpu, completed, 5);
        for (int slice = 0; slice < 4; slice++) {
            pair.runAndCompare(20_011);
        }
        assertTrue(pair.compiled.bench.statistics().compiledInstructions() > 0);
    }

    @Property(tries = 3, seed = "1992", shrinking = ShrinkingMode.OFF)
    void programsStillAgreeOnceC2HasCompiledThem(
            @ForAll long seed, @ForAll SparcBench.Fpu fpu, @ForAll boolean completed) {
        Set<String> before = HotSpot.optimisedRegions();
        Pair pair = new Pair(seed, fpu, completed, 400);
        for (int slice = 0; before.containsAll(HotSpot.optimisedRegions()); slice++) {
            assertTrue(slice < 1000, "C2 never compiled a region");
            pair.runAndCompare(1_000_003);
        }
        pair.runAndCompare(3_000_000);
    }

    private static final class Pair {
        final SparcBench reference;
        final SparcBench compiled;

        Pair(long seed, SparcBench.Fpu fpu, boolean completed, int threshold) {
            RandomSparcProgram program = new RandomSparcProgram(seed);
            reference = new SparcBench(fpu, completed, EngineOptions.INTERPRETER.withoutFastPaths());
            compiled = new SparcBench(fpu, completed, EngineOptions.JIT.compilingAfter(threshold));
            program.loadInto(reference);
            program.loadInto(compiled);
        }

        void runAndCompare(int instructions) {
            assertEquals(advance(reference, instructions), advance(compiled, instructions));
        }
    }

    /** Runs on past every trap, and describes all that the guest could observe. */
    private static Map<String, Long> advance(SparcBench machine, int instructions) {
        Map<String, Long> observed = new TreeMap<>();
        Register queue = machine.state.find("fq").orElseThrow();
        Register status = machine.state.find("fsr").orElseThrow();
        machine.bench.run(instructions, trap -> {
            long details = machine.cpu.pc()
                    ^ status.read() << 8
                    ^ queue.read()
                    ^ machine.cpu.psr().get();
            observed.merge(machine.cpu.typeOf(trap).label(), details, (earlier, now) -> 31 * earlier + now);
            if (trap instanceof CoprocessorTrap) {
                queue.write(0);
            } else {
                machine.cpu.skip();
            }
        });
        machine.state.visible().forEach(register -> observed.put(register.name(), register.read()));
        for (int i = 0; i < 16 * Windows.NWINDOWS; i++) {
            observed.merge(
                    "windows",
                    (long) machine.cpu.windows().get(i / 16, 16 + i % 16),
                    (earlier, now) -> 31 * earlier + now);
        }
        byte[] data = new byte[SparcBench.AREA];
        machine.memory.read(SparcBench.DATA, data, 0, data.length);
        observed.put("memory", (long) Arrays.hashCode(data));
        return observed;
    }
}
