package dev.escapade.loader;

import dev.escapade.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a program for a bare board puts into memory, and where it starts. */
public record MemoryImage(List<Piece> pieces, int entry) {
    /**
     * Bytes at an address.
     *
     * @param size what it takes up in memory, with the zeros that follow the bytes
     * @param essential false for a file's headers, which may fall where there is no memory
     */
    @SuppressWarnings("ArrayRecordComponent") // Pieces are large, and are never compared.
    public record Piece(int address, byte[] bytes, long size, boolean essential) {
        public static Piece of(int address, byte[] bytes) {
            return new Piece(address, bytes, bytes.length, true);
        }
    }

    /**
     * Reads a file that says where it belongs: ELF, a.out, S-records or Intel HEX. Anything else that is not text is
     * left to be a raw image.
     *
     * @param origin where the text of an a.out file goes, if its entry point agrees
     * @throws Refusal if the file is damaged
     */
    public static Optional<MemoryImage> read(String name, byte[] file, int origin) {
        if (FileKinds.isElf(file)) {
            return Optional.of(of(new ElfImage(name, file)));
        } else if (AoutFile.matches(file)) {
            return Optional.of(new AoutFile(name, file).image(origin));
        }
        return TextFile.isText(file) ? Optional.of(new RecordFile(name).read(TextFile.decode(file))) : Optional.empty();
    }

    /** Segments go to their physical addresses, so that data which is copied from a PROM starts out there. */
    private static MemoryImage of(ElfImage elf) {
        List<Piece> pieces = new ArrayList<>();
        boolean hasPhysicalAddresses = false;
        for (Segment segment : elf.loadable()) {
            hasPhysicalAddresses |= segment.physicalAddress() != 0;
        }
        for (Segment segment : elf.loadable()) {
            byte[] bytes = elf.contents(segment);
            int padding = segment.offset() == 0 ? Math.min(bytes.length, elf.headerBytes()) : 0;
            while (padding > 0 && padding < bytes.length && bytes[padding] == 0) {
                padding++;
            }
            int address = hasPhysicalAddresses ? segment.physicalAddress() : (int) segment.address();
            long size = address == (int) segment.address() ? segment.memorySize() : bytes.length;
            pieces.add(new Piece(address, Arrays.copyOf(bytes, padding), padding, false));
            pieces.add(new Piece(
                    address + padding, Arrays.copyOfRange(bytes, padding, bytes.length), size - padding, true));
        }
        return new MemoryImage(pieces, elf.entry());
    }
}
