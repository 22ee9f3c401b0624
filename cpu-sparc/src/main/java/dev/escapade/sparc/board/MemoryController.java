package dev.escapade.sparc.board;

import dev.escapade.engine.Core;
import dev.escapade.ir.IntRegister;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import java.util.ArrayList;
import java.util.List;

/** MCTRL, with the PROM and the RAM. Of its three registers' fields, only the PROM's write enable has any effect. */
final class MemoryController implements ApbSlave {
    static final int IDENTIFICATION = PlugAndPlay.identify(PlugAndPlay.ESA, 0x00F, 1, 0);
    static final int PROM = 0;
    static final int PROM_SIZE = 16 << 20;
    static final int IO = 0x2000_0000;
    static final int RAM = 0x4000_0000;
    static final int RAM_SIZE = 128 << 20;

    private static final int PROM_WRITE_ENABLE = 1 << 11;

    /** A PROM of 32 bits that can be written, and one SRAM bank of 32 bits and 128 MiB. */
    private static final List<Integer> PRESETS = List.of(PROM_WRITE_ENABLE | 2 << 8, 14 << 9 | 2 << 4, 0);

    private final Memory memory;
    private final List<IntRegister> configuration = new ArrayList<>();

    MemoryController(Core core) {
        memory = core.memory();
        memory.map(PROM, PROM_SIZE, Access.ALL);
        memory.map(RAM, RAM_SIZE, Access.ALL);
        for (int preset : PRESETS) {
            IntRegister register = core.state().declareInt("mcfg" + (configuration.size() + 1));
            register.set(preset);
            configuration.add(register);
        }
    }

    /** Whether a range lies wholly within the PROM or the RAM. */
    static boolean holds(int address, long size) {
        return Integer.toUnsignedLong(address - PROM) + size <= PROM_SIZE
                || Integer.toUnsignedLong(address - RAM) + size <= RAM_SIZE;
    }

    @Override
    public int identification() {
        return IDENTIFICATION;
    }

    @Override
    public int read(int register) {
        int index = register / Integer.BYTES;
        return index < configuration.size() ? configuration.get(index).get() : 0;
    }

    @Override
    public void write(int register, int value) {
        int index = register / Integer.BYTES;
        if (index == 0 && ((value ^ read(0)) & PROM_WRITE_ENABLE) != 0) {
            memory.protect(PROM, PROM_SIZE, Access.ALL & ~((value & PROM_WRITE_ENABLE) == 0 ? Access.WRITE.bit() : 0));
        }
        if (index < configuration.size()) {
            configuration.get(index).set(value);
        }
    }
}
