package dev.escapade.graph;

/** The storage behind a machine's declared state: one array that both engines work on. */
public final class Slots {
    /** The address of the next instruction. */
    public static final int ADDRESS = 0;
    /** Every mode, packed. */
    public static final int CONTEXT = 1;
    /** Instructions begun. */
    public static final int INSTRUCTIONS = 2;
    /** Floating-point operations, when they are counted. */
    public static final int OPERATIONS = 3;

    private static final int CAPACITY = 1024;
    private static final int CONTEXT_BITS = 31;

    private final long[] values = new long[CAPACITY];
    private int slotsUsed = OPERATIONS + 1;
    private int contextBitsUsed;

    public long[] values() {
        return values;
    }

    /** The index of the slot that will be reserved next. Those after it follow in order. */
    public int nextSlot() {
        return slotsUsed;
    }

    /** Reserves a slot and returns its index. */
    public int allocate() {
        if (slotsUsed == CAPACITY) {
            throw new IllegalStateException("a machine has at most " + CAPACITY + " registers");
        }
        return slotsUsed++;
    }

    /** Reserves a field of the context and returns its position. */
    public int allocateContext(int bits) {
        if (contextBitsUsed + bits > CONTEXT_BITS) {
            throw new IllegalStateException("a machine has at most " + CONTEXT_BITS + " bits of modes");
        }
        contextBitsUsed += bits;
        return contextBitsUsed - bits;
    }

    public long key() {
        return Key.of((int) values[ADDRESS], (int) values[CONTEXT]);
    }

    public void setKey(long key) {
        values[ADDRESS] = Key.address(key);
        values[CONTEXT] = Key.context(key);
    }
}
