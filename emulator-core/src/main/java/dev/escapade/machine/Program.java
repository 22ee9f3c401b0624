package dev.escapade.machine;

import dev.escapade.loader.ElfImage;

/** A guest program: the name that the user gave, and the file's bytes. */
@SuppressWarnings("ArrayRecordComponent") // Programs are large, and are never compared.
public record Program(String name, byte[] bytes) {
    /** The largest file that is loaded. */
    public static final int MAX_BYTES = ElfImage.MAX_FILE_SIZE;
}
