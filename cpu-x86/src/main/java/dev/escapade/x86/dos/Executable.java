package dev.escapade.x86.dos;

import dev.escapade.Refusal;
import dev.escapade.host.ByteStrings;
import dev.escapade.loader.FileKinds;
import java.util.Arrays;
import java.util.List;

/** A .COM or MZ .EXE file that has been checked. */
final class Executable {
    /** No program that fits in memory has more before the end of its image. */
    static final int MOST_BYTES_NEEDED = 0x200000;

    private static final int PAGE = 512;
    private static final int LARGEST_COM = 0x10000 - Psp.SIZE - 2;
    private static final int LAST_PAGE_BYTES = 0x02;
    private static final int PAGES = 0x04;
    private static final int RELOCATIONS = 0x06;
    private static final int HEADER_PARAGRAPHS = 0x08;
    private static final int MINIMUM_EXTRA = 0x0A;
    private static final int MAXIMUM_EXTRA = 0x0C;
    private static final int SS = 0x0E;
    private static final int SP = 0x10;
    private static final int IP = 0x14;
    private static final int CS = 0x16;
    private static final int RELOCATION_TABLE = 0x18;
    private static final int HEADER = 0x1C;
    private static final int NEW_HEADER = 0x3C;

    /** The header of MS-DOS 2.0's own SORT.EXE claims so many bytes more than the file has. */
    private static final int OVERSTATED = 2;

    /** The linkers' stubs, which only say that the program needs another system, are smaller than this. */
    private static final int LARGEST_STUB = 2048;

    private final String name;
    private final byte[] file;
    private final boolean relocatable;
    private final int start;
    private final int end;

    /** As in DOS, the first two bytes decide the format, whatever the name says. */
    Executable(String name, byte[] file) {
        this.name = name;
        this.file = file;
        this.relocatable = hasSignature(file);
        if (!relocatable) {
            start = 0;
            end = file.length;
            require(end > 0, "is empty", "give a DOS program");
            require(FileKinds.elfMachine(file).isEmpty(), "is not a DOS program", "leave out --machine");
            require(end <= LARGEST_COM, "is too large for a .COM program and has no MZ header", "give a DOS program");
            return;
        }
        requireWhole(HEADER);
        int lastPage = word(LAST_PAGE_BYTES);
        start = 16 * word(HEADER_PARAGRAPHS);
        // Early linkers wrote 4 in place of the last page's size.
        boolean wholePages = lastPage == 0 || lastPage == 4 || lastPage >= PAGE;
        int declared = PAGE * word(PAGES) - (wholePages ? 0 : PAGE - lastPage);
        requireDosProgram(declared);
        requireWhole(wholePages ? declared - PAGE + 1 : declared - OVERSTATED);
        end = Math.min(PAGE * word(PAGES), file.length);
        require(start < end, "has an MZ header that leaves no room for code", "link it again");
        requireWhole(word(RELOCATIONS) == 0 ? 0 : word(RELOCATION_TABLE) + 4 * word(RELOCATIONS));
    }

    static boolean hasSignature(byte[] file) {
        return file.length >= 2 && ((file[0] == 'M' && file[1] == 'Z') || (file[0] == 'Z' && file[1] == 'M'));
    }

    /** A program bound for both DOS and another system has a real DOS program in its stub's place. */
    private void requireDosProgram(int declared) {
        if (file.length < NEW_HEADER + 4 || start < NEW_HEADER + 4) {
            return;
        }
        int at = word(NEW_HEADER) | word(NEW_HEADER + 2) << 16;
        if (at >= NEW_HEADER + 4 && at <= file.length - 4 && Math.min(at, declared) - start < LARGEST_STUB) {
            String signature = ByteStrings.of(Arrays.copyOfRange(file, at, at + 2));
            boolean foreign = signature.equals("PE")
                    ? word(at + 2) == 0
                    : List.of("NE", "LE", "LX").contains(signature);
            // A bound program's stub may be small, but it then starts in code that lies after the new header.
            boolean startsInStub = start + 16 * word(CS) + word(IP) < at;
            require(
                    !(foreign && startsInStub),
                    "is a Windows, OS/2 or extended program (" + signature + " format)",
                    "give a real-mode DOS build of it");
        }
    }

    private void requireWhole(int length) {
        require(file.length >= length, "is truncated after " + file.length + " bytes", "copy it again, as binary");
    }

    private void require(boolean condition, String complaint, String remedy) {
        if (!condition) {
            throw new Refusal(name + " " + complaint, remedy);
        }
    }

    /** DOS counts whole pages. */
    int imageParagraphs() {
        return Ram.paragraphs((relocatable ? PAGE * word(PAGES) : end) - start);
    }

    /** The paragraphs that it cannot do without, with its PSP. */
    int minimum() {
        return Psp.PARAGRAPHS + imageParagraphs() + (relocatable ? word(MINIMUM_EXTRA) : 1);
    }

    int maximum() {
        boolean all = !relocatable || word(MAXIMUM_EXTRA) == 0;
        return all ? 0xFFFF : Math.max(minimum(), Psp.PARAGRAPHS + imageParagraphs() + word(MAXIMUM_EXTRA));
    }

    /** Where the image goes in a block. A header that asks for no memory at all asks for the block's top. */
    int loadSegment(int psp, int size) {
        boolean high = relocatable && word(MINIMUM_EXTRA) == 0 && word(MAXIMUM_EXTRA) == 0;
        return psp + (high ? size - imageParagraphs() : Psp.PARAGRAPHS);
    }

    int entry(int psp, int size) {
        return relocatable ? Ram.far(loadSegment(psp, size) + word(CS), word(IP)) : Ram.far(psp, Psp.SIZE);
    }

    /** Readies the stack and returns its top. A .COM program's holds a zero, so that RET leads to INT 20h. */
    int prepareStack(Ram ram, int psp, int size) {
        if (relocatable) {
            return Ram.far(loadSegment(psp, size) + word(SS), word(SP));
        }
        int top = Ram.far(psp, Math.min(0x10000, 16 * size) - 2);
        ram.setWord(Ram.linear(top), 0);
        return top;
    }

    void load(Ram ram, int segment, int relocation) {
        ram.setBytes(Ram.linear(segment, 0), Arrays.copyOfRange(file, start, end));
        for (int i = 0; relocatable && i < word(RELOCATIONS); i++) {
            int item = word(RELOCATION_TABLE) + 4 * i;
            int address = Ram.linear(segment + word(item + 2), word(item));
            ram.setWord(address, ram.word(address) + relocation);
        }
    }

    private int word(int offset) {
        return (file[offset] & 0xFF) | (file[offset + 1] & 0xFF) << 8;
    }
}
