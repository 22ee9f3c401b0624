package dev.escapade.ir;

/** 64 bits of stored state. */
public final class LongRegister implements Register {
    private final String name;
    private final long[] values;
    private final int slot;

    LongRegister(String name, long[] values, int slot) {
        this.name = name;
        this.values = values;
        this.slot = slot;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int size() {
        return Long.SIZE;
    }

    @Override
    public long read() {
        return values[slot];
    }

    @Override
    public void write(long bits) {
        values[slot] = bits;
    }

    int slot() {
        return slot;
    }
}
