package dev.escapade.memory;

import dev.escapade.ir.Trap;

/** An access to memory that is not mapped, or not mapped for it. */
public final class MemoryFault extends Trap {
    private static final long serialVersionUID = 1L;

    private final int address;
    private final Access access;

    public MemoryFault(int address, Access access) {
        super("memory fault");
        this.address = address;
        this.access = access;
    }

    public int address() {
        return address;
    }

    public Access access() {
        return access;
    }
}
