package dev.escapade.loader;

import dev.escapade.host.ByteStrings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalInt;

/** Tells from a file's first bytes what it is. */
public final class FileKinds {
    private static final int CLASS = 4;
    private static final int DATA = 5;
    private static final int MACHINE = 18;

    private FileKinds() {}

    /** The {@code e_machine} of an ELF file of any class; empty for anything else. */
    public static OptionalInt elfMachine(byte[] file) {
        return isElf(file) && file.length >= MACHINE + Short.BYTES
                ? OptionalInt.of(Short.toUnsignedInt(elfView(file).getShort(MACHINE)))
                : OptionalInt.empty();
    }

    /** Completes the sentence "The file is ...". */
    public static String describe(byte[] file) {
        OptionalInt machine = elfMachine(file);
        if (machine.isPresent()) {
            return (is64Bit(file) ? "a 64-bit" : "an") + " ELF file for " + machineName(machine.getAsInt());
        } else if (isElf(file)) {
            return "a truncated ELF file";
        } else if (startsWith(file, "#!")) {
            return "a script";
        } else if (isRecords(file)) {
            return "a memory image that names no board";
        }
        return file.length == 0 ? "empty" : "not a program that Escapade knows";
    }

    /** Whether the file holds S-records or Intel HEX. */
    public static boolean isRecords(byte[] file) {
        return TextFile.isText(file) && RecordFile.matches(file);
    }

    public static boolean isSparcAout(byte[] file) {
        return AoutFile.matches(file) && AoutFile.machine(file) == AoutFile.M_SPARC;
    }

    public static boolean isElf(byte[] file) {
        return startsWith(file, "\177ELF");
    }

    static boolean is64Bit(byte[] file) {
        return file[CLASS] == 2;
    }

    /** The file in the byte order that it declares. */
    static ByteBuffer elfView(byte[] file) {
        return ByteBuffer.wrap(file).order(file[DATA] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static boolean startsWith(byte[] file, String magic) {
        return ByteStrings.of(Arrays.copyOf(file, magic.length())).equals(magic);
    }

    private static String machineName(int machine) {
        return switch (machine) {
            case 2, 18, 43 -> "SPARC";
            case 3 -> "i386";
            case 4 -> "the 68000";
            case 8 -> "MIPS";
            case 20, 21 -> "PowerPC";
            case 40, 183 -> "ARM";
            case 62 -> "x86-64";
            case 243 -> "RISC-V";
            default -> "machine " + machine;
        };
    }
}
