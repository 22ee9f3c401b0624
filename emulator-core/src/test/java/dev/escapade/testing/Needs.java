package dev.escapade.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a test needs from outside the project. Without it the test is skipped, or fails under {@code noSkips}. */
public final class Needs {
    private Needs() {}

    /** The project's root folder. */
    public static Path root() {
        return Path.of(System.getProperty("escapade.root", "..")).toAbsolutePath();
    }

    /** A file or folder of the shared material. */
    public static Path shared(String name) {
        String named = System.getenv("ESCAPADE_SHARED");
        Path folder = named == null ? root().resolve("../shared") : Path.of(named);
        Path path = folder.resolve(name).normalize();
        return Files.exists(path) ? path : missing(path + " is missing: set ESCAPADE_SHARED");
    }

    /** A command on the search path. */
    public static Path tool(String name) {
        for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
            Path path = Path.of(folder, name);
            if (Files.isExecutable(path)) {
                return path;
            }
        }
        return missing(name + " is not installed");
    }

    /** Skips or fails the test for want of something. */
    public static <T> T missing(String reason) {
        return Boolean.getBoolean("escapade.noSkips") ? fail(reason) : abort(reason);
    }
}
