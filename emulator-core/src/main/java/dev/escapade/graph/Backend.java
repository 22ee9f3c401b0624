package dev.escapade.graph;

import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import java.util.List;

/** Takes the effects of instructions in order. The interpreter has one, and the compiler another. */
public interface Backend {
    Graph graph();

    /** Whether this is the translation that may {@link #require} things, as opposed to its fallback. */
    boolean fastPath();

    boolean countsOperations();

    Node read(int slot, Type type);

    void write(int slot, Node value);

    /** The slot's value no longer matters. */
    void forget(int slot);

    Node load(Width width, Node address);

    /** Makes all of one instruction's stores. */
    void store(List<Store> stores);

    void require(Node condition);

    void trapIf(Node condition, Trap trap);

    void run(Runnable action);

    void finishWith(Runnable action);

    /** A write to guest memory. */
    record Store(Width width, Node address, Node value) {}
}
