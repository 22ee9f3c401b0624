package dev.escapade.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;

/**
 * What {@code stat} tells of a file. The mode holds the type and the permissions as Unix encodes them. Device and
 * inode numbers are folded into 32 bits, because programs built without large-file support reject wider ones.
 */
public record FileStatus(
        int mode,
        int device,
        int inode,
        int links,
        int user,
        int group,
        int representedDevice,
        long size,
        Instant accessed,
        Instant modified,
        Instant changed) {
    public static final int PIPE = 0010000;
    public static final int CHARACTER_DEVICE = 0020000;
    public static final int DIRECTORY = 0040000;
    public static final int REGULAR = 0100000;
    public static final int SYMBOLIC_LINK = 0120000;
    private static final int TYPE = 0170000;
    private static final String UNIX =
            "unix:mode,dev,ino,nlink,uid,gid,rdev,size,lastAccessTime,lastModifiedTime,ctime";

    /** The status of something that is on no disk. */
    public static FileStatus emulated(int mode, int inode, int representedDevice, long size) {
        Instant never = Instant.EPOCH;
        return new FileStatus(mode, 0, inode, 1, 0, 0, representedDevice, size, never, never, never);
    }

    public int type() {
        return mode & TYPE;
    }

    public boolean isDirectory() {
        return type() == DIRECTORY;
    }

    public boolean isSameFile(FileStatus other) {
        return device == other.device && inode == other.inode;
    }

    /** The status of a file that is still open but has lost its name. */
    FileStatus unlinked(long newSize) {
        return new FileStatus(
                mode, device, inode, 0, user, group, representedDevice, newSize, accessed, modified, changed);
    }

    static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    static FileStatus of(Path path, LinkOption... options) throws IOException {
        return isUnix(path) ? ofUnix(Files.readAttributes(path, UNIX, options)) : ofOther(path, options);
    }

    private static FileStatus ofUnix(Map<String, Object> attributes) {
        return new FileStatus(
                folded(attributes, "mode"),
                folded(attributes, "dev"),
                folded(attributes, "ino"),
                folded(attributes, "nlink"),
                folded(attributes, "uid"),
                folded(attributes, "gid"),
                folded(attributes, "rdev"),
                (Long) Objects.requireNonNull(attributes.get("size")),
                time(attributes, "lastAccessTime"),
                time(attributes, "lastModifiedTime"),
                time(attributes, "ctime"));
    }

    private static int folded(Map<String, Object> attributes, String name) {
        Object value = Objects.requireNonNull(attributes.get(name));
        return value instanceof Long wide ? (int) (wide ^ wide >>> 32) : (Integer) value;
    }

    private static Instant time(Map<String, Object> attributes, String name) {
        return ((FileTime) Objects.requireNonNull(attributes.get(name))).toInstant();
    }

    private static FileStatus ofOther(Path path, LinkOption... options) throws IOException {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class, options);
        int type = file.isSymbolicLink() ? SYMBOLIC_LINK : file.isDirectory() ? DIRECTORY : REGULAR;
        int mode = type | (Files.isWritable(path) ? 0755 : 0555);
        Instant accessed = file.lastAccessTime().toInstant();
        Instant modified = file.lastModifiedTime().toInstant();
        return new FileStatus(mode, 1, path.hashCode(), 1, 0, 0, 0, file.size(), accessed, modified, modified);
    }
}
