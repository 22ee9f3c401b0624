package dev.escapade.monitor;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** MIPS I programs of a few words, for testing the command with no cross compiler. */
enum TinyProgram {
    /** li a0,42; li v0,4001; syscall */
    EXITS_WITH_42(0x2404002A, 0x24020FA1, 0x0000000C),
    /** b .; nop */
    SPINS(0x1000FFFF, 0),
    /** lw v0,16(zero) */
    READS_ADDRESS_16(0x8C020010),
    /** li a0,0; move a1,sp; li a2,1; li v0,4003; syscall */
    WAITS_FOR_INPUT(0x24040000, 0x03A02825, 0x24060001, 0x24020FA3, 0x0000000C),
    /** again: addiu sp,sp,-4096; b again; sw sp,0(sp) */
    FILLS_ITS_STACK(0x27BDF000, 0x1000FFFE, 0xAFBD0000),
    /** add.d f0,f2,f4, three times; li a0,0; li v0,4001; syscall */
    ADDS_THRICE(0x46241000, 0x46241000, 0x46241000, 0x24040000, 0x24020FA1, 0x0000000C);

    private static final int BASE = 0x400000;
    private static final short HEADER = 52;
    private static final short SEGMENT_HEADER = 32;

    private final int[] words;

    TinyProgram(int... words) {
        this.words = words;
    }

    /** A big-endian ELF file whose one segment holds the whole file. */
    byte[] bytes() {
        int size = HEADER + SEGMENT_HEADER + 4 * words.length;
        ByteBuffer file = ByteBuffer.allocate(size);
        file.putLong(0x7F454C46_01020100L)
                .putLong(0)
                .putShort((short) 2)
                .putShort((short) 8)
                .putInt(1);
        file.putInt(BASE + HEADER + SEGMENT_HEADER).putInt(HEADER).putInt(0).putInt(0x1000);
        file.putShort(HEADER)
                .putShort(SEGMENT_HEADER)
                .putShort((short) 1)
                .putShort((short) 40)
                .putInt(0);
        file.asIntBuffer()
                .put(new int[] {1, 0, BASE, BASE, size, size, 5, 4096})
                .put(words);
        return file.array();
    }

    /** Returns the file's path. */
    String writeTo(Path folder) throws IOException {
        return Files.write(folder.resolve(name()), bytes()).toString();
    }
}
