package dev.escapade.jit;

/** The superclass of every generated class. */
public abstract class CompiledCode {
    private final Linkage linkage;
    private final Region region;

    CompiledCode(Linkage linkage, Region region) {
        this.linkage = linkage;
        this.region = region;
    }

    /** Runs from the region's entry, and gives the next key as {@link Linkage} describes. */
    public abstract long run();

    /** Leaves from within a block; {@code instructions} is the count at its start. */
    final long rollBack(int exitNumber, long instructions) {
        Exit exit = region.exit(exitNumber);
        return linkage.leave(region, exit, exit.key(), instructions + exit.completed());
    }

    /** Leaves at the end of a block. */
    final long leave(int exitNumber, long key, long instructions) {
        return linkage.leave(region, region.exit(exitNumber), key, instructions);
    }
}
