package dev.escapade.sparc.board;

import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import java.nio.ByteBuffer;

/** The records from which software learns what is on the two buses. */
final class PlugAndPlay {
    static final int GAISLER = 1;
    static final int ESA = 4;
    static final int APB_RECORDS = 0x800F_F000;

    private static final int AHB_MASTERS = 0xFFFF_F000;
    private static final int AHB_SLAVES = 0xFFFF_F800;
    private static final int AHB_RECORD_BYTES = 32;
    private static final int LEON3 = identify(GAISLER, 0x003, 0, 0);
    private static final int APBCTRL = identify(GAISLER, 0x006, 0, 0);
    private static final int APB_IO = 1;
    private static final int AHB_MEMORY = 2;
    private static final int PREFETCHABLE_AND_CACHEABLE = 3 << 16;

    private PlugAndPlay() {}

    static int identify(int vendor, int device, int version, int interrupt) {
        return vendor << 24 | device << 12 | version << 5 | interrupt;
    }

    static void install(Memory memory, ApbBridge bridge) {
        memory.map(AHB_MASTERS, Memory.PAGE_SIZE, Access.READ.bit());
        memory.map(APB_RECORDS, Memory.PAGE_SIZE, Access.READ.bit());
        put(memory, AHB_MASTERS, LEON3);
        int prom = bank(MemoryController.PROM, 512) | PREFETCHABLE_AND_CACHEABLE;
        int ram = bank(MemoryController.RAM, 1024) | PREFETCHABLE_AND_CACHEABLE;
        put(memory, AHB_SLAVES, MemoryController.IDENTIFICATION, 0, 0, 0, prom, bank(MemoryController.IO, 512), ram);
        put(memory, AHB_SLAVES + AHB_RECORD_BYTES, APBCTRL, 0, 0, 0, bank(ApbBridge.ADDRESS, 1));
        for (int i = 0; i < bridge.slaves().size(); i++) {
            put(
                    memory,
                    APB_RECORDS + i * Long.BYTES,
                    bridge.slaves().get(i).identification(),
                    i << 20 | mask(1) | APB_IO);
        }
    }

    private static int bank(int address, int mebibytes) {
        return address | mask(mebibytes) | AHB_MEMORY;
    }

    private static int mask(int units) {
        return (-units & 0xFFF) << 4;
    }

    private static void put(Memory memory, int address, int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(words.length * Integer.BYTES);
        bytes.asIntBuffer().put(words);
        memory.install(address, bytes.array(), 0, bytes.capacity());
    }
}
