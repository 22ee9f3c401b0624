package dev.escapade.memory;

/** The guest has written to more pages than its limit allows. This ends the run. */
public final class MemoryExhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MemoryExhausted(long limit) {
        super("the guest needs more than its " + limit + " bytes of memory", null, false, false);
    }
}
