package dev.escapade.sparc;

import dev.escapade.Refusal;
import dev.escapade.coprocessor.Port;
import dev.escapade.engine.Core;
import dev.escapade.engine.Engine;
import dev.escapade.host.Gateway;
import dev.escapade.loader.ElfImage;
import dev.escapade.loader.FileKinds;
import dev.escapade.machine.Family;
import dev.escapade.machine.FpuChoice;
import dev.escapade.machine.Machine;
import dev.escapade.machine.Model;
import dev.escapade.machine.Order;
import dev.escapade.machine.Parts;
import dev.escapade.machine.Program;
import dev.escapade.memory.Memory;
import dev.escapade.sparc.linux.SparcLinux;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** The SPARC processors, and the machines that are built on them. */
public final class SparcFamily implements Family {
    private static final Model LEON3 = new Model("leon3", "SPARC V8 with multiply, divide and CASA");
    private static final Model LINUX = new Model("linux", "a Linux sparc process");
    private static final int EM_SPARC = 2;
    private static final int EM_SPARC32PLUS = 18;
    private static final int EM_SPARCV9 = 43;

    /** For {@link java.util.ServiceLoader}. */
    public SparcFamily() {}

    @Override
    public List<Model> cpus() {
        return List.of(LEON3);
    }

    @Override
    public List<Model> machines() {
        return List.of(LINUX);
    }

    @Override
    public Port fpuPort() {
        return Port.FPOP;
    }

    @Override
    public Optional<Parts> recognise(Program program) {
        int machine = FileKinds.elfMachine(program.bytes()).orElse(0);
        if (machine == EM_SPARC32PLUS || machine == EM_SPARCV9) {
            throw new Refusal(
                    program.name() + " is built for SPARC " + (machine == EM_SPARCV9 ? "V9" : "V8+"),
                    "build it and its libraries with -m32 -mcpu=v8");
        }
        return machine == EM_SPARC ? Optional.of(new Parts(LEON3.name(), "v8", LINUX.name())) : Optional.empty();
    }

    @Override
    public Machine assemble(Order order, Parts parts, FpuChoice fpu) {
        ElfImage program = new ElfImage(order.program().name(), order.program().bytes());
        Core core = Core.of(new Memory(ByteOrder.BIG_ENDIAN, order.memoryLimit()));
        SparcCpu cpu = new SparcCpu(
                core, SparcLinux.WINDOWS, fpu.plug(core.state(), ByteOrder.BIG_ENDIAN, true), Optional.empty());
        Engine engine = new Engine(core, cpu, order.engine(), order.host().warnings());
        return new Machine(parts, engine, new SparcLinux(order, program, cpu, core, engine, new Gateway(order.host())));
    }
}
