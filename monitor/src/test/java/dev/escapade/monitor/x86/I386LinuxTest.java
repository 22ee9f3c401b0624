package dev.escapade.monitor.x86;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.machine.Outcome;
import dev.escapade.monitor.linux.Guest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linux programs for the i386. Most check themselves, and QEMU runs them too, which checks the checks. */
class I386LinuxTest {
    private static final String[] ARGUMENTS = {"two words", ""};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"files.c", "process.c", "signals.c", "../x86/traps.c", "../x86/old_calls.c"})
    void behavesAsTheKernel(String source) throws Exception {
        Path program = compile(source, "-static", "-fno-pie");
        assertPasses(new Guest(program, folder));
        Guest peer = new Guest(program, Files.createDirectory(folder.resolve("peer")));
        assertEquals("done\n", peer.runOnPeer("i386", ARGUMENTS));
    }

    @Test
    void mapsMemory() throws Exception {
        assertPasses(new Guest(compile("memory.c", "-static"), folder));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-pie", "-no-pie"})
    void runsDynamicProgramsFromTheSysroot(String linking) throws Exception {
        Guest guest = new Guest(compile("process.c", linking), folder);
        guest.sysroot = Optional.of(Path.of("/usr/i686-linux-gnu"));
        assertPasses(guest);
    }

    @Test
    void resultsAndDefinedFlagsEqualThePeers() throws Exception {
        Guest guest = new Guest(compile("../x86/instructions.c", "-static", "-fno-pie"), folder);
        assertEquals(Outcome.exited(0), guest.run());
        assertEquals(
                guest.runOnPeer("i386").lines().toList(),
                guest.printed().lines().toList());
    }

    @ParameterizedTest
    @CsvSource({"0x64010B, 1024, 0", "0x6400CC, 32, 0x1020"})
    void runsAOutPrograms(int magic, int codeOffset, int entry) throws Exception {
        ByteBuffer file = ByteBuffer.allocate(0x1400).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(magic).putInt(0x1000).putInt(0).putInt(0x100).putInt(0).putInt(entry);
        // Exits with argc + argv[1][0] + envp[0][0].
        file.put(
                codeOffset,
                HexFormat.of().parseHex("5b" + "58" + "8b4004" + "0218" + "58" + "8b00" + "0218" + "6a0158cd80"));
        Guest guest = new Guest(Files.write(folder.resolve("a.out"), file.array()), folder);
        assertEquals(Outcome.exited(2 + '0' + 'G'), guest.run("0"));
    }

    private Path compile(String source, String... options) throws Exception {
        return Guest.compile("i686", source, folder.resolve("guest"), options);
    }

    private static void assertPasses(Guest guest) throws Exception {
        Outcome outcome = guest.run(ARGUMENTS);
        assertEquals("done\n", guest.printed());
        assertEquals(Outcome.exited(0), outcome);
        assertEquals(List.of(), guest.warnings);
    }
}
