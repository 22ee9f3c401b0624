package dev.escapade.x86.dos;

import dev.escapade.host.Errno;

/** The error codes of INT 21h, with the class, suggested action and locus that function 59h adds. */
enum DosError {
    NONE(0x00, 0, 0, 0),
    INVALID_FUNCTION(0x01, 7, 4, 1),
    FILE_NOT_FOUND(0x02, 8, 3, 2),
    PATH_NOT_FOUND(0x03, 8, 3, 2),
    TOO_MANY_OPEN_FILES(0x04, 1, 4, 1),
    ACCESS_DENIED(0x05, 3, 3, 2),
    INVALID_HANDLE(0x06, 7, 4, 1),
    ARENA_TRASHED(0x07, 7, 5, 5),
    NOT_ENOUGH_MEMORY(0x08, 1, 4, 5),
    INVALID_BLOCK(0x09, 7, 4, 5),
    BAD_ENVIRONMENT(0x0A, 7, 4, 5),
    BAD_FORMAT(0x0B, 9, 3, 1),
    INVALID_ACCESS(0x0C, 7, 4, 1),
    INVALID_DATA(0x0D, 9, 4, 1),
    INVALID_DRIVE(0x0F, 8, 3, 2),
    CURRENT_DIRECTORY(0x10, 3, 3, 2),
    NOT_SAME_DEVICE(0x11, 13, 3, 2),
    NO_MORE_FILES(0x12, 8, 3, 2),
    FILE_EXISTS(0x50, 12, 3, 2);

    final int code;
    final int errorClass;
    final int action;
    final int locus;

    DosError(int code, int errorClass, int action, int locus) {
        this.code = code;
        this.errorClass = errorClass;
        this.action = action;
        this.locus = locus;
    }

    static DosError of(Errno errno) {
        return switch (errno) {
            case ENOENT -> FILE_NOT_FOUND;
            case ENOTDIR, ELOOP, ENAMETOOLONG -> PATH_NOT_FOUND;
            case EMFILE -> TOO_MANY_OPEN_FILES;
            case EXDEV -> NOT_SAME_DEVICE;
            default -> ACCESS_DENIED;
        };
    }

    DosException raise() {
        return new DosException(this);
    }
}
