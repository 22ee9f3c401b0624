package dev.escapade.memory;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The mappings of an address space, and the two flat tables through which compiled code reaches them. A null entry in
 * those is the slow path: nothing is mapped, the page has no storage yet, or a write might change translated code.
 */
public final class PageTable {
    public static final int PAGE_BITS = 12;
    public static final int PAGE_SIZE = 1 << PAGE_BITS;
    public static final int OFFSET_MASK = PAGE_SIZE - 1;
    public static final int PAGE_WORDS = PAGE_SIZE / 4;

    private static final int PAGES = 1 << (32 - PAGE_BITS);
    private static final int GROUP_BITS = 10;
    private static final int GROUP_MASK = (1 << GROUP_BITS) - 1;

    private final int[] @Nullable [] readable = new int[PAGES][];
    private final int[] @Nullable [] writable = new int[PAGES][];
    private final @Nullable Page[] @Nullable [] groups = new Page[PAGES >> GROUP_BITS][];
    private final int[] zeros = new int[PAGE_WORDS];
    private final long limit;
    private long resident;
    private CodeListener listener = (address, length) -> {};

    /** Hears of changes to bytes that instructions were translated from. */
    @FunctionalInterface
    public interface CodeListener {
        void codeChanged(int address, int length);
    }

    PageTable(long limit) {
        this.limit = limit;
    }

    /** By page number, the words that a load may read directly. */
    public int[][] readable() {
        return readable;
    }

    /** By page number, the words that a store may write directly. Such a page is also readable. */
    public int[][] writable() {
        return writable;
    }

    public void listen(CodeListener codeListener) {
        listener = codeListener;
    }

    /** Notes that an instruction was translated from these bytes. */
    public void markCode(int address, int length) {
        for (int i = 0; i < length; i++) {
            Page page = page(address + i);
            if (page != null) {
                if (page.code == null) {
                    page.code = new BitSet(PAGE_SIZE);
                    publish(address + i, page);
                }
                page.code.set((address + i) & OFFSET_MASK);
            }
        }
    }

    long resident() {
        return resident;
    }

    @Nullable
    Page page(int address) {
        @Nullable Page[] group = groups[address >>> (PAGE_BITS + GROUP_BITS)];
        return group == null ? null : group[address >>> PAGE_BITS & GROUP_MASK];
    }

    /** Puts a page at an address, or none, and returns the page that was there. */
    @Nullable
    Page replace(int address, @Nullable Page page) {
        Page old = page(address);
        if (old == null && page == null) {
            return null;
        }
        if (old != null) {
            dropCode(address, old, PAGE_SIZE);
            resident -= old.words == null ? 0 : PAGE_SIZE;
        }
        resident += page == null || page.words == null ? 0 : PAGE_SIZE;
        int index = address >>> (PAGE_BITS + GROUP_BITS);
        if (groups[index] == null) {
            groups[index] = new Page[GROUP_MASK + 1];
        }
        groups[index][address >>> PAGE_BITS & GROUP_MASK] = page;
        publish(address, page);
        return old;
    }

    void protect(int address, Page page, int protection) {
        page.protection = protection;
        if (!page.allows(Access.EXECUTE)) {
            dropCode(address, page, PAGE_SIZE);
        }
        publish(address, page);
    }

    int[] wordsToRead(Page page) {
        return page.words == null ? zeros : page.words;
    }

    /** The page's storage, ready for a write of {@code length} bytes within it. */
    int[] wordsToWrite(int address, Page page, int length) {
        dropCode(address, page, length);
        int[] words = page.words;
        if (words == null) {
            if (resident + PAGE_SIZE > limit) {
                throw new MemoryExhausted(limit);
            }
            resident += PAGE_SIZE;
            words = new int[PAGE_WORDS];
            page.words = words;
            publish(address, page);
        }
        return words;
    }

    private void dropCode(int address, Page page, int length) {
        int offset = address & OFFSET_MASK;
        BitSet code = page.code;
        if (code == null || !page.holdsCode(offset, length)) {
            return;
        }
        int first = code.nextSetBit(offset);
        int end = code.previousSetBit(offset + length - 1) + 1;
        code.clear(first, end);
        listener.codeChanged(address - offset + first, end - first);
        if (code.isEmpty()) {
            page.code = null;
            publish(address, page);
        }
    }

    private void publish(int address, @Nullable Page page) {
        int number = address >>> PAGE_BITS;
        readable[number] = page != null && page.allows(Access.READ) ? wordsToRead(page) : null;
        writable[number] = page != null && page.allows(Access.WRITE) && page.code == null ? page.words : null;
    }
}
