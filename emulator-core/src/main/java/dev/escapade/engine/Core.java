package dev.escapade.engine;

import dev.escapade.graph.Slots;
import dev.escapade.ir.State;
import dev.escapade.memory.Memory;

/** What a CPU is built on and an engine works on: memory, and the storage of the declared state. */
public record Core(Memory memory, Slots slots, State state) {
    public static Core of(Memory memory) {
        Slots slots = new Slots();
        return new Core(memory, slots, new State(slots));
    }
}
