package dev.escapade.monitor;

import static dev.escapade.monitor.Transcript.escapade;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.escapade.roms.Image;
import dev.escapade.roms.Rom;
import dev.escapade.roms.Target;
import dev.escapade.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole programs print what they print on QEMU. */
class PeerTest {
    private static final String REPEATS = "1";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> bundledPrograms() {
        return Stream.of(Rom.values())
                .flatMap(rom -> rom.images().stream())
                .map(image -> dynamicTest(image.name(), () -> compareOnBothEngines(image)));
    }

    @TestFactory
    Stream<DynamicTest> sharedWorkloads() throws IOException {
        try (Stream<Path> files = Files.list(Needs.shared("workloads/bin"))) {
            List<Path> programs = files.filter(file -> suffix(file).matches("mips(el)?"))
                    .sorted()
                    .toList();
            assertTrue(programs.size() > 1);
            return programs.stream()
                    .map(program -> dynamicTest(
                            program.getFileName().toString(),
                            () -> assertEquals(
                                    qemu(suffix(program), program), escapade("run", program.toString(), REPEATS))));
        }
    }

    /** QEMU has no R3010. MIPS numbers that chip's implementation 3. */
    @ParameterizedTest
    @ValueSource(strings = {"rom:tour.mips", "rom:tour.mipsel"})
    void theTourFindsAnR3010(String program) {
        String identity = escapade("run", program).output().lines().findFirst().orElseThrow();
        assertTrue(identity.matches("FCR0 is 000003..: implementation 3, revision .*"), identity);
    }

    private void compareOnBothEngines(Image image) throws IOException {
        Path file = Files.write(folder.resolve(image.name()), image.bytes());
        assertTrue(file.toFile().setExecutable(true));
        Transcript expected = withoutIdentity(qemu(image.target() == Target.MIPS ? "mips" : "mipsel", file));
        for (String engine : List.of("jit", "interpreter")) {
            Transcript actual = escapade("run", "--engine", engine, "rom:" + image.name(), REPEATS);
            assertEquals(expected, withoutIdentity(actual), engine);
        }
    }

    private static Transcript withoutIdentity(Transcript run) {
        return new Transcript(run.status(), run.output().replaceFirst("^FCR0 is .*\n", ""), run.error());
    }

    private static Transcript qemu(String cpu, Path program) {
        Transcript run =
                Transcript.of(new ProcessBuilder(Needs.tool("qemu-" + cpu).toString(), program.toString(), REPEATS));
        assertEquals(0, run.status(), run.error());
        return run;
    }

    private static String suffix(Path file) {
        return file.toString().substring(file.toString().lastIndexOf('.') + 1);
    }
}
