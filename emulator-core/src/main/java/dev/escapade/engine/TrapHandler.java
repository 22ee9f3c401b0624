package dev.escapade.engine;

import dev.escapade.ir.Trap;

/** Delivers traps. */
@FunctionalInterface
public interface TrapHandler {
    /**
     * Called with the machine as it was before the trapping instruction. Execution goes on from where this leaves it.
     */
    void handle(Trap trap);
}
