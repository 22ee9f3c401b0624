package dev.escapade.monitor.sparc;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Plugin;
import dev.escapade.coprocessor.Port;
import dev.escapade.engine.Core;
import dev.escapade.engine.EngineOptions;
import dev.escapade.fpu.grfpu.Grfpu;
import dev.escapade.fpu.grfpu.GrfpuLite;
import dev.escapade.fpu.v8.V8Fpu;
import dev.escapade.ir.State;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import dev.escapade.sparc.ProcessorState;
import dev.escapade.sparc.SparcCpu;
import dev.escapade.sparc.Windows;
import dev.escapade.testing.BareSocket;
import dev.escapade.testing.Bench;
import java.nio.ByteOrder;
import java.util.Optional;

/** A LEON3 with an FPU and two areas of memory, and nothing else. */
final class SparcBench {
    static final int CODE = 0x4000_0000;
    static final int DATA = 0x5000_0000;
    static final int AREA = 0x1_0000;

    final Memory memory = new Memory(ByteOrder.BIG_ENDIAN, Long.MAX_VALUE);
    final State state;
    final SparcCpu cpu;
    final Bench bench;

    enum Fpu {
        V8,
        GRFPU,
        GRFPU_LITE
    }

    SparcBench(Fpu fpu, boolean completed, EngineOptions options) {
        memory.map(CODE, AREA, Access.ALL);
        memory.map(DATA, AREA, Access.ALL);
        Core core = Core.of(memory);
        state = core.state();
        Plugin plugin = switch (fpu) {
            case V8 -> new V8Fpu();
            case GRFPU -> new Grfpu();
            case GRFPU_LITE -> new GrfpuLite();
        };
        Coprocessor chip = plugin.create(new BareSocket(Port.FPOP, state, ByteOrder.BIG_ENDIAN, completed));
        cpu = new SparcCpu(
                core, completed ? Windows.Use.PROCESS : Windows.Use.BOARD, Optional.of(chip), Optional.empty());
        cpu.psr().set(ProcessorState.EF | ProcessorState.S);
        cpu.jump(CODE);
        bench = new Bench(core, cpu, options);
    }
}
