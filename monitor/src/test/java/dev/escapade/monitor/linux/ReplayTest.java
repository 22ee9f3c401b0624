package dev.escapade.monitor.linux;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.coprocessor.Port;
import dev.escapade.coprocessor.Socket;
import dev.escapade.engine.Core;
import dev.escapade.engine.Engine;
import dev.escapade.fpu.mips32.Mips32Fpu;
import dev.escapade.host.Gateway;
import dev.escapade.ir.State;
import dev.escapade.loader.ElfImage;
import dev.escapade.machine.Machine;
import dev.escapade.machine.Order;
import dev.escapade.machine.Outcome;
import dev.escapade.machine.Parts;
import dev.escapade.memory.Memory;
import dev.escapade.mips.MipsCpu;
import dev.escapade.mips.MipsModel;
import dev.escapade.mips.linux.MipsLinux;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing reaches a guest but through its gateway, not even the moment at which a timer interrupts it. */
class ReplayTest {
    private record Wiring(Port port, State state, ByteOrder order, boolean completesOperations) implements Socket {
        @Override
        public Optional<String> setting(String key) {
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"files.c", "signals.c"})
    void aReplayRunsTheSameInstructionsAndRepeatsNoOutput(String source, @TempDir Path folder) throws Exception {
        Guest guest = new Guest(Guest.compile("mips", source, folder.resolve("guest"), "-static"), folder);
        Gateway first = new Gateway(guest.order().host());
        Gateway second = first.twin();
        assertEquals(instructionsOfRun(guest.order(), first), instructionsOfRun(guest.order(), second));
        assertEquals(first.journal().position(), second.journal().position());
        assertEquals("done\n", guest.printed());
    }

    private static long instructionsOfRun(Order order, Gateway host) {
        ElfImage program = new ElfImage("guest", order.program().bytes());
        Core core = Core.of(new Memory(program.order(), order.memoryLimit()));
        Socket socket = new Wiring(Port.COP1, core.state(), program.order(), true);
        MipsCpu cpu = new MipsCpu(MipsModel.MIPS32R2, core, Optional.of(new Mips32Fpu().create(socket)));
        Engine engine = new Engine(core, cpu, order.engine(), order.host().warnings());
        Parts parts = new Parts("mips32r2", "mips32", "linux");
        try (Machine machine = new Machine(parts, engine, new MipsLinux(order, program, cpu, core, engine, host))) {
            assertEquals(Outcome.exited(0), machine.run(Long.MAX_VALUE));
            return engine.instructions();
        }
    }
}
