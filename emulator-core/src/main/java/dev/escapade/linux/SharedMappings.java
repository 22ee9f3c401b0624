package dev.escapade.linux;

import dev.escapade.host.ErrnoException;
import dev.escapade.host.Gateway;
import dev.escapade.linux.ProcessState.SharedMapping;
import dev.escapade.memory.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Keeps shared mappings and their files in step. The guest's pages are copies, so those that it has changed are stored
 * before it reads or writes the file, syncs, unmaps or ends, and the others are then loaded again.
 */
final class SharedMappings {
    private static final int PAGE = Memory.PAGE_SIZE;
    private static final int CHUNK = 256 * PAGE;

    private final Memory pages;
    private final List<SharedMapping> mappings;
    private final Map<Long, Long> checksums;
    private final Gateway host;

    SharedMappings(Memory pages, ProcessState state, Gateway host) {
        this.pages = pages;
        this.mappings = state.sharedMappings;
        this.checksums = state.sharedPageChecksums;
        this.host = host;
    }

    void add(SharedMapping mapping) {
        mapping.file().retain();
        mappings.add(mapping);
        markClean(mapping);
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

    /** Makes a file and all its mappings agree. */
    void synchronize(OpenFile file) throws ErrnoException {
        for (SharedMapping mapping : mappings) {
            if (maps(mapping, file)) {
                store(mapping);
            }
        }
        for (SharedMapping mapping : mappings) {
            if (maps(mapping, file)) {
                load(mapping.start(), mapping.end() - mapping.start(), mapping.file(), mapping.offset());
                markClean(mapping);
            }
        }
    }

    private boolean maps(SharedMapping mapping, OpenFile file) throws ErrnoException {
        return mapping.file().status(host).isSameFile(file.status(host));
    }

    /** Writes the pages that have changed. A mapping never makes its file longer. */
    private void store(SharedMapping mapping) throws ErrnoException {
        OpenFile file = mapping.file();
        long end = file.writable ? mapping.start() + file.status(host).size() - mapping.offset() : 0;
        for (long page = mapping.start(); page < Math.min(end, mapping.end()); page += PAGE) {
            byte[] bytes = peek(page);
            Long sum = checksum(bytes);
            if (!sum.equals(checksums.put(page, sum))) {
                byte[] inFile = Arrays.copyOf(bytes, (int) Math.min(PAGE, end - page));
                file.writeAt(host, mapping.offset() + page - mapping.start(), inFile);
            }
        }
    }

    private void markClean(SharedMapping mapping) {
        for (long page = mapping.start(); mapping.file().writable && page < mapping.end(); page += PAGE) {
            checksums.put(page, checksum(peek(page)));
        }
    }

    private static long checksum(byte[] bytes) {
        CRC32 one = new CRC32();
        CRC32C other = new CRC32C();
        one.update(bytes);
        other.update(bytes);
        return one.getValue() << Integer.SIZE | other.getValue();
    }

    private byte[] peek(long page) {
        byte[] bytes = new byte[PAGE];
        int protection = pages.protection((int) page);
        pages.protect((int) page, PAGE, AddressSpace.READ_WRITE);
        pages.read((int) page, bytes, 0, PAGE);
        pages.protect((int) page, PAGE, protection);
        return bytes;
    }

    /** Stores and forgets what lies in a range that is about to be unmapped. */
    void release(long start, long length) throws ErrnoException {
        for (SharedMapping mapping : overlapping(start, length)) {
            store(mapping);
            mappings.remove(mapping);
            if (mapping.start() < start) {
                add(part(mapping, mapping.start(), start));
            }
            if (start + length < mapping.end()) {
                add(part(mapping, start + length, mapping.end()));
            }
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
