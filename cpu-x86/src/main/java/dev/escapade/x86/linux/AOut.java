package dev.escapade.x86.linux;

import dev.escapade.ir.Width;
import dev.escapade.linux.Struct;
import dev.escapade.loader.ElfImage;
import dev.escapade.loader.Segment;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A static program in the a.out format of Linux's first years: ZMAGIC or QMAGIC. */
final class AOut {
    private static final int HEADER_BYTES = 32;
    private static final int ZMAGIC = 0x64_010B;
    private static final int QMAGIC = 0x64_00CC;
    private static final int ZMAGIC_TEXT_OFFSET = 1024;

    private static final String ELF_HEADERS = "ident:8 _:8 type:2 machine:2 version:4 entry:4 phoff:4 _:8 ehsize:2"
            + " phentsize:2 phnum:2 _:6 p_type:4 p_offset:4 p_vaddr:4 p_paddr:4 p_filesz:4 p_memsz:4 p_flags:4 _:4";

    /** The magic number, 32 bits, little-endian, version 1. */
    private static final long ELF_IDENT = 0x01_0101_464C_457FL;

    private static final int ET_EXEC = 2;

    private AOut() {}

    /** The magic numbers include the machine type, which is 100. */
    static boolean recognises(byte[] file) {
        return file.length >= HEADER_BYTES && (magic(file) == ZMAGIC || magic(file) == QMAGIC);
    }

    /** The same program as an ELF file of one segment, for the loader to check and map. */
    static byte[] asElf(byte[] file) {
        Struct header = new Struct("info:4 text:4 data:4 bss:4 syms:4 entry:4 _:8", ByteOrder.LITTLE_ENDIAN);
        System.arraycopy(file, 0, header.bytes(), 0, HEADER_BYTES);
        boolean compact = magic(file) == QMAGIC;
        int address = compact ? Memory.PAGE_SIZE : 0;
        int contents = header.get("text") + header.get("data");
        Struct elf = new Struct(ELF_HEADERS, ByteOrder.LITTLE_ENDIAN);
        int length = elf.bytes().length;
        elf.set("ident", ELF_IDENT)
                .set("type", ET_EXEC)
                .set("machine", I386Linux.EM_386)
                .set("version", 1);
        elf.set("entry", header.get("entry")).set("phoff", elf.offset("p_type")).set("ehsize", elf.offset("p_type"));
        elf.set("phentsize", ElfImage.PROGRAM_HEADER_SIZE).set("phnum", 1).set("p_type", Segment.LOAD);
        elf.set("p_offset", length + (compact ? 0 : ZMAGIC_TEXT_OFFSET))
                .set("p_vaddr", address)
                .set("p_paddr", address);
        elf.set("p_filesz", contents)
                .set("p_memsz", contents + header.get("bss"))
                .set("p_flags", Access.ALL);
        return ByteBuffer.allocate(length + file.length)
                .put(elf.bytes())
                .put(file)
                .array();
    }

    /** Such a program finds pointers to its two vectors between them and their count. Returns the stack pointer. */
    static int completeStack(Memory memory, int stackPointer) {
        int count = memory.read(Width.WORD, stackPointer);
        int arguments = stackPointer + Integer.BYTES;
        memory.write(Width.WORD, stackPointer, arguments + (count + 1) * Integer.BYTES);
        memory.write(Width.WORD, stackPointer - Integer.BYTES, arguments);
        memory.write(Width.WORD, stackPointer - 2 * Integer.BYTES, count);
        return stackPointer - 2 * Integer.BYTES;
    }

    private static int magic(byte[] file) {
        return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(0);
    }
}
