package dev.escapade.x86.dos;

/** Leaves a service unfinished, before it has changed a register. It is made again unless the run has ended. */
final class Suspension extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A service waits no longer than this at a time, so that the timer ticks and the machine can be stopped. */
    static final long NAP_NANOSECONDS = 20_000_000;

    Suspension() {
        super(null, null, false, false);
    }
}
