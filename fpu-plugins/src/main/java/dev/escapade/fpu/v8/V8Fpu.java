package dev.escapade.fpu.v8;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Plugin;
import dev.escapade.coprocessor.Port;
import dev.escapade.coprocessor.Socket;
import dev.escapade.fpu.fpop.Chip;
import dev.escapade.fpu.fpop.Fpu;
import java.util.Set;

/** The architecture's own FPU, with nothing left to software. */
public final class V8Fpu implements Plugin {
    /** For {@link java.util.ServiceLoader}. */
    public V8Fpu() {}

    @Override
    public String name() {
        return "v8";
    }

    @Override
    public String description() {
        return "the SPARC V8 architecture's FPU, with denormals and quad precision";
    }

    @Override
    public Set<Port> ports() {
        return Set.of(Port.FPOP);
    }

    @Override
    public Coprocessor create(Socket socket) {
        return new Fpu(
                new Chip(
                        /* version= */ 0,
                        Chip.SPARC_V8,
                        /* hasQuad= */ true,
                        /* hasDenormals= */ true,
                        /* queueDepth= */ 1),
                socket);
    }
}
