package dev.escapade.monitor.sparc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.Refusal;
import dev.escapade.monitor.sparc.Workshop.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GNU objcopy writes the images. */
class ImageFormatsTest {
    private static final String GREETER = """
            set text, %o0; set 0x80000100, %o1
            1: ldub [%o0], %o2; tst %o2; te 0; inc %o0; ba 1b; st %o2, [%o1]
            .data; text: .asciz "hi\"""";
    private static final Run GREETED = Run.success("hi");

    private final Workshop workshop;

    ImageFormatsTest(@TempDir Path folder) {
        workshop = new Workshop(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "srec, 0x40000000",
        "ihex, 0x40000000",
        "binary, 0x40000000",
        "srec, 0",
        "ihex, 0x20000",
        "binary, 0",
        "elf32-sparc, 0"
    })
    void everyFormatRunsFromRamAndFromProm(String format, String address) throws IOException {
        assertEquals(GREETED, onBoard(workshop.convert(workshop.assemble(GREETER, "-Wl,-Ttext=" + address), format)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"srec", "ihex"})
    void textLoadsHoweverItWasSaved(String format) throws IOException {
        String text = text(format);
        for (String variant : List.of(
                text,
                text.replace("\n", "\r\n"),
                text.replace('\n', '\r'),
                text.toLowerCase(Locale.ROOT),
                "\n" + text.replace("\n", " \n\n"),
                text.strip(),
                "\uFEFF" + text,
                text + "\u001A")) {
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                assertEquals(
                        GREETED, workshop.run(variant.getBytes(Charset.forName(charset)), "v8", Optional.empty(), ""));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"srec", "ihex"})
    void damageIsRefusedWithItsLine(String format) throws IOException {
        List<String> lines = text(format).lines().toList();
        String record = lines.get(1);
        String checksum = record.substring(record.length() - 2);
        String body = record.substring(0, record.length() - 2);
        String before = lines.get(0) + "\n\n";
        assertRefused(before + body + "77", "line 3 is damaged: the checksum is 77 but should be " + checksum);
        assertRefused(before + body, "line 3 is damaged: the record is not as long as it says");
        assertRefused(before + body + "G0", "line 3 is damaged: the record is not pairs");
        assertRefused(before + "firmware 1.0", "line 3 is neither");
        assertRefused(before + record, "is truncated");
    }

    @Test
    void aCountOfRecordsIsChecked() {
        assertRefused(
                "S107000091D0200077\nS5030002FA", "line 2 is damaged: it counts 2 data records, but 1 precede it");
        assertEquals(Run.success(""), onBoard("S107000091D0200077\nS5030001FB".getBytes(StandardCharsets.UTF_8)));
    }

    /** The header has the sizes of text, data, bss and symbols, then the entry point. */
    @ParameterizedTest
    @CsvSource({"0x107, 0x40000000, 0x40000040", "0x108, 0x40000000, 0x40002000", "0x10B, 0x40000020, 0x40002000"})
    void aoutPlacesItsDataAsItsMagicNumberSays(int magic, int entry, int data) throws IOException {
        Path program = workshop.assemble(GREETER, "-Wl,-N,-Ttext=%x,-Tdata=%x".formatted(entry, data));
        byte[] text = Arrays.copyOf(workshop.convert(program, "binary"), 0x40);
        ByteBuffer file = ByteBuffer.allocate(32 + text.length + 4)
                .putInt(0x30000 | magic)
                .putInt(text.length + (entry & 0x20));
        file.putInt(4)
                .putInt(100)
                .putInt(0)
                .putInt(entry)
                .putLong(0)
                .put(text)
                .put((byte) 'h')
                .put((byte) 'i');
        assertEquals(GREETED, workshop.run(file.array(), "v8", Optional.empty(), ""));
        assertRefused(Arrays.copyOf(file.array(), 50), "is truncated");
    }

    @Test
    void anImageForOtherAddressesIsRefused() throws IOException {
        byte[] image = workshop.convert(workshop.assemble(GREETER, "-Wl,-Ttext=0x60000000"), "srec");
        assertRefused(image, "at 0x60000000, outside the board's memory");
        String message = assertThrows(Refusal.class, () -> workshop.run(image, "v8", Optional.empty(), ""))
                .getMessage();
        assertTrue(message.contains("names no board") && message.contains("--machine"), message);
    }

    private String text(String format) throws IOException {
        byte[] image = workshop.convert(workshop.assemble(GREETER, Workshop.IN_RAM), format);
        return new String(image, StandardCharsets.UTF_8).replace("\r", "");
    }

    private Run onBoard(byte[] image) {
        return workshop.run(image, "v8", Optional.of("leon3"), "");
    }

    private void assertRefused(String text, String cause) {
        assertRefused(text.getBytes(StandardCharsets.UTF_8), cause);
    }

    private void assertRefused(byte[] image, String cause) {
        String message = assertThrows(Refusal.class, () -> onBoard(image)).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
