package dev.escapade.jit;

/** What compiled code needs from the engine. Control is passed as a {@link dev.escapade.graph.Key}. */
public abstract class Linkage {
    /** Added to the key that a guest function returns to. */
    public static final long RETURNED = Long.MIN_VALUE;

    /** In place of a key: every frame must end, and the real key is in the state. */
    public static final long STOPPED = -1;

    /** The instruction count from which compiled code may not start a region, go round a loop or resume a caller. */
    protected volatile long horizon;

    /** Runs a guest function, and gives the key that it returned to or {@link #STOPPED}. */
    public abstract long call(long key, long instructions);

    /** Takes over at an exit, and gives what the region should return. */
    public abstract long leave(Region region, Exit exit, long key, long instructions);
}
