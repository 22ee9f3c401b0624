package dev.escapade.loader;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.Refusal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElfImageTest {
    private static final int SYMBOL_TABLE_TYPE = 0x200 + 40 + 4;

    /** Laid out as the System V ABI says: two segments, a dynamic linker, and two symbols. */
    private static ByteBuffer program(ByteOrder order) {
        ByteBuffer file = ByteBuffer.allocate(0x200 + 3 * 40).order(order);
        file.put(new byte[] {0x7F, 'E', 'L', 'F', 1, (byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 2 : 1), 1});
        halves(file.position(16), 2, 8);
        words(file, 1, 0x40_0100, 52, 0x200, 0x1000);
        halves(file, 52, 32, 3, 40, 3, 2);
        words(file, 1, 0, 0x40_0000, 0, 0x140, 0x140, 5, 0x1000);
        words(file, 1, 0x140, 0x41_0140, 0, 0x10, 0x100, 6, 0x1000);
        words(file, 3, 0xC0, 0, 0, 8, 8, 4, 1);
        file.put(0xC0, "/lib/ld\0".getBytes(US_ASCII)).put(0x1C0, "\0main\0odd\033\0".getBytes(US_ASCII));
        words(file.position(0x190), 1, 0x40_0100, 0x20);
        halves(file.put((byte) 0x12).put((byte) 0), 1);
        words(file, 6, 0x40_0130, 0);
        halves(file.putShort((short) 0), 1);
        words(file.position(0x200 + 40), 0, 2, 0, 0, 0x180, 48, 2, 0, 4, 16);
        words(file, 0, 3, 0, 0, 0x1C0, 11, 0, 0, 1, 0);
        return file;
    }

    private static void words(ByteBuffer file, int... values) {
        Arrays.stream(values).forEach(file::putInt);
    }

    private static void halves(ByteBuffer file, int... values) {
        Arrays.stream(values).forEach(value -> file.putShort((short) value));
    }

    private static Symbols symbolsOf(byte[] file) {
        Symbols symbols = new Symbols();
        symbols.add(new ElfImage("bin/sample", file), 0);
        return symbols;
    }

    private static void assertRefused(String cause, byte[] file) {
        String message = assertThrows(Refusal.class, () -> new ElfImage("sample", file).entry())
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsEitherByteOrder(boolean big) {
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ElfImage image = new ElfImage("sample", program(order).array());
        assertEquals(
                List.of(order, 8, 0x1000, 0x40_0100, 0x40_0034, Optional.of("/lib/ld")),
                List.of(
                        image.order(),
                        image.machine(),
                        image.flags(),
                        image.entry(),
                        image.programHeaderAddress(),
                        image.interpreter()));
        assertEquals(
                List.of(
                        new Segment(1, 0, 0x140, 0x40_0000, 0, 0x140, 5),
                        new Segment(1, 0x140, 0x10, 0x41_0140, 0, 0x100, 3)),
                image.loadable());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 11})
    void namesAddressesFromTheFullOrTheDynamicSymbols(int tableType) {
        Symbols symbols = symbolsOf(program(ByteOrder.BIG_ENDIAN)
                .putInt(SYMBOL_TABLE_TYPE, tableType)
                .array());
        assertEquals(Optional.of("main"), symbols.describe(0x40_0100));
        assertEquals(Optional.of("main+0x1c"), symbols.describe(0x40_011C));
        assertEquals(Optional.of("sample+0x120"), symbols.describe(0x40_0120));
        assertEquals(Optional.of("odd\\x1b+0x4"), symbols.describe(0x40_0134));
        assertEquals(Optional.empty(), symbols.describe(0x50_0000));
    }

    @Test
    void namesAddressesInALibraryThatIsMappedLater() {
        byte[] file = program(ByteOrder.LITTLE_ENDIAN).array();
        Symbols symbols = symbolsOf(file);
        symbols.addMapping(new ElfImage("/lib/libm.so", file), 0, 0x7000_0000);
        assertEquals(Optional.of("main+0x4 (libm.so)"), symbols.describe(0x7000_0104));
    }

    @Test
    void refusesWhatIsNoElfFile() {
        assertRefused("is empty", new byte[0]);
        assertRefused("is a script", "#!/bin/sh\n".getBytes(US_ASCII));
    }

    @Test
    void refusesAFileCutAnywhereBeforeTheEndOfItsSegments() {
        for (int length = 4; length < 0x150; length++) {
            assertRefused(
                    "is truncated", Arrays.copyOf(program(ByteOrder.BIG_ENDIAN).array(), length));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4, 0x02020100, 64-bit ELF file for MIPS",
        "4, 0x01070100, header makes no sense",
        "16, 0x00010008, object file",
        "16, 0x00040008, not a program",
        "24, 0x12345678, entry point",
        "40, 0x00340010, wrong size",
        "44, 0x10000028, 4096 segments",
        "44, 0x00000028, nothing to load",
        "72, 0x00000001, larger in the file",
        "92, 0x00400100, overlap",
        "104, 0xFFFFFFFF, past the end of memory"
    })
    void refusesAForeignOrInconsistentHeader(int offset, long word, String cause) {
        assertRefused(
                cause, program(ByteOrder.BIG_ENDIAN).putInt(offset, (int) word).array());
    }

    @Test
    void anyOneDamagedByteIsRefusedOrHarmless() {
        int refused = 0;
        byte[] whole = program(ByteOrder.BIG_ENDIAN).array();
        for (int i = 0; i < 4 * whole.length; i++) {
            byte[] file = whole.clone();
            file[i / 4] = new byte[] {0, 0x7F, -128, -1}[i % 4];
            try {
                new ElfImage("sample", file).interpreter();
                symbolsOf(file).describe(0x40_0104);
            } catch (Refusal refusal) {
                refused++;
            }
        }
        assertTrue(refused > 0);
    }
}
