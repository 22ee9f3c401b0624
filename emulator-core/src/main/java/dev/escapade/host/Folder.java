package dev.escapade.host;

/** A file that is held only for its name, as a directory is. */
record Folder(FileStatus status) implements Channel {
    @Override
    public byte[] read(int count) throws ErrnoException {
        throw Errno.EISDIR.raise();
    }
}
