package dev.escapade.ir;

/** The size of a memory access. */
public enum Width {
    BYTE(1),
    HALF(2),
    WORD(4);

    private final int bytes;

    Width(int bytes) {
        this.bytes = bytes;
    }

    /** The size in bytes. */
    public int bytes() {
        return bytes;
    }

    /** The bits of an int that an access of this size carries. */
    public int mask() {
        return -1 >>> (32 - 8 * bytes);
    }
}
