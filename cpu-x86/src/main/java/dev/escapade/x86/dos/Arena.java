package dev.escapade.x86.dos;

import dev.escapade.host.ByteStrings;
import java.util.Arrays;

/** Conventional memory, as a chain of memory control blocks that the guest can walk. Sizes are in paragraphs. */
final class Arena {
    static final int TOP = 0xA000;
    static final int FIRST = 0x0100;
    static final int FREE = 0;

    private static final int MIDDLE = 'M';
    private static final int LAST = 'Z';
    private static final int OWNER = 1;
    private static final int SIZE = 3;
    private static final int NAME = 8;
    private static final int BEST_FIT = 1;
    private static final int LAST_FIT = 2;

    private final Ram ram;
    private final DosState state;

    Arena(Ram ram, DosState state) {
        this.ram = ram;
        this.state = state;
        describe(FIRST, LAST, FREE, TOP - FIRST - 1);
    }

    /** Returns the segment of a new block. */
    int allocate(int size, int owner) throws DosException {
        int fit = state.allocationStrategy & 3;
        int chosen = 0;
        for (int block = FIRST; block != 0; block = next(block)) {
            if (owner(block) == FREE && absorbFree(block) >= size) {
                boolean better = chosen == 0 || fit >= LAST_FIT || (fit == BEST_FIT && size(block) < size(chosen));
                chosen = better ? block : chosen;
            }
        }
        if (chosen == 0) {
            throw DosError.NOT_ENOUGH_MEMORY.raise();
        } else if (fit >= LAST_FIT && size(chosen) > size) {
            split(chosen, size(chosen) - size - 1);
            chosen = next(chosen);
        }
        split(chosen, size);
        setOwner(chosen + 1, owner);
        return chosen + 1;
    }

    int largestFree() throws DosException {
        int largest = 0;
        for (int block = FIRST; block != 0; block = next(block)) {
            largest = owner(block) == FREE ? Math.max(largest, absorbFree(block)) : largest;
        }
        return largest;
    }

    /** Returns the size that the block then has. As in DOS, one that cannot grow enough grows as far as it can. */
    int resize(int segment, int size) throws DosException {
        int block = blockOf(segment);
        split(block, Math.min(size, absorbFree(block)));
        return size(block);
    }

    void free(int segment) throws DosException {
        setOwner(blockOf(segment) + 1, FREE);
    }

    void reassign(int owner, int newOwner) throws DosException {
        for (int block = FIRST; block != 0; block = next(block)) {
            if (owner(block) == owner) {
                setOwner(block + 1, newOwner);
            }
        }
    }

    void setOwner(int segment, int owner) {
        ram.setWord(Ram.linear(segment - 1, OWNER), owner);
    }

    void setName(int segment, String name) {
        ram.setBytes(Ram.linear(segment - 1, NAME), Arrays.copyOf(ByteStrings.bytes(name), ShortName.STEM));
    }

    private int blockOf(int segment) throws DosException {
        if (!isBlock(segment - 1)) {
            throw DosError.INVALID_BLOCK.raise();
        }
        return segment - 1;
    }

    /** Joins the free blocks that follow to this one, and returns its size. */
    private int absorbFree(int block) throws DosException {
        for (int next = next(block); next != 0 && owner(next) == FREE; next = next(block)) {
            describe(block, kind(next), owner(block), size(block) + 1 + size(next));
        }
        return size(block);
    }

    private void split(int block, int size) {
        if (size < size(block)) {
            describe(block + 1 + size, kind(block), FREE, size(block) - size - 1);
            describe(block, MIDDLE, owner(block), size);
        }
    }

    /** Zero after the last. */
    private int next(int block) throws DosException {
        int next = block + 1 + size(block);
        if (!isBlock(block) || (kind(block) == MIDDLE && !isBlock(next))) {
            throw DosError.ARENA_TRASHED.raise();
        }
        return kind(block) == LAST ? 0 : next;
    }

    private boolean isBlock(int block) {
        return block > 0 && block + size(block) < 0xFFFF && (kind(block) == MIDDLE || kind(block) == LAST);
    }

    private void describe(int block, int kind, int owner, int size) {
        ram.setOctet(Ram.linear(block, 0), kind);
        setOwner(block + 1, owner);
        ram.setWord(Ram.linear(block, SIZE), size);
    }

    private int kind(int block) {
        return ram.octet(Ram.linear(block, 0));
    }

    private int owner(int block) {
        return ram.word(Ram.linear(block, OWNER));
    }

    private int size(int block) {
        return ram.word(Ram.linear(block, SIZE));
    }
}
