package dev.escapade.linux;

import dev.escapade.host.ErrnoException;
import dev.escapade.host.Gateway;
import dev.escapade.linux.ProcessState.SharedMapping;
import dev.escapade.memory.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps shared mappings and their files in step. The guest's pages are copies, so they are stored before the guest
 * reads or writes the file, syncs, unmaps or ends, and the part that it wrote is loaded again.
 */
final class SharedMappings {
    private static final int PAGE = Memory.PAGE_SIZE;
    private static final int CHUNK = 256 * PAGE;

    private final Memory pages;
    private final List<SharedMapping> mappings;
    private final Gateway host;

    SharedMappings(Memory pages, ProcessState state, Gateway host) {
        this.pages = pages;
        this.mappings = state.sharedMappings;
        this.host = host;
    }

    void add(SharedMapping mapping) {
        mapping.file().retain();
        mappings.add(mapping);
    }

    List<SharedMapping> overlapping(long start, long length) {
        return mappings.isEmpty()
                ? List.of()
                : mappings.stream()
                        .filter(mapping -> mapping.start() < start + length && start < mapping.end())
                        .toList();
    }

    /** Copies a file into pages, as far as it goes. Mappings of any kind start so. */
    void load(long start, long length, OpenFile file, long offset) throws ErrnoException {
        long done = 0;
        while (done < length) {
            byte[] bytes = file.readAt(host, offset + done, (int) Math.min(CHUNK, length - done));
            if (bytes.length == 0) {
                return;
            }
            pages.install((int) (start + done), bytes, 0, bytes.length);
            done += bytes.length;
        }
    }

    /** Brings a file up to date with its mappings. */
    void store(OpenFile file) throws ErrnoException {
        for (SharedMapping mapping : mappings) {
            if (maps(mapping, file)) {
                store(mapping);
            }
        }
    }

    /** Brings the mappings of a file up to date with it. */
    void reload(OpenFile file) throws ErrnoException {
        for (SharedMapping mapping : mappings) {
            if (maps(mapping, file)) {
                load(mapping.start(), mapping.end() - mapping.start(), mapping.file(), mapping.offset());
            }
        }
    }

    private boolean maps(SharedMapping mapping, OpenFile file) throws ErrnoException {
        return mapping.file().status(host).isSameFile(file.status(host));
    }

    /** Writes the pages that differ from the file. A mapping never makes its file longer. */
    void store(SharedMapping mapping) throws ErrnoException {
        OpenFile file = mapping.file();
        for (long address = mapping.start(); file.writable && address < mapping.end(); address += PAGE) {
            long offset = mapping.offset() + address - mapping.start();
            byte[] stored = file.readAt(host, offset, PAGE);
            byte[] current = peek((int) address, stored.length);
            if (!Arrays.equals(stored, current)) {
                file.writeAt(host, offset, current);
            }
        }
    }

    private byte[] peek(int page, int length) {
        byte[] bytes = new byte[length];
        int protection = pages.protection(page);
        pages.protect(page, PAGE, AddressSpace.READ_WRITE);
        pages.read(page, bytes, 0, length);
        pages.protect(page, PAGE, protection);
        return bytes;
    }

    /** Stores and forgets what lies in a range that is about to be unmapped. */
    void release(long start, long length) throws ErrnoException {
        for (SharedMapping mapping : overlapping(start, length)) {
            mappings.remove(mapping);
            if (mapping.start() < start) {
                add(part(mapping, mapping.start(), start));
            }
            if (start + length < mapping.end()) {
                add(part(mapping, start + length, mapping.end()));
            }
            store(part(mapping, Math.max(start, mapping.start()), Math.min(start + length, mapping.end())));
            mapping.file().release(host);
        }
    }

    void releaseAll() {
        try {
            release(0, Long.MAX_VALUE);
        } catch (ErrnoException e) {
            host.warn("a shared mapping could not be written back: " + e.getMessage());
        }
    }

    static SharedMapping part(SharedMapping whole, long start, long end) {
        return new SharedMapping(start, end, whole.file(), whole.offset() + start - whole.start());
    }
}
