package dev.escapade.loader;

import dev.escapade.Refusal;
import dev.escapade.host.ByteStrings;
import dev.escapade.memory.Access;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.fornwall.jelf.ElfException;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSegment;

/** A 32-bit ELF executable or shared library, in either byte order, whose headers have been checked. */
public final class ElfImage {
    public static final int MAX_FILE_SIZE = 128 << 20;
    public static final int MAX_SEGMENTS = 128;
    public static final int PROGRAM_HEADER_SIZE = 32;
    private static final int FILE_HEADER_SIZE = 52;
    private static final int MAX_PATH = 4096;

    private final String name;
    private final byte[] bytes;
    private final ElfFile elf;
    private final List<Segment> segments = new ArrayList<>();

    /**
     * Reads a file's headers. The name is for messages.
     *
     * @throws Refusal if it is anything but a whole and consistent executable
     */
    public ElfImage(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        checkIdentity();
        try {
            this.elf = ElfFile.from(bytes);
        } catch (ElfException | NegativeArraySizeException | IllegalArgumentException e) {
            throw damaged("its ELF header makes no sense");
        }
        checkHeader();
        for (int i = 0; i < elf.e_phnum; i++) {
            segments.add(checked(elf.getProgramHeader(i)));
        }
        checkLayout();
    }

    private void checkIdentity() {
        if (FileKinds.isElf(bytes) && bytes.length < FILE_HEADER_SIZE) {
            throw truncated("its ELF header");
        } else if (!FileKinds.isElf(bytes) || FileKinds.is64Bit(bytes)) {
            throw new Refusal(name + " is " + FileKinds.describe(bytes), "give a 32-bit ELF executable");
        } else if (bytes.length > MAX_FILE_SIZE) {
            throw new Refusal(name + " is larger than " + (MAX_FILE_SIZE >> 20) + " MiB", "strip it");
        }
    }

    private void checkHeader() {
        int count = Short.toUnsignedInt(elf.e_phnum);
        if (elf.e_type == ElfFile.ET_REL) {
            throw new Refusal(name + " is an object file", "link it into an executable");
        } else if (elf.e_type != ElfFile.ET_EXEC && elf.e_type != ElfFile.ET_DYN) {
            throw new Refusal(name + " is an ELF file but not a program", "give an executable");
        } else if (count > MAX_SEGMENTS) {
            throw new Refusal(name + " has " + count + " segments", "link it with at most " + MAX_SEGMENTS);
        } else if (elf.e_phentsize != PROGRAM_HEADER_SIZE) {
            throw damaged("its program headers have the wrong size");
        } else if (unsigned(elf.e_phoff) + (long) count * PROGRAM_HEADER_SIZE > bytes.length) {
            throw truncated("its program headers");
        }
    }

    private Segment checked(ElfSegment header) {
        long fileSize = unsigned(header.p_filesz);
        long memorySize = unsigned(header.p_memsz);
        long address = unsigned(header.p_vaddr);
        boolean loaded = header.p_type == Segment.LOAD;
        if (fileSize > 0 && unsigned(header.p_offset) + fileSize > bytes.length) {
            if (loaded || header.p_type == Segment.INTERPRETER) {
                throw truncated("a segment");
            }
            fileSize = 0;
        }
        if (loaded && fileSize > memorySize) {
            throw damaged("a segment is larger in the file than in memory");
        } else if (loaded && address + memorySize > 1L << Integer.SIZE) {
            throw damaged("a segment runs past the end of memory");
        }
        int protection = (header.isReadable() ? Access.READ.bit() : 0)
                | (header.isWriteable() ? Access.WRITE.bit() : 0)
                | (header.isExecutable() ? Access.EXECUTE.bit() : 0);
        int offset = fileSize == 0 ? 0 : (int) header.p_offset;
        return new Segment(
                header.p_type, offset, (int) fileSize, address, (int) header.p_paddr, memorySize, protection);
    }

    private void checkLayout() {
        List<Segment> loadable = loadable();
        if (loadable.isEmpty()) {
            throw damaged("it has nothing to load");
        }
        for (int i = 0; i < loadable.size(); i++) {
            for (Segment earlier : loadable.subList(0, i)) {
                if (earlier.address() < loadable.get(i).end() && loadable.get(i).address() < earlier.end()) {
                    throw damaged("two of its segments overlap");
                }
            }
        }
    }

    private Refusal truncated(String part) {
        return new Refusal(name + " is truncated: it ends within " + part, "copy or build it again");
    }

    /** A refusal for a file that contradicts itself. */
    public Refusal damaged(String how) {
        return new Refusal(name + " is damaged: " + how, "copy or build it again");
    }

    private static long unsigned(long word) {
        return word & 0xFFFF_FFFFL;
    }

    public String name() {
        return name;
    }

    /** The whole file, which the caller must leave unchanged. */
    public byte[] bytes() {
        return bytes;
    }

    public ByteOrder order() {
        return FileKinds.elfView(bytes).order();
    }

    public int machine() {
        return Short.toUnsignedInt(elf.e_machine);
    }

    /** The header's {@code e_flags}, whose meaning depends on the machine. */
    public int flags() {
        return elf.e_flags;
    }

    public boolean isPositionIndependent() {
        return elf.e_type == ElfFile.ET_DYN;
    }

    /** Where the program starts, before any load bias. */
    public int entry() {
        if (elf.e_entry == 0 && isPositionIndependent()) {
            throw new Refusal(name + " is a shared library", "give a program that uses it");
        }
        for (Segment segment : loadable()) {
            if (unsigned(elf.e_entry) >= segment.address() && unsigned(elf.e_entry) < segment.end()) {
                return (int) elf.e_entry;
            }
        }
        throw damaged("its entry point lies outside its segments");
    }

    public List<Segment> loadable() {
        List<Segment> loadable = new ArrayList<>();
        for (Segment segment : segments) {
            if (segment.type() == Segment.LOAD && segment.memorySize() > 0) {
                loadable.add(segment);
            }
        }
        return loadable;
    }

    /** The first segment of a type. */
    public Optional<Segment> segment(int type) {
        for (Segment segment : segments) {
            if (segment.type() == type) {
                return Optional.of(segment);
            }
        }
        return Optional.empty();
    }

    public byte[] contents(Segment segment) {
        return Arrays.copyOfRange(bytes, segment.offset(), segment.offset() + segment.fileSize());
    }

    public int programHeaderCount() {
        return segments.size();
    }

    /** Where the program headers are once loaded, before any load bias. */
    public int programHeaderAddress() {
        for (Segment segment : loadable()) {
            if (segment.holdsOffset(elf.e_phoff)) {
                return (int) (segment.address() + elf.e_phoff - segment.offset());
            }
        }
        return 0;
    }

    /** The path of the dynamic linker that the program asks for, as one of {@link ByteStrings}. */
    public Optional<String> interpreter() {
        Optional<Segment> segment = segment(Segment.INTERPRETER);
        if (segment.isEmpty()) {
            return Optional.empty();
        }
        String path = ByteStrings.of(contents(segment.get()));
        if (path.indexOf(0) < 1 || path.length() > MAX_PATH) {
            throw damaged("the name of its dynamic linker makes no sense");
        }
        return Optional.of(path.substring(0, path.indexOf(0)));
    }

    /** The size of the file header and the program headers. */
    int headerBytes() {
        return FILE_HEADER_SIZE + segments.size() * PROGRAM_HEADER_SIZE;
    }

    ElfFile elf() {
        return elf;
    }
}
