package dev.escapade.machine;

import dev.escapade.engine.TrapHandler;
import java.util.Optional;

/** What surrounds the CPU: an operating system or a board. To be attended to at once, it pauses the engine. */
public interface Platform extends TrapHandler, AutoCloseable {
    /** Does what is due between two instructions, such as delivering a signal. The outcome ends the run. */
    Optional<Outcome> attend();

    /** The instruction count by which {@link #attend} must be called again. */
    default long nextEvent() {
        return Long.MAX_VALUE;
    }

    /** Releases host files and timers. */
    @Override
    void close();
}
