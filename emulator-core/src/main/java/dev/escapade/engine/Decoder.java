package dev.escapade.engine;

import dev.escapade.graph.Instruction;

/** A CPU, as the engine sees it. */
@FunctionalInterface
public interface Decoder {
    /** No instruction is longer. */
    int MAX_LENGTH = 16;

    /**
     * Fetches the instruction at an address, in the machine's current modes.
     *
     * @throws dev.escapade.ir.Trap if it cannot be fetched
     */
    Instruction decode(int address);
}
