package dev.escapade.host;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's requests on names. Paths are {@link ByteStrings} in the guest's confined tree, and a relative one
 * starts at the working folder. A {@code follow} says whether a link in the last place is followed.
 */
public final class FileTree {
    /** A name in a directory. */
    public record Entry(String name, int inode, int type) {}

    /** The size of a disk and the room on it, in bytes. */
    public record Space(long total, long free, long usable) {}

    private final Journal journal;
    private final FileOperations files;

    FileTree(Journal journal, FileOperations files) {
        this.journal = journal;
        this.files = files;
    }

    /** Opens a file and returns its handle. The permissions are those of a file that this creates. */
    public int open(String path, Set<OpenMode> modes, int permissions) throws ErrnoException {
        return journal.ask(() -> files.open(path, modes, permissions), "open", path, modes, permissions);
    }

    public FileStatus status(String path, boolean follow) throws ErrnoException {
        return journal.ask(() -> files.status(path, follow), "status", path, follow);
    }

    /** Checks for the rights in an rwx triplet. */
    public void checkAccess(String path, boolean follow, int rights) throws ErrnoException {
        journal.perform(() -> files.checkAccess(path, follow, rights), "check access", path, follow, rights);
    }

    /** A directory's entries, with dot and dot-dot first. */
    public List<Entry> list(String path) throws ErrnoException {
        return journal.ask(() -> files.list(path), "list", path);
    }

    public Space space(String path) throws ErrnoException {
        return journal.ask(() -> files.space(path), "space", path);
    }

    public String readLink(String path) throws ErrnoException {
        return journal.ask(() -> files.readLink(path), "read link", path);
    }

    public void makeDirectory(String path, int permissions) throws ErrnoException {
        journal.perform(() -> files.makeDirectory(path, permissions), "make directory", path, permissions);
    }

    /** Removes an empty directory, or else something that is not a directory. */
    public void remove(String path, boolean directory) throws ErrnoException {
        journal.perform(() -> files.remove(path, directory), "remove", path, directory);
    }

    public void rename(String from, String to, boolean replace) throws ErrnoException {
        journal.perform(() -> files.rename(from, to, replace), "rename", from, to, replace);
    }

    public void link(String existing, boolean follow, String path) throws ErrnoException {
        journal.perform(() -> files.link(existing, follow, path), "link", existing, follow, path);
    }

    public void symbolicLink(String target, String path) throws ErrnoException {
        journal.perform(() -> files.symbolicLink(target, path), "symbolic link", target, path);
    }

    public void setPermissions(String path, int permissions) throws ErrnoException {
        journal.perform(() -> files.setPermissions(path, permissions), "set permissions", path, permissions);
    }

    /** Sets the owner and the group, leaving alone whichever is -1. */
    public void setOwner(String path, boolean follow, int user, int group) throws ErrnoException {
        journal.perform(() -> files.setOwner(path, follow, user, group), "set owner", path, follow, user, group);
    }

    /** Sets the times that are not null. */
    public void setTimes(String path, boolean follow, @Nullable Instant accessed, @Nullable Instant modified)
            throws ErrnoException {
        journal.perform(() -> files.setTimes(path, follow, accessed, modified), "set times", path, follow);
    }
}
