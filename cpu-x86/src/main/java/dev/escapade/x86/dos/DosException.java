package dev.escapade.x86.dos;

/** A service failed in a way that the guest is told about. */
final class DosException extends Exception {
    private static final long serialVersionUID = 1;

    final DosError error;

    DosException(DosError error) {
        super(error.name(), null, false, false);
        this.error = error;
    }
}
