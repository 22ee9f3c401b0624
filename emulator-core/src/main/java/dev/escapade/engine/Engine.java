package dev.escapade.engine;

import dev.escapade.graph.Slots;
import java.util.function.Consumer;

/** Runs a CPU's instructions, interpreted while they are cold and compiled once they are hot, counting each one. */
public final class Engine implements AutoCloseable {
    private final long[] values;
    private final Dispatcher dispatcher;
    private volatile boolean paused;

    /** An engine that will start at the core's program counter. Warnings are single lines. */
    public Engine(Core core, Decoder decoder, EngineOptions options, Consumer<String> warnings) {
        this.values = core.slots().values();
        this.dispatcher = new Dispatcher(core, decoder, options, warnings);
    }

    /** The instructions begun so far, including those that trapped. */
    public long instructions() {
        return values[Slots.INSTRUCTIONS];
    }

    public Statistics statistics() {
        return dispatcher.statistics();
    }

    /** Runs until {@link #instructions} is exactly {@code limit}, or until it is {@linkplain #pause paused}. */
    public void run(long limit, TrapHandler handler) {
        while (instructions() < limit) {
            // In this order, a pause from another thread is either seen here or lowers the horizon afterwards.
            dispatcher.aimAt(limit, handler);
            if (paused) {
                paused = false;
                return;
            }
            dispatcher.advance();
        }
    }

    /** Ends the current or the next {@link #run} soon; from a trap handler, at once. Any thread may call it. */
    public void pause() {
        paused = true;
        dispatcher.unwind();
    }

    /** Stops the compiler's thread. */
    @Override
    public void close() {
        dispatcher.close();
    }
}
