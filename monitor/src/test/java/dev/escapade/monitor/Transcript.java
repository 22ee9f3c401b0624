package dev.escapade.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.monitor.cli.Command;
import dev.escapade.monitor.cli.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** How a command ended, and what it printed. */
record Transcript(int status, String output, String error) {
    /** Runs the command inside this JVM. */
    static Transcript escapade(String... words) {
        return escapade(Path.of("").toAbsolutePath(), words);
    }

    static Transcript escapade(Path folder, String... words) {
        return of(Main.commands(), InputStream.nullInputStream(), folder, words);
    }

    static Transcript of(List<Command> commands, InputStream input, Path folder, String... words) {
        var output = new ByteArrayOutputStream();
        var error = new ByteArrayOutputStream();
        int status = Main.execute(commands, List.of(words), new Shell(input, output, error, false, Map.of(), folder));
        return new Transcript(status, output.toString(UTF_8), error.toString(UTF_8));
    }

    static Transcript of(ProcessBuilder command) {
        try {
            Process process = command.start();
            process.getOutputStream().close();
            var error = CompletableFuture.supplyAsync(
                    () -> text(process.getErrorStream()), task -> new Thread(task).start());
            String output = text(process.getInputStream());
            return new Transcript(process.onExit().join().exitValue(), output, error.join());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(InputStream stream) {
        try (stream) {
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void assertRefused(String cause, String remedy) {
        assertOneLine(125, cause, "; ", remedy);
    }

    /** Nothing is on standard output, and standard error is one line with these phrases in order. */
    void assertOneLine(int expectedStatus, String... phrases) {
        assertEquals(expectedStatus, status, error);
        assertEquals("", output);
        assertTrue(error.matches("escapade: [^\n]+\n"), error);
        int from = 0;
        for (String phrase : phrases) {
            from = error.indexOf(phrase, from);
            assertTrue(from >= 0, "'" + phrase + "' is not in its place in: " + error);
        }
    }
}
