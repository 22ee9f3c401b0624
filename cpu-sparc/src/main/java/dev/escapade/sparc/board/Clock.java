package dev.escapade.sparc.board;

import dev.escapade.engine.Engine;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.State;

/** Emulated time: one cycle for each instruction, and those that pass while the processor is powered down. */
final class Clock {
    static final int MEGAHERTZ = 50;
    static final long NEVER = Long.MAX_VALUE;

    private final Engine engine;
    private final LongRegister slept;

    Clock(State state, Engine engine) {
        this.engine = engine;
        this.slept = state.declareLong("cycles_asleep");
    }

    long now() {
        return engine.instructions() + slept.read();
    }

    long instructionsAt(long cycle) {
        return cycle == NEVER ? Long.MAX_VALUE : cycle - slept.read();
    }

    void sleepUntil(long cycle) {
        slept.write(slept.read() + Math.max(0, cycle - now()));
    }

    /** Has the board attended to after the current instruction, since what is due may have changed. */
    void reschedule() {
        engine.pause();
    }
}
