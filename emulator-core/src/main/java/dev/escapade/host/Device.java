package dev.escapade.host;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** The character devices that every guest has, with their minor numbers in Linux's memory driver. */
enum Device implements Channel {
    NULL("/dev/null", 3),
    ZERO("/dev/zero", 5),
    FULL("/dev/full", 7),
    RANDOM("/dev/random", 8),
    URANDOM("/dev/urandom", 9);

    private static final int MAJOR = 1 << 8;

    private final String path;
    private final int minor;

    Device(String path, int minor) {
        this.path = path;
        this.minor = minor;
    }

    static @Nullable Device at(String path) {
        for (Device device : values()) {
            if (device.path.equals(path)) {
                return device;
            }
        }
        return null;
    }

    String path() {
        return path;
    }

    @Override
    public FileStatus status() {
        return FileStatus.emulated(FileStatus.CHARACTER_DEVICE | 0666, minor, MAJOR | minor, 0);
    }

    @Override
    public byte[] read(int count) {
        return this == RANDOM || this == URANDOM ? random(count) : new byte[this == NULL ? 0 : count];
    }

    /** Every program needs a few random bytes, and SecureRandom is slow to start, so the host's device comes first. */
    private static byte[] random(int count) {
        try (InputStream device = new FileInputStream(URANDOM.path)) {
            byte[] bytes = new byte[count];
            device.readNBytes(bytes, 0, count);
            return bytes;
        } catch (IOException e) {
            byte[] bytes = new byte[count];
            new SecureRandom().nextBytes(bytes);
            return bytes;
        }
    }

    @Override
    public int write(byte[] bytes) throws ErrnoException {
        if (this == FULL) {
            throw Errno.ENOSPC.raise();
        }
        return bytes.length;
    }

    @Override
    public long position() {
        return 0;
    }

    @Override
    public void position(long position) {}
}
