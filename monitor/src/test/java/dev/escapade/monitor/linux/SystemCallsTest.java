package dev.escapade.monitor.linux;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.machine.Machine;
import dev.escapade.machine.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs programs that check the kernel's behaviour for themselves. QEMU runs them too, which checks the checks. */
class SystemCallsTest {
    private static final String[] ARGUMENTS = {"two words", ""};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "mips, files.c", "mipsel, files.c",
        "mips, process.c", "mipsel, process.c",
        "mips, signals.c", "mipsel, signals.c",
        "mips, traps.c", "mipsel, traps.c"
    })
    void behavesAsTheKernel(String target, String source) throws Exception {
        Path program = Guest.compile(target, source, folder.resolve("guest"), "-static", "-mfp32");
        assertPasses(new Guest(program, folder));
        Guest peer = new Guest(program, Files.createDirectory(folder.resolve("peer")));
        assertEquals("done\n", peer.runOnPeer(target, ARGUMENTS));
    }

    /** QEMU 7.2 is no peer here: it lets mprotect fill holes, and never grows a mapping in place. */
    @ParameterizedTest
    @ValueSource(strings = {"mips", "mipsel"})
    void mapsMemoryAndWritesSharedMappingsBack(String target) throws Exception {
        assertPasses(new Guest(Guest.compile(target, "memory.c", folder.resolve("guest"), "-static"), folder));
        assertTrue(Files.readString(folder.resolve("mapped")).startsWith("ABCD"));
    }

    @ParameterizedTest
    @CsvSource({"mips, -pie", "mipsel, -no-pie"})
    void runsDynamicProgramsFromTheSysroot(String target, String linking) throws Exception {
        Guest guest = new Guest(Guest.compile(target, "process.c", folder.resolve("guest"), linking), folder);
        guest.sysroot = Optional.of(Path.of("/usr", target + "-linux-gnu"));
        assertPasses(guest);
    }

    @ParameterizedTest
    @CsvSource({"mips, -static", "mipsel, -static", "mipsel, '-Wl,-pie,--no-dynamic-linker'"})
    void completesWhatTheR3000AndR3010LeaveToSoftware(String target, String linking) throws Exception {
        Path program = Guest.compile(
                target, "mips1.S", folder.resolve("guest"), "-march=mips1", "-mfp32", "-nostdlib", "-no-pie", linking);
        try (Machine machine = new Guest(program, folder).assemble()) {
            assertEquals(
                    "r3000 r3010", machine.parts().cpu() + " " + machine.parts().fpu());
            assertEquals(Outcome.exited(0), machine.run(1000));
        }
    }

    private static void assertPasses(Guest guest) throws Exception {
        Outcome outcome = guest.run(ARGUMENTS);
        assertEquals("done\n", guest.printed());
        assertEquals(Outcome.exited(0), outcome);
        assertEquals(List.of(), guest.warnings);
    }
}
