package dev.escapade.fpu.mips32;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Plugin;
import dev.escapade.coprocessor.Port;
import dev.escapade.coprocessor.Socket;
import dev.escapade.fpu.cop1.Chip;
import dev.escapade.fpu.cop1.Cop1;
import java.util.Set;

/** The architecture's FPU with 32-bit registers and legacy NaNs, complete in hardware. */
public final class Mips32Fpu implements Plugin {
    /** Single, double and word formats, and the processor number of a 24Kf. */
    private static final int IDENTITY = 0x0013_9300;

    /** Everything but the reserved bits 18 to 22. */
    private static final int WRITABLE_STATUS = 0xFF83_FFFF;

    @Override
    public String name() {
        return "mips32";
    }

    @Override
    public String description() {
        return "MIPS32 release 2, with square root, multiply-add and eight condition bits";
    }

    @Override
    public Set<Port> ports() {
        return Set.of(Port.COP1);
    }

    @Override
    public Coprocessor create(Socket socket) {
        return new Cop1(
                new Chip(
                        IDENTITY,
                        WRITABLE_STATUS,
                        /* hasMips32= */ true,
                        /* leavesHardCases= */ false,
                        /* stickyWhenTrapped= */ false),
                socket);
    }
}
