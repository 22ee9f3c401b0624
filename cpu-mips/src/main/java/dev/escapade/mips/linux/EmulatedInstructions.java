package dev.escapade.mips.linux;

import dev.escapade.ir.Width;
import dev.escapade.memory.Memory;
import dev.escapade.mips.MipsCpu;

/** The later instructions that the kernel performs for an R3000, so that one C library serves every processor. */
final class EmulatedInstructions {
    private static final int LL = 0b110000;
    private static final int SC = 0b111000;
    private static final int SYNC_MASK = 0xFC00_003F;
    private static final int SYNC = 0x0000_000F;
    private static final int RDHWR_MASK = 0xFC00_F83F;
    private static final int RDHWR_USER_LOCAL = 0x7C00_E83B;

    private EmulatedInstructions() {}

    /** Performs the instruction, and says whether it is one of them. */
    static boolean perform(int word, MipsCpu cpu, Memory memory) {
        int target = word >>> 16 & 31;
        int address = cpu.register(word >>> 21 & 31) + (short) word;
        if (word >>> 26 == LL) {
            cpu.setRegister(target, memory.read(Width.WORD, address));
            cpu.linked().set(1);
        } else if (word >>> 26 == SC) {
            if (cpu.linked().get() != 0) {
                memory.write(Width.WORD, address, cpu.register(target));
            }
            cpu.setRegister(target, cpu.linked().get());
        } else if ((word & RDHWR_MASK) == RDHWR_USER_LOCAL) {
            cpu.setRegister(target, cpu.threadPointer().get());
        } else {
            return (word & SYNC_MASK) == SYNC;
        }
        return true;
    }
}
