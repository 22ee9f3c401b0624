package dev.escapade.monitor;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scripts, in a fresh copy of the project that the launcher builds once with the real Maven. */
class LauncherTest {
    private static final Transcript GREETED = new Transcript(0, RunTest.GREETING, "");

    private static Path project;
    private static List<Transcript> firstRuns;

    @TempDir
    Path folder;

    @BeforeAll
    static void startTwiceAtOnceInAFreshCopy(@TempDir Path parent) throws IOException {
        Needs.tool("mvn");
        project = copy(
                parent.resolve("a fresh copy"),
                "escapade|benchmark|config/.*|([^/]+/)?pom.xml|[^/]+/src/(main|guest)/.*");
        ProcessBuilder hello =
                command(parent, Map.of(), project.resolve("escapade").toString(), "run", "rom:hello");
        var other = CompletableFuture.supplyAsync(() -> Transcript.of(hello));
        firstRuns = List.of(Transcript.of(hello), other.join());
    }

    @Test
    void twoFirstRunsShareOneBuild() {
        for (Transcript run : firstRuns) {
            assertEquals(new Transcript(0, RunTest.GREETING, run.error()), run);
        }
        String progress = firstRuns.get(0).error() + firstRuns.get(1).error();
        assertTrue(progress.matches("escapade: building[^\n]*\n"), progress);
    }

    @Test
    void worksThroughAChainOfLinksAndKeepsTheCallersFolder() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Files.createSymbolicLink(inner.resolve("absolute"), project.resolve("escapade"));
        Files.createSymbolicLink(folder.resolve("relative"), Path.of("inner/absolute"));
        TinyProgram.EXITS_WITH_42.writeTo(folder);
        assertEquals(new Transcript(42, "", ""), shell(Map.of(), "sh relative run EXITS_WITH_42"));
        Files.delete(inner.resolve("absolute"));
    }

    @Test
    void argumentsSurviveEvenInTheCLocale() {
        Transcript run = shell(Map.of("LC_ALL", "C"), "\"$0\" run rom:hello '*' 'a  b' \"$(printf '\\303\\251')\"");
        assertEquals(RunTest.GREETING + "argument 1: *\nargument 2: a  b\nargument 3: \u00e9\n", run.output());
    }

    /** The copy has no space in its path, because JDK 17 archives no class from a path that has one. */
    @Test
    void aCopiedBuildGetsAnArchiveOfItsOwn() {
        Transcript run = shell(
                Map.of(),
                "cp -R \"${0%/*}\" copy && copy/escapade --version &&"
                        + " ESCAPADE_JAVA_OPTS='-Xshare:on -Xlog:class+load:stdout' copy/escapade run rom:hello");
        assertEquals("", run.error());
        assertTrue(run.output().contains("dev.escapade.machine.Machine source: shared objects file"));
    }

    @Test
    void whatJavaSaysStaysOffStandardOutput() {
        Transcript run = hello(Map.of("ESCAPADE_JAVA_OPTS", "-XX:+PrintCommandLineFlags -Xmx64m"));
        assertEquals(RunTest.GREETING, run.output());
        assertTrue(run.error().contains("MaxHeapSize=67108864"), run.error());
    }

    @Test
    void aNewTimeStampAloneBuildsNothing() throws IOException {
        Files.setLastModifiedTime(
                project.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(3600)));
        assertEquals(GREETED, hello(Map.of()));
    }

    @Test
    void aChangedSourceIsBuiltPastAnAbandonedLockAndAFailureIsReported() throws IOException {
        Path source = Files.writeString(project.resolve("monitor/src/main/java/Added.java"), "class Added {}");
        String deadProcess = shell(Map.of(), "printf $$").output();
        Files.createSymbolicLink(project.resolve("target/launcher/lock"), Path.of(deadProcess));
        Transcript run = hello(withMaven("echo 'does not compile'; exit 1"));
        Files.delete(source);

        assertEquals(new Transcript(125, "", run.error()), run);
        assertTrue(run.error().matches("(?s).*does not compile\nescapade: the build failed.*"), run.error());
        assertEquals(GREETED, hello(Map.of()));
    }

    @Test
    void refusesAMissingOrOldJava() throws IOException {
        Map<String, String> home = Map.of("JAVA_HOME", folder.toString());
        hello(home).assertRefused("has no bin/java", "JDK 17");
        hello(Map.of("JAVA_HOME", "", "PATH", folder.toString())).assertRefused("java is not installed", "JDK 17");
        script("bin/java", "echo 'java version \"1.8.0_202\"' >&2");
        hello(home).assertRefused("is Java 8, which is too old", "JDK 17");
    }

    @Test
    void refusesAMissingOrOldMaven() throws IOException {
        String launcher =
                copy(folder.resolve("unbuilt"), "escapade").resolve("escapade").toString();
        Path tools = folder.resolve("tools");
        for (String tool : List.of("ls", "cksum", "sed", "mkdir", "ln", "rm")) {
            script("tools/" + tool, "exec '" + Needs.tool(tool) + "' \"$@\"");
        }
        Transcript.of(command(folder, Map.of("PATH", tools.toString()), launcher))
                .assertRefused("mvn is not installed", "Maven 3.6.3");
        Transcript.of(command(folder, withMaven("echo 'Apache Maven 3.5.4'"), launcher))
                .assertRefused("mvn is too old", "Maven 3.6.3");
    }

    @Test
    void theBenchmarkComparesOutputAndPrintsAMean() throws IOException {
        Needs.tool("qemu-mips");
        Needs.tool("time");
        String benchmark = "\"${0%/*}/benchmark\" --repeats 1 roots";
        Transcript fair = shell(Map.of(), benchmark);
        assertEquals(0, fair.status(), fair.error());
        assertTrue(fair.output().matches("(?s).*\nroots [ .x\\d]+ exact\ngeometric mean.*"), fair.output());

        script("bin/qemu-mips", "echo another answer");
        Transcript differing = shell(withTools(), benchmark);
        assertEquals(1, differing.status());
        assertTrue(differing.output().endsWith("WRONG\nwrong output from roots\n"), differing.output());
        assertFalse(differing.output().contains("mean"));
    }

    private Transcript hello(Map<String, String> environment) {
        return shell(environment, "\"$0\" run rom:hello");
    }

    /** In the line, $0 is the launcher. */
    private Transcript shell(Map<String, String> environment, String line) {
        return Transcript.of(command(
                folder,
                environment,
                "/bin/sh",
                "-c",
                line,
                project.resolve("escapade").toString()));
    }

    private Map<String, String> withMaven(String behaviour) throws IOException {
        script("bin/mvn", behaviour);
        return withTools();
    }

    private Map<String, String> withTools() {
        return Map.of("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    }

    private void script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true));
    }

    private static ProcessBuilder command(Path folder, Map<String, String> environment, String... words) {
        ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
        command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPT(ION)?S"));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().putAll(environment);
        return command;
    }

    private static Path copy(Path destination, String pattern) throws IOException {
        Path root = Needs.root().normalize();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(Files::isRegularFile).map(root::relativize).toList()) {
                if (file.toString().matches(pattern)) {
                    Files.createDirectories(destination.resolve(file).getParent());
                    Files.copy(root.resolve(file), destination.resolve(file), COPY_ATTRIBUTES);
                }
            }
        }
        return destination;
    }
}
