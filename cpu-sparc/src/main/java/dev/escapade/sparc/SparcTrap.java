package dev.escapade.sparc;

import dev.escapade.ir.Trap;

/** A trap that the integer unit itself raises. */
public final class SparcTrap extends Trap {
    private static final long serialVersionUID = 1L;

    private final TrapType type;

    public SparcTrap(TrapType type) {
        super(type.name());
        this.type = type;
    }

    public TrapType type() {
        return type;
    }
}
