package dev.escapade.monitor.x87;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.monitor.Main;
import dev.escapade.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The x87 behind the real CPU, against this machine's processor and against QEMU. */
class WholeProgramsTest {
    /** Cases of each form on the JIT. The interpreter gets a fifth as many, and 2000 is the full check. */
    private static final int CASES = Integer.getInteger("escapade.cases", 150);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"jit, 1, 1", "interpreter, 2, 5"})
    void the387MatchesThisMachinesProcessor(String engine, String seed, int share) throws Exception {
        if (!System.getProperty("os.arch").equals("amd64")) {
            Needs.missing("this machine has no x87");
        }
        Needs.tool("gcc");
        int cases = CASES / share;
        List<String> command = new ArrayList<>(List.of(Needs.tool("python3").toString()));
        command.addAll(List.of(Needs.shared("x87/check").toString(), "--seed", seed, "--cases", "" + cases, "--"));
        command.addAll(escapade("--cpu", "i386", "--fpu", "387", "--engine", engine));
        assertEquals(
                "%d of %<d cases and 129 of 129 forms match the processor\n".formatted(129 * cases), run(0, command));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fft", "fir", "flags", "libm", "lu", "mandel", "nbody", "rays"})
    void workloadsPrintWhatTheyPrintOnQemu(String name) throws Exception {
        String program = Needs.shared("workloads/bin/" + name + ".i386").toString();
        assertEquals(
                run(0, List.of(Needs.tool("qemu-i386").toString(), program, "1")),
                run(0, escapade("--cpu", "i386", "--fpu", "387", program, "1")));
    }

    /** OR leaves ZF set; then FLDZ, FLD1, FUCOMPP, FNSTSW AX, SAHF and SETA AL make the exit status. */
    @Test
    void sahfReplacesTheFlagsOfAnEarlierResult() throws Exception {
        assertEquals("", run(1, escapade(dos("31C0 09C0 D9EE D9E8 DAE9 DFE0 9E 0F97C0 B44C CD21"))));
    }

    /** Puts 5A in memory, runs FNINIT and FNSTSW on it, and exits with what is left. */
    @ParameterizedTest
    @CsvSource({"none, 90", "8087, 0", "387, 0"})
    void onlyAChipOverwritesTheProbesWord(String fpu, int status) throws Exception {
        assertEquals("", run(status, escapade("--fpu", fpu, dos("C60600025A DBE3 DD3E0002 A00002 B44C CD21"))));
    }

    private String dos(String code) throws IOException {
        return Files.write(folder.resolve("test.com"), HexFormat.of().parseHex(code.replace(" ", "")))
                .toString();
    }

    private static List<String> escapade(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:+UseSerialGC", "-cp"));
        command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName(), "run"));
        command.addAll(List.of(arguments));
        return command;
    }

    private static String run(int status, List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(status, process.waitFor(), printed);
        return printed;
    }
}
