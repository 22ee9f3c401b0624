package dev.escapade.linux;

import java.nio.ByteOrder;

/** A system call by its name in the kernel's tables. Its arguments are taken in order. */
public final class Call {
    /** In place of a result: whoever was asked does not know this call. */
    public static final long UNKNOWN = Long.MIN_VALUE;

    /** In place of a result: the call must wait, and will be made again. */
    static final long BLOCKED = UNKNOWN + 1;

    /** In place of a result: the registers are already as they should be. */
    public static final long NO_RESULT = UNKNOWN + 2;

    /** How a 64-bit argument is spread over two words. */
    public record Pairing(ByteOrder order, boolean aligned) {}

    private final String name;
    private final Pairing pairing;
    private final int[] words;
    private int next;

    public Call(String name, Pairing pairing, int... words) {
        this.name = name;
        this.pairing = pairing;
        this.words = words;
    }

    public String name() {
        return name;
    }

    public int word() {
        return words[next++];
    }

    /** Passes over an argument that does not matter. */
    Call skip() {
        next++;
        return this;
    }

    long unsigned() {
        return Integer.toUnsignedLong(word());
    }

    long pair() {
        next += pairing.aligned ? next & 1 : 0;
        return pairing.order.equals(ByteOrder.BIG_ENDIAN) ? highThenLow() : lowThenHigh();
    }

    long highThenLow() {
        return unsigned() << Integer.SIZE | unsigned();
    }

    long lowThenHigh() {
        return unsigned() | unsigned() << Integer.SIZE;
    }

    /** Whether this is the form of the call whose times have 64-bit seconds. */
    boolean hasWideTime() {
        return name.endsWith("time64");
    }
}
