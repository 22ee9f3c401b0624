package dev.escapade.loader;

/**
 * A part of an ELF file, and where it belongs in memory. Beyond the file's bytes it holds zeros.
 *
 * @param protection a set of {@link dev.escapade.memory.Access} bits
 */
public record Segment(
        int type, int offset, int fileSize, long address, int physicalAddress, long memorySize, int protection) {
    public static final int LOAD = 1;
    public static final int INTERPRETER = 3;
    public static final int GNU_STACK = 0x6474_E551;

    public long end() {
        return address + memorySize;
    }

    boolean holdsOffset(long fileOffset) {
        return fileOffset >= offset && fileOffset < (long) offset + fileSize;
    }
}
