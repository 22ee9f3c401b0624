package dev.escapade.monitor;

import static dev.escapade.monitor.Transcript.escapade;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    static final String GREETING = "Hello from Escapade, where 0.1 + 0.2 is " + (0.1 + 0.2) + ".\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run rom:hello",
                "run ROM:Hello.MIPSEL",
                "run -- rom:hello",
                "run --cpu=MIPS32R2 --fpu mips32 --machine linux rom:hello",
                "run --engine jit --engine interpreter rom:hello",
                "run --dir . --dir .. --sysroot . --memory 1M --timeout 600 --max-instructions 1e9 rom:hello"
            })
    void printsTheGuestsOutputAndNothingElse(String line) {
        assertEquals(new Transcript(0, GREETING, ""), escapade(folder, line.split(" ")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run rom:hello", "run --engine jit rom:hello"})
    void allAfterTheProgramBelongsToTheGuest(String start) throws IOException {
        String file = "@" + Files.writeString(folder.resolve("options"), "--stats");
        String[] arguments = {"--help", "--", "--cpu", "-h", file, "", "two words", "\"quoted\"", "${HOME}", "--stats"};
        StringBuilder expected = new StringBuilder(GREETING);
        for (int i = 0; i < arguments.length; i++) {
            expected.append("argument %d: %s\n".formatted(i + 1, arguments[i]));
        }
        String[] words =
                Stream.concat(Stream.of(start.split(" ")), Stream.of(arguments)).toArray(String[]::new);
        assertEquals(new Transcript(0, expected.toString(), ""), escapade(words));
    }

    @Test
    void twoDashesLetAProgramBeNamedLikeAnOption() throws IOException {
        Files.write(folder.resolve("--stats"), TinyProgram.EXITS_WITH_42.bytes());
        assertEquals(new Transcript(42, "", ""), escapade(folder, "run", "--", "--stats"));
    }

    @Test
    void exitsWithTheGuestsStatus() throws IOException {
        assertEquals(new Transcript(42, "", ""), escapade("run", TinyProgram.EXITS_WITH_42.writeTo(folder)));
    }

    @Test
    void aCrashNamesTheSignalAndTheAddress() throws IOException {
        escapade("run", TinyProgram.READS_ADDRESS_16.writeTo(folder)).assertOneLine(128 + 11, "SIGSEGV", "400054");
    }

    @Test
    void anEmptySocketMakesFloatingPointIllegal() throws IOException {
        escapade("run", "--fpu", "none", TinyProgram.ADDS_THRICE.writeTo(folder))
                .assertOneLine(128 + 4, "SIGILL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jit", "interpreter"})
    void theInstructionLimitIsExact(String engine) throws IOException {
        String program = TinyProgram.SPINS.writeTo(folder);
        Transcript run = escapade("run", "--engine", engine, "--max-instructions", "5e6", "--stats", program);
        assertEquals(124, run.status());
        assertTrue(run.error().startsWith("escapade: stopped after 5000000 instructions"), run.error());
        assertTrue(run.error().contains("instructions   5,000,000 ("), run.error());
    }

    @ParameterizedTest
    @ValueSource(strings = {"jit", "interpreter"})
    void theTimeoutStopsALoop(String engine) throws IOException {
        escapade("run", "--engine", engine, "--timeout", "0.3", TinyProgram.SPINS.writeTo(folder))
                .assertOneLine(124, "0.3 s", "--timeout");
    }

    @Test
    void theTimeoutStopsAGuestThatWaitsForInput() throws IOException {
        try (var silence = new PipedOutputStream()) {
            String program = TinyProgram.WAITS_FOR_INPUT.writeTo(folder);
            Transcript.of(Main.commands(), new PipedInputStream(silence), folder, "run", "--timeout", "0.2", program)
                    .assertOneLine(124, "0.2 s", "--timeout");
        }
    }

    @Test
    void theMemoryLimitStopsAGreedyGuest() throws IOException {
        escapade("run", "--memory", "256K", TinyProgram.FILLS_ITS_STACK.writeTo(folder))
                .assertOneLine(124, "--memory");
    }

    @Test
    void statisticsCountWhatRan() throws IOException {
        Transcript run = escapade("run", "--stats", TinyProgram.ADDS_THRICE.writeTo(folder));
        assertEquals("", run.output());
        assertTrue(run.error().matches("""
                machine        r3000, r3010, linux
                instructions   6 \\(0.00% ran compiled\\)
                FP operations  3 \\([\\d.]+% left the fast path\\)
                compiled       0 regions \\(0 bytes cached\\)
                speed          [\\d.]+ million instructions/s, [\\d.]+ million FP operations/s, over [\\d.]+ s
                """), run.error());
    }

    @Test
    void theDemoEndsWhereJavasOwnArithmeticDoes() {
        Transcript demo = escapade("demo");
        assertEquals(0, demo.status(), demo.error());
        assertTrue(demo.output().startsWith("FCR0 is "), demo.output());
        assertTrue(demo.output().contains("The coprocessor is an 8087."), demo.output());
        assertTrue(demo.output().contains(lorenzEnd(28)), demo.output());
        assertTrue(demo.output().contains(lorenzEnd(Math.nextUp(28.0))), demo.output());
        assertFalse(demo.error().contains("(0.00% ran compiled)"), demo.error());
    }

    private static String lorenzEnd(double rho) {
        double dt = 0.002;
        double x = 9;
        double y = 9;
        double z = 25;
        for (int step = 0; step < 2_000_000; step++) {
            double nextX = x + dt * 10 * (y - x);
            double nextY = y + dt * (x * (rho - z) - y);
            z += dt * (x * y - 8.0 / 3 * z);
            x = nextX;
            y = nextY;
        }
        return "%016x".formatted(Double.doubleToRawLongBits(x));
    }
}
