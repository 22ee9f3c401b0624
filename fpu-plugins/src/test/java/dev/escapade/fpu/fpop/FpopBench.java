package dev.escapade.fpu.fpop;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.CoprocessorTrap;
import dev.escapade.coprocessor.Handover;
import dev.escapade.coprocessor.Plugin;
import dev.escapade.coprocessor.Port;
import dev.escapade.engine.Core;
import dev.escapade.engine.EngineOptions;
import dev.escapade.fpu.grfpu.Grfpu;
import dev.escapade.fpu.grfpu.GrfpuLite;
import dev.escapade.fpu.v8.V8Fpu;
import dev.escapade.graph.Instruction;
import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.State;
import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import dev.escapade.memory.MemoryFault;
import dev.escapade.testing.BareSocket;
import dev.escapade.testing.Bench;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A SPARC FPU behind the smallest host that can feed it: a list of instructions, and one memory operand. */
final class FpopBench {
    static final int OPERAND = 0x1000;

    private static final Trap END = new MemoryFault(0, Access.EXECUTE);

    final Memory memory = new Memory(ByteOrder.BIG_ENDIAN, Memory.PAGE_SIZE);

    private final State state;
    private final Coprocessor fpu;
    private final IntRegister taken;
    private final Bench bench;
    private final Map<List<Integer>, Integer> starts = new HashMap<>();
    private final Map<Integer, Integer> words = new HashMap<>();

    FpopBench(String name, boolean completed) {
        memory.map(OPERAND, Memory.PAGE_SIZE, Access.ALL);
        Core core = Core.of(memory);
        state = core.state();
        state.show(state.programCounter());
        taken = state.show(state.declareInt("taken"));
        Plugin plugin = Stream.of(new V8Fpu(), new Grfpu(), new GrfpuLite())
                .filter(chip -> chip.name().equals(name))
                .findFirst()
                .orElseThrow();
        fpu = plugin.create(new BareSocket(Port.FPOP, state, ByteOrder.BIG_ENDIAN, completed));
        bench = new Bench(core, Step::new, EngineOptions.JIT.compilingAfter(2));
    }

    /** Runs instructions at consecutive addresses, and returns the trap that stopped them early. */
    Optional<CoprocessorTrap> run(Integer... program) {
        int start = starts.computeIfAbsent(List.of(program), unused -> 0x10_0000 + 0x100 * starts.size());
        for (int i = 0; i < program.length; i++) {
            words.put(start + 4 * i, program[i]);
        }
        state.programCounter().set(start);
        return bench.run(1_000_000).filter(CoprocessorTrap.class::isInstance).map(CoprocessorTrap.class::cast);
    }

    long get(String register) {
        return state.find(register).orElseThrow().read();
    }

    void set(String register, long bits) {
        state.find(register).orElseThrow().write(bits);
    }

    /** Fills registers from {@code first} on with eight hexadecimal digits each. */
    void fill(int first, String digits) {
        for (int i = 0; i < digits.length() / 8; i++) {
            set("f" + (first + i), Long.parseLong(digits.substring(8 * i, 8 * i + 8), 16));
        }
    }

    String digits(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(i -> "%08X".formatted(get("f" + i)))
                .collect(Collectors.joining());
    }

    private final class Step implements Instruction {
        private final int address;

        Step(int address) {
            this.address = address;
        }

        @Override
        public int length() {
            return 4;
        }

        @Override
        public void translate(Code code) {
            if (words.containsKey(address)) {
                fpu.translate(code, new Host(code, words.get(address), address, taken));
            } else {
                code.trap(END);
            }
        }
    }

    private record Host(Code code, int word, int address, IntRegister taken) implements Handover {
        @Override
        public I32 load(Width width, int offset) {
            return code.load(width, code.constant(OPERAND + offset));
        }

        @Override
        public void store(Width width, int offset, I32 value) {
            code.store(width, code.constant(OPERAND + offset), value);
        }

        @Override
        public I32 register(int number) {
            throw new AssertionError("a SPARC FPU reads no CPU register");
        }

        @Override
        public void setRegister(int number, I32 value) {
            throw new AssertionError("a SPARC FPU writes no CPU register");
        }

        @Override
        public void condition(Bool holds) {
            code.set(taken, holds.toBit());
        }
    }
}
