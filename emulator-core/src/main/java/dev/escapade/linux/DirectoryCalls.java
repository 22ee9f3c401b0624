package dev.escapade.linux;

import dev.escapade.host.ByteStrings;
import dev.escapade.host.Errno;
import dev.escapade.host.ErrnoException;
import dev.escapade.host.FileTree.Entry;
import dev.escapade.host.OpenMode;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** The working directory, and the reading of directories. */
final class DirectoryCalls extends CallGroup {
    private static final int X_OK = 1;
    private static final int TYPE_SHIFT = 12;
    private static final int NAME_OFFSET = 10;
    private static final int WIDE_NAME_OFFSET = 19;

    DirectoryCalls(Task task) {
        super(task);
    }

    @Override
    long perform(Call call) throws ErrnoException {
        return switch (call.name()) {
            case "getcwd" -> workingFolder(call.word(), call.unsigned());
            case "chdir" -> enter(task.paths.plain(call));
            case "fchdir" -> enter(directory(call).path(host));
            case "getdents" -> list(directory(call), call.word(), call.unsigned(), false);
            case "getdents64" -> list(directory(call), call.word(), call.unsigned(), true);
            case "readdir" -> readOne(directory(call), call.word());
            default -> Call.UNKNOWN;
        };
    }

    private Directory directory(Call call) throws ErrnoException {
        if (file(call) instanceof Directory directory) {
            return directory;
        }
        throw Errno.ENOTDIR.raise();
    }

    private long workingFolder(int address, long size) throws ErrnoException {
        byte[] path = ByteStrings.bytes(host.handles().path(state.workingFolder) + '\0');
        require(path.length <= size, Errno.ERANGE);
        memory.write(address, path);
        return path.length;
    }

    private long enter(String path) throws ErrnoException {
        host.files().checkAccess(path + "/", true, X_OK);
        int previous = state.workingFolder;
        state.workingFolder = host.files().open(path, Set.of(OpenMode.DIRECTORY), 0);
        host.handles().close(previous);
        return 0;
    }

    private long list(Directory directory, int address, long size, boolean wide) throws ErrnoException {
        require(directory.readable, Errno.EBADF);
        int done = 0;
        for (Entry entry : directory.rest(host)) {
            // After the name come its terminator and, in the narrow form, the type.
            int length = wide
                    ? (WIDE_NAME_OFFSET + entry.name().length() + 1 + 7) & -8
                    : (NAME_OFFSET + entry.name().length() + 2 + 3) & -4;
            if (done + length > size) {
                require(done > 0);
                break;
            }
            ByteBuffer record = memory.buffer(length);
            byte type = (byte) (entry.type() >> TYPE_SHIFT);
            if (wide) {
                record.putLong(Integer.toUnsignedLong(entry.inode())).putLong(directory.advance());
                record.putShort((short) length).put(type);
            } else {
                record.putInt(entry.inode()).putInt(directory.advance());
                record.putShort((short) length).put(length - 1, type);
            }
            memory.write(
                    address + done, record.put(ByteStrings.bytes(entry.name())).array());
            done += length;
        }
        return done;
    }

    private long readOne(Directory directory, int address) throws ErrnoException {
        List<Entry> rest = directory.rest(host);
        if (rest.isEmpty()) {
            return 0;
        }
        byte[] name = ByteStrings.bytes(rest.get(0).name());
        ByteBuffer record = memory.buffer(NAME_OFFSET + name.length + 1);
        record.putInt(rest.get(0).inode()).putInt(directory.advance() - 1).putShort((short) name.length);
        memory.write(address, record.put(name).array());
        return 1;
    }
}
