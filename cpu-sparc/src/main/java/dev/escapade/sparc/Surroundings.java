package dev.escapade.sparc;

/** What the processor asks of the board or the kernel in the course of an instruction. */
public interface Surroundings {
    /** A SAVE or a RESTORE is about to enter an invalid window. Unless this throws, it has made the window valid. */
    default void windowTrap(SparcTrap trap) {
        throw trap;
    }

    /** When this instruction ends, the processor will be powered down or ready to take an interrupt. */
    default void needsAttention() {}
}
