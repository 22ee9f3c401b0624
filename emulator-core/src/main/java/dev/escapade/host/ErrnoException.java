package dev.escapade.host;

/** A request failed in a way that the guest is told about. */
public final class ErrnoException extends Exception {
    private static final long serialVersionUID = 1;

    private final Errno errno;

    ErrnoException(Errno errno) {
        super(errno.text(), null, false, false);
        this.errno = errno;
    }

    public Errno errno() {
        return errno;
    }
}
