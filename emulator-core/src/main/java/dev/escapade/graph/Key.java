package dev.escapade.graph;

/** What identifies a translation: an address and the modes in force there, packed in a non-negative long. */
public final class Key {
    private Key() {}

    public static long of(int address, int context) {
        return (long) context << 32 | Integer.toUnsignedLong(address);
    }

    public static int address(long key) {
        return (int) key;
    }

    public static int context(long key) {
        return (int) (key >>> 32);
    }
}
