package dev.escapade.x86;

/**
 * A segment descriptor of protected mode.
 *
 * @param bits the eight bytes of its entry in a descriptor table
 */
public record Descriptor(long bits) {
    /** What a selector that names nothing stands for. */
    public static final Descriptor NULL = new Descriptor(0);

    /** Writable for data, readable for code. */
    public static final int READ_WRITE = 1 << 9;

    public static final int EXPAND_DOWN = 1 << 10;
    public static final int CODE = 1 << 11;

    /** Code or data, of privilege level 3. */
    public static final int USER = 7 << 12;

    public static final int PRESENT = 1 << 15;
    public static final int AVAILABLE = 1 << 20;

    /** Offsets and operands have 32 bits. */
    public static final int BIG = 1 << 22;

    /** The limit counts pages. */
    public static final int GRANULAR = 1 << 23;

    private static final int ACCESSED = 1 << 8;

    /** The descriptor tables of a machine. */
    @FunctionalInterface
    public interface Tables {
        Descriptor find(int selector);
    }

    public static Descriptor of(int base, int limit, int attributes) {
        int high = (base & 0xFF00_0000) | (limit & 0xF_0000) | attributes | ACCESSED | (base >>> 16 & 0xFF);
        return new Descriptor((long) high << Integer.SIZE | Integer.toUnsignedLong(base << 16 | (limit & 0xFFFF)));
    }

    public int base() {
        return (high() & 0xFF00_0000) | (high() & 0xFF) << 16 | (int) bits >>> 16;
    }

    /** The limit, in its own unit. */
    public int limit() {
        return (high() & 0xF_0000) | ((int) bits & 0xFFFF);
    }

    public boolean has(int attributes) {
        return (high() & attributes) == attributes;
    }

    int lastOffset() {
        return has(GRANULAR) ? limit() << 12 | 0xFFF : limit();
    }

    int accessRights() {
        return high() & 0x00FF_FF00;
    }

    boolean isReadable() {
        return has(USER) && (!has(CODE) || has(READ_WRITE));
    }

    boolean isWritable() {
        return has(USER | READ_WRITE) && !has(CODE);
    }

    private int high() {
        return (int) (bits >>> Integer.SIZE);
    }
}
