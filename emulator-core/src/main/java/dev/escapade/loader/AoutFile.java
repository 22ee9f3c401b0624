package dev.escapade.loader;

import dev.escapade.Refusal;
import dev.escapade.loader.MemoryImage.Piece;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A big-endian a.out executable in the layout of SunOS. Of its addresses, the header gives only the entry point. */
final class AoutFile {
    static final int M_SPARC = 3;

    private static final int HEADER_SIZE = 32;
    private static final int OMAGIC = 0x107;
    private static final int NMAGIC = 0x108;
    private static final int ZMAGIC = 0x10B;
    private static final int PAGE = 0x2000;

    private final String name;
    private final byte[] file;

    AoutFile(String name, byte[] file) {
        this.name = name;
        this.file = file;
    }

    static boolean matches(byte[] file) {
        int magic = file.length < Integer.BYTES ? 0 : magic(file);
        return (magic == OMAGIC || magic == NMAGIC || magic == ZMAGIC)
                && (machine(file) == M_SPARC || machine(file) == 0);
    }

    static int machine(byte[] file) {
        return file[1];
    }

    MemoryImage image(int origin) {
        // A demand-paged file counts its header as text.
        int textOffset = magic(file) == ZMAGIC ? 0 : HEADER_SIZE;
        if (file.length < HEADER_SIZE || textOffset + field(1) + field(2) > file.length) {
            throw new Refusal(
                    name + " is truncated: it ends within its header, text or data", "copy or build it again");
        } else if (file[0] < 0) {
            throw new Refusal(name + " is a dynamically linked a.out file", "link it statically");
        }
        int textSize = (int) field(1);
        int entry = (int) field(5);
        int text = Integer.toUnsignedLong(entry - origin) < textSize ? origin : entry & -PAGE;
        int data = magic(file) == OMAGIC ? text + textSize : (text + textSize + PAGE - 1) & -PAGE;
        int dataOffset = textOffset + textSize;
        byte[] dataBytes = Arrays.copyOfRange(file, dataOffset, dataOffset + (int) field(2));
        return new MemoryImage(
                List.of(
                        Piece.of(text, Arrays.copyOfRange(file, textOffset, dataOffset)),
                        new Piece(data, dataBytes, field(2) + field(3), true)),
                entry);
    }

    private static int magic(byte[] file) {
        return ByteBuffer.wrap(file).getShort(Short.BYTES);
    }

    /** After the magic number come the sizes of text, data, bss and symbols, and the entry point. */
    private long field(int index) {
        return Integer.toUnsignedLong(ByteBuffer.wrap(file).getInt(index * Integer.BYTES));
    }
}
