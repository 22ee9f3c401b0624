package dev.escapade.linux;

import dev.escapade.host.Errno;
import dev.escapade.host.ErrnoException;
import dev.escapade.host.Gateway;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The process's file descriptors. */
final class DescriptorTable {
    static final int INITIAL_LIMIT = 1024;
    static final int HARD_LIMIT = 4096;

    private final Map<Integer, OpenFile> files = new HashMap<>();
    private final BitSet closeOnExec = new BitSet();
    private int limit = INITIAL_LIMIT;

    int limit() {
        return limit;
    }

    void setLimit(int limit) {
        this.limit = limit;
    }

    boolean isOpen(int descriptor) {
        return files.containsKey(descriptor);
    }

    OpenFile get(int descriptor) throws ErrnoException {
        OpenFile file = files.get(descriptor);
        if (file == null) {
            throw Errno.EBADF.raise();
        }
        return file;
    }

    int firstFree(int lowest) throws ErrnoException {
        for (int descriptor = lowest; descriptor < limit; descriptor++) {
            if (!isOpen(descriptor)) {
                return descriptor;
            }
        }
        throw Errno.EMFILE.raise();
    }

    /** Gives a file the first free descriptor from the lowest on. */
    int add(OpenFile file, int lowest, boolean closesOnExec) throws ErrnoException {
        int descriptor = firstFree(lowest);
        file.retain();
        files.put(descriptor, file);
        closeOnExec.set(descriptor, closesOnExec);
        return descriptor;
    }

    boolean closesOnExec(int descriptor) {
        return closeOnExec.get(descriptor);
    }

    int setClosesOnExec(int descriptor, boolean closes) {
        closeOnExec.set(descriptor, closes);
        return 0;
    }

    int close(int descriptor, Gateway host) throws ErrnoException {
        OpenFile file = get(descriptor);
        files.remove(descriptor);
        file.release(host);
        return 0;
    }
}
