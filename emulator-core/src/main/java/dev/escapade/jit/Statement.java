package dev.escapade.jit;

import dev.escapade.graph.Node;

/** One step of a block, in order. The expressions in it are computed where they are first needed. */
sealed interface Statement {
    /** Leaves the region unless the condition holds. */
    record Guard(Node condition, Exit exit) implements Statement {}

    /** The checks of a look-up, which are known only once every access has joined it. */
    record Lookup(Span span, Exit exit) implements Statement {}

    /** Computes a value here, because it depends on memory. Unless it is a {@code sideEffect}, only if it is used. */
    record Pin(Node value, boolean sideEffect) implements Statement {}

    record StoreWord(Node page, Node index, Node value) implements Statement {}

    /** Calls Java code that may change any register. It is the last statement of its block. */
    record Run(Runnable action) implements Statement {}

    /** Brings a slot of the state up to date. */
    record Write(int slot, Node value) implements Statement {}

    /** Gives the local that carries a {@link View} round a loop its next value. */
    record Carry(Node view, Node value) implements Statement {}
}
