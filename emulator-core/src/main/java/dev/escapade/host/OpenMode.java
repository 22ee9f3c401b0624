package dev.escapade.host;

/** How a file is opened. With neither READ nor WRITE, it is held only for its name. */
public enum OpenMode {
    READ,
    WRITE,
    CREATE,
    EXCLUSIVE,
    TRUNCATE,
    DIRECTORY,
    NO_FOLLOW
}
