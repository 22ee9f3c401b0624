package dev.escapade.machine;

import dev.escapade.engine.Engine;
import dev.escapade.engine.Statistics;
import dev.escapade.memory.MemoryExhausted;
import org.jspecify.annotations.Nullable;

/** A guest that is ready to run. */
public final class Machine implements AutoCloseable {
    private final Parts parts;
    private final Engine engine;
    private final Platform platform;
    private volatile @Nullable Outcome imposed;

    public Machine(Parts parts, Engine engine, Platform platform) {
        this.parts = parts;
        this.engine = engine;
        this.platform = platform;
    }

    public Parts parts() {
        return parts;
    }

    public Statistics statistics() {
        return engine.statistics();
    }

    /** Runs until the guest ends, or has begun {@code maxInstructions} in all, or is {@linkplain #stop stopped}. */
    public Outcome run(long maxInstructions) {
        try {
            while (true) {
                Outcome outcome = platform.attend().orElse(imposed);
                if (outcome != null) {
                    return outcome;
                }
                if (engine.instructions() >= maxInstructions) {
                    return Outcome.limitReached("stopped after " + maxInstructions
                            + " instructions; raise --max-instructions to go further");
                }
                engine.run(Math.min(maxInstructions, platform.nextEvent()), platform);
            }
        } catch (MemoryExhausted exhausted) {
            return Outcome.limitReached(exhausted.getMessage() + "; raise --memory");
        }
    }

    /** Makes {@link #run} return this outcome after the current instruction. Any thread may call it. */
    public void stop(Outcome outcome) {
        imposed = outcome;
        engine.pause();
    }

    @Override
    public void close() {
        engine.close();
        platform.close();
    }
}
