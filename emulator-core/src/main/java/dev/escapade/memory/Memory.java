package dev.escapade.memory;

import static dev.escapade.memory.PageTable.OFFSET_MASK;
import static dev.escapade.memory.PageTable.PAGE_BITS;

import dev.escapade.ir.Width;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A paged address space. Pages hold 32-bit words rather than bytes, so the commonest access is one array element in
 * either byte order. Addresses are unsigned, and any alignment works. Mapping calls take whole pages.
 */
public final class Memory {
    public static final int PAGE_SIZE = PageTable.PAGE_SIZE;

    private final ByteOrder order;
    private final boolean bigEndian;
    private final PageTable table;

    /** An empty address space in which at most {@code limit} bytes may be written to. */
    public Memory(ByteOrder order, long limit) {
        this.order = order;
        this.bigEndian = order.equals(ByteOrder.BIG_ENDIAN);
        this.table = new PageTable(limit);
    }

    public ByteOrder order() {
        return order;
    }

    public PageTable table() {
        return table;
    }

    /** The bytes of storage in use. */
    public long resident() {
        return table.resident();
    }

    /** Maps zeros, in place of whatever was there. The protection is a set of {@link Access} bits. */
    public void map(int address, long length, int protection) {
        for (long done = 0; done < length; done += PAGE_SIZE) {
            table.replace(address + (int) done, new Page(withImpliedRead(protection)));
        }
    }

    /** Gives the guest's loads and stores in a range to a device. To everything else the range is inaccessible. */
    public void attach(int address, long length, MappedDevice device) {
        for (long done = 0; done < length; done += PAGE_SIZE) {
            Page page = new Page(0);
            page.device = device;
            page.deviceAddress = address;
            table.replace(address + (int) done, page);
        }
    }

    public void unmap(int address, long length) {
        for (long done = 0; done < length; done += PAGE_SIZE) {
            table.replace(address + (int) done, null);
        }
    }

    /** Changes the protection of the pages that are mapped in a range. */
    public void protect(int address, long length, int protection) {
        for (long done = 0; done < length; done += PAGE_SIZE) {
            Page page = table.page(address + (int) done);
            if (page != null) {
                table.protect(address + (int) done, page, withImpliedRead(protection));
            }
        }
    }

    /** Moves pages, with their contents and protection, to a range that does not overlap theirs. */
    public void move(int from, int to, long length) {
        for (long done = 0; done < length; done += PAGE_SIZE) {
            table.replace(to + (int) done, table.replace(from + (int) done, null));
        }
    }

    public boolean isMapped(int address) {
        return table.page(address) != null;
    }

    /** The {@link Access} bits of an address; none if it is not mapped. */
    public int protection(int address) {
        Page page = table.page(address);
        return page == null ? 0 : page.protection;
    }

    /** A load by the guest, extended with zeros. */
    public int read(Width width, int address) {
        int[] words = table.readable()[address >>> PAGE_BITS];
        if (words != null && isAligned(width, address)) {
            return extract(words, width, address);
        }
        Page page = table.page(address);
        return page != null && page.device != null
                ? page.device.read(width, address - page.deviceAddress) & width.mask()
                : gather(width, address, Access.READ);
    }

    /** A read of instruction bytes. */
    public int fetch(Width width, int address) {
        return isAligned(width, address)
                ? extract(table.wordsToRead(pageFor(address, Access.EXECUTE)), width, address)
                : gather(width, address, Access.EXECUTE);
    }

    /** A store by the guest. One that faults changes nothing. */
    public void write(Width width, int address, int value) {
        int[] words = table.writable()[address >>> PAGE_BITS];
        if (words != null && isAligned(width, address)) {
            insert(words, width, address, value);
            return;
        }
        Page page = table.page(address);
        if (page != null && page.device != null) {
            page.device.write(width, address - page.deviceAddress, value & width.mask());
            return;
        }
        requireWritable(address, width.bytes());
        for (int i = 0; i < width.bytes(); i++) {
            int[] target = table.wordsToWrite(address + i, pageFor(address + i, Access.WRITE), 1);
            insert(target, Width.BYTE, address + i, value >>> byteShift(width, i));
        }
    }

    /** Fills part of an array as the guest's loads would. */
    public void read(int address, byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int[] words = table.wordsToRead(pageFor(address + done, Access.READ));
            for (int end = done + restOfPage(address + done, length - done); done < end; done++) {
                bytes[offset + done] = (byte) extract(words, Width.BYTE, address + done);
            }
        }
    }

    /** Writes part of an array as the guest's stores would. A write that faults changes nothing. */
    public void write(int address, byte[] bytes, int offset, int length) {
        requireWritable(address, length);
        install(address, bytes, offset, length);
    }

    /** Writes to mapped memory whatever its protection, as a loader or a debugger does. */
    public void install(int address, byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            Page page = table.page(address + done);
            if (page == null || page.device != null) {
                throw new MemoryFault(address + done, Access.WRITE);
            }
            int chunk = restOfPage(address + done, length - done);
            int[] words = table.wordsToWrite(address + done, page, chunk);
            int head = Math.min(chunk, -(address + done) & 3);
            int whole = (chunk - head) / 4;
            ByteBuffer.wrap(bytes, offset + done + head, 4 * whole)
                    .order(order)
                    .asIntBuffer()
                    .get(words, wordIndex(address + done + head), whole);
            for (int i = 0; i < head; i++) {
                insert(words, Width.BYTE, address + done + i, bytes[offset + done + i]);
            }
            for (int i = head + 4 * whole; i < chunk; i++) {
                insert(words, Width.BYTE, address + done + i, bytes[offset + done + i]);
            }
            done += chunk;
        }
    }

    /** A load, extended with zeros, if it simply reads memory; otherwise -1. */
    public long readPlain(Width width, int address) {
        int[][] readable = table.readable();
        int[] words = readable[address >>> PAGE_BITS];
        if (words != null && isInOneWord(width, address)) {
            return Integer.toUnsignedLong(extract(words, width, address));
        }
        int last = address + width.bytes() - 1;
        int[] lastWords = readable[last >>> PAGE_BITS];
        if (words == null || lastWords == null) {
            return -1;
        }
        return bothWords(words[wordIndex(address)], lastWords[wordIndex(last)]) >>> shiftInBoth(width, address)
                & Integer.toUnsignedLong(width.mask());
    }

    /** Makes a store if it is {@linkplain #isPlainWrite plain}, and tells whether it was. */
    public boolean writePlain(Width width, int address, int value) {
        if (!isPlainWrite(width, address)) {
            return false;
        }
        int[] words = table.readable()[address >>> PAGE_BITS];
        if (isInOneWord(width, address)) {
            insert(words, width, address, value);
            return true;
        }
        int last = address + width.bytes() - 1;
        int[] lastWords = table.readable()[last >>> PAGE_BITS];
        int shift = shiftInBoth(width, address);
        long mask = Integer.toUnsignedLong(width.mask()) << shift;
        long both = (bothWords(words[wordIndex(address)], lastWords[wordIndex(last)]) & ~mask)
                | ((long) value << shift & mask);
        words[wordIndex(address)] = (int) (bigEndian ? both >>> Integer.SIZE : both);
        lastWords[wordIndex(last)] = (int) (bigEndian ? both : both >>> Integer.SIZE);
        return true;
    }

    /** Whether a store would change data and nothing else: no fault, no new page, no translated code. */
    public boolean isPlainWrite(Width width, int address) {
        int first = restOfPage(address, width.bytes());
        return isPlainWrite(address, first)
                && (first == width.bytes() || isPlainWrite(address + first, width.bytes() - first));
    }

    public static boolean isAligned(Width width, int address) {
        return (address & (width.bytes() - 1)) == 0;
    }

    /** The same for some bytes within one page. */
    public boolean isPlainWrite(int address, int length) {
        Page page = table.page(address);
        return page != null
                && page.allows(Access.WRITE)
                && page.words != null
                && !page.holdsCode(address & OFFSET_MASK, length);
    }

    private void requireWritable(int address, int length) {
        for (int done = 0; done < length; done += restOfPage(address + done, length - done)) {
            pageFor(address + done, Access.WRITE);
        }
    }

    private int gather(Width width, int address, Access access) {
        int value = 0;
        for (int i = 0; i < width.bytes(); i++) {
            int[] words = table.wordsToRead(pageFor(address + i, access));
            value |= extract(words, Width.BYTE, address + i) << byteShift(width, i);
        }
        return value;
    }

    private Page pageFor(int address, Access access) {
        Page page = table.page(address);
        if (page == null || !page.allows(access)) {
            throw new MemoryFault(address, access);
        }
        return page;
    }

    private int extract(int[] words, Width width, int address) {
        return words[wordIndex(address)] >>> laneShift(width, address) & width.mask();
    }

    private void insert(int[] words, Width width, int address, int value) {
        int shift = laneShift(width, address);
        int index = wordIndex(address);
        words[index] = (words[index] & ~(width.mask() << shift)) | (value & width.mask()) << shift;
    }

    private int laneShift(Width width, int address) {
        return 8 * (bigEndian ? 4 - width.bytes() - (address & 3) : address & 3);
    }

    /** Two neighbouring words as one number. */
    private long bothWords(int first, int second) {
        return (long) (bigEndian ? first : second) << Integer.SIZE | Integer.toUnsignedLong(bigEndian ? second : first);
    }

    private int shiftInBoth(Width width, int address) {
        return laneShift(width, address) + (bigEndian ? Integer.SIZE : 0);
    }

    private static boolean isInOneWord(Width width, int address) {
        return (address & 3) + width.bytes() <= 4;
    }

    private int byteShift(Width width, int index) {
        return 8 * (bigEndian ? width.bytes() - 1 - index : index);
    }

    private static int wordIndex(int address) {
        return (address & OFFSET_MASK) >> 2;
    }

    private static int restOfPage(int address, int length) {
        return Math.min(length, PAGE_SIZE - (address & OFFSET_MASK));
    }

    /** None of the emulated MMUs has pages that can be written or executed but not read. */
    private static int withImpliedRead(int protection) {
        return protection == 0 ? 0 : protection | Access.READ.bit();
    }
}
