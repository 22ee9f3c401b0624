package dev.escapade.memory;

/** A way of touching memory. A page's protection is a set of these bits, which are those of {@code mmap}. */
public enum Access {
    READ,
    WRITE,
    EXECUTE;

    /** Every kind of access. */
    public static final int ALL = 7;

    public int bit() {
        return 1 << ordinal();
    }
}
