package dev.escapade.monitor.dos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.Refusal;
import dev.escapade.machine.Outcome;
import dev.escapade.machine.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which files are taken for DOS programs, and what they start with. */
class LoadingTest {
    /** MOV AX,4C07h; INT 21h. */
    private static final byte[] EXIT_7 = HexFormat.of().parseHex("B8074CCD21");

    @TempDir
    Path folder;

    @Test
    void aComProgramIsKnownByItsNameOrByTheMachine() {
        assertEquals(Outcome.exited(7), new Guest(folder, new Program("A.Com", EXIT_7)).run());
        Guest nameless = new Guest(folder, new Program("a.bin", EXIT_7));
        assertThrows(Refusal.class, nameless::run);
        nameless.machine = Optional.of("dos");
        assertEquals(Outcome.exited(7), nameless.run());
    }

    @Test
    void theTailAndTheFcbsHoldTheArguments() throws IOException {
        Guest.ofStatements(folder, """
                expect ax, 0FF00h
                same 80h, 14, ' one.c q:*.obj', 13
                same 5Ch, 0, 'ONE     C  '
                same 6Ch, 17, '????????OBJ'
                finish
                """).assertPassesItsChecks("one.c", "q:*.obj");
    }

    @Test
    void theEnvironmentHasTheHostsVariablesButNotItsPaths() throws IOException {
        Guest guest = Guest.ofStatements(folder, """
                mov es, [2Ch]
                same 0, 'COMSPEC=C:\\COMMAND.COM', 0, 'PATH=C:\\BIN', 0, 'LIB=x', 0, 0, 1, 0, 'C:\\GUEST.COM', 0
                finish
                """);
        guest.environment = Map.of("PATH", "/bin", "TMP", "/tmp", "lib", "x", "DOS_PATH", "C:\\BIN");
        guest.assertPassesItsChecks();
    }

    @Test
    void addressesWrapAsOnThe8086ForTheProgramAndForDos() throws IOException {
        Guest.ofStatements(folder, """
                mov ax, cs
                sub ax, 0800h
                holds c
                mov word [buffer], 'do'
                mov ds, ax
                mov word [8000h + buffer + 2], 'ne'
                mov byte [cs:buffer + 4], '$'
                mov dx, 8000h + buffer
                dos 0900h
                ret
                """).assertPassesItsChecks();
    }

    @Test
    void whatCannotBeLoadedIsRefused() {
        assertEquals(Outcome.exited(7), new Guest(folder, new Program("a", header().array())).run());
        assertRefused("truncated", Arrays.copyOf(header().array(), 10));
        assertRefused("truncated", Arrays.copyOf(header().array(), 200));
        assertRefused("truncated", header().putShort(6, (short) 500).array());
        assertRefused("no room for code", header().putShort(8, (short) 500).array());
        assertRefused(
                "more than DOS has", header().putShort(0x0A, (short) 0xF000).array());
        assertRefused(
                "PE format",
                header().putInt(0x3C, 0x80).putInt(0x80, 'P' | 'E' << 8).array());
        assertRefused(
                "NE format",
                header().putInt(0x3C, 0x80).putInt(0x80, 'N' | 'E' << 8).array());
        assertRefused("empty", new byte[0]);
        assertRefused("too large", new byte[0x10000]);
        assertRefused("room for 126", EXIT_7, "x".repeat(126));
    }

    private void assertRefused(String cause, byte[] file, String... arguments) {
        Guest guest = new Guest(folder, new Program("a.com", file));
        String message = assertThrows(Refusal.class, () -> guest.run(arguments)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** One page of 256 bytes, with a header of 64 and a stack of 256. */
    private static ByteBuffer header() {
        ByteBuffer file = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
        for (int word : new int[] {0x5A4D, 256, 1, 0, 4, 16, 16, 0, 256}) {
            file.putShort((short) word);
        }
        return file.put(0x40, EXIT_7);
    }
}
