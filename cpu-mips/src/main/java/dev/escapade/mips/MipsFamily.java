package dev.escapade.mips;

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
import dev.escapade.mips.linux.MipsElf;
import dev.escapade.mips.linux.MipsLinux;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The MIPS processors, and the machines that are built on them. */
public final class MipsFamily implements Family {
    private static final Model LINUX = new Model("linux", "a Linux o32 process");

    /** For {@link java.util.ServiceLoader}. */
    public MipsFamily() {}

    @Override
    public List<Model> cpus() {
        List<Model> cpus = new ArrayList<>();
        for (MipsModel model : MipsModel.values()) {
            cpus.add(new Model(model.cpuName(), model.description()));
        }
        return cpus;
    }

    @Override
    public List<Model> machines() {
        return List.of(LINUX);
    }

    @Override
    public Port fpuPort() {
        return Port.COP1;
    }

    @Override
    public Optional<Parts> recognise(Program program) {
        if (FileKinds.elfMachine(program.bytes()).orElse(0) != MipsElf.EM_MIPS) {
            return Optional.empty();
        }
        MipsModel model = MipsElf.modelFor(new ElfImage(program.name(), program.bytes()));
        return Optional.of(new Parts(model.cpuName(), model == MipsModel.R3000 ? "r3010" : "mips32", LINUX.name()));
    }

    @Override
    public Machine assemble(Order order, Parts parts, FpuChoice fpu) {
        ElfImage program = new ElfImage(order.program().name(), order.program().bytes());
        Core core = Core.of(new Memory(program.order(), order.memoryLimit()));
        MipsModel model = MipsModel.valueOf(parts.cpu().toUpperCase(Locale.ROOT));
        MipsCpu cpu = new MipsCpu(model, core, fpu.plug(core.state(), program.order(), true));
        Engine engine = new Engine(core, cpu, order.engine(), order.host().warnings());
        return new Machine(parts, engine, new MipsLinux(order, program, cpu, core, engine, new Gateway(order.host())));
    }
}
