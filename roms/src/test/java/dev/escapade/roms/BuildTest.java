package dev.escapade.roms;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.testing.Needs;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
    private static final Path MODULE = Needs.root().resolve("roms");
    private static final String COMPILER_VERSION = "12.2.0";

    @TempDir
    Path folder;

    @Test
    void theIndexNamesExactlyTheCommittedImages() {
        assertEquals(indexed(), filesIn(MODULE.resolve("src/main/resources/dev/escapade/roms")));
    }

    @Test
    void theImagesAreWhatTheSourcesBuild() throws IOException {
        for (String compiler :
                List.of("i686-linux-gnu-gcc", "mips-linux-gnu-gcc", "mipsel-linux-gnu-gcc", "sparc64-linux-gnu-gcc")) {
            if (!run(Needs.tool(compiler), "--version").matches("(?s)[^\n]*Debian " + COMPILER_VERSION + ".*")) {
                Needs.missing(compiler + " is not Debian's " + COMPILER_VERSION);
            }
        }
        Needs.tool("nasm");
        run(MODULE.resolve("build"), folder.toString());
        assertEquals(indexed(), filesIn(folder));
        for (String name : indexed()) {
            assertArrayEquals(
                    Files.readAllBytes(folder.resolve(name)),
                    Rom.find(name).orElseThrow().bytes(),
                    name);
        }
    }

    @Test
    void theRuntimePrintsDecimalsAsExactArithmeticRoundsThem() throws IOException {
        List<Double> values = new ArrayList<>(List.of(0.0, 0.125, 0.375, 9.5, 99.5, 100.0, 1e-4, 1e-5, 1e17, 1e23));
        values.addAll(List.of(Double.MIN_VALUE, Math.nextDown(Double.MIN_NORMAL), Double.MAX_VALUE));
        new Random(1)
                .longs(100)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(values::add);
        StringBuilder source = new StringBuilder("#include \"rom.h\"\nint main(int argc, char **argv) {\n");
        StringBuilder expected = new StringBuilder();
        for (double value : values) {
            for (int precision : new int[] {1, 2, 17}) {
                source.append("print(\"%%.%dg\\n\", %s);\n".formatted(precision, Double.toHexString(value)));
                expected.append(general(value, precision)).append('\n');
            }
        }
        assertEquals(expected.toString(), compileAndRun(source + "return 0; }"));
    }

    /** C's %g. */
    private static String general(double value, int precision) {
        BigDecimal rounded =
                new BigDecimal(value, new MathContext(precision, RoundingMode.HALF_EVEN)).stripTrailingZeros();
        int magnitude = rounded.precision() - 1 - rounded.scale();
        return magnitude >= -4 && magnitude < precision
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-magnitude).toPlainString() + "e%+03d".formatted(magnitude);
    }

    private String compileAndRun(String source) throws IOException {
        Path runtime = MODULE.resolve("src/guest/runtime");
        String program = folder.resolve("program").toString();
        List<String> arguments = new ArrayList<>(List.of("-ffreestanding", "-nostdlib", "-static", "-fno-pic"));
        arguments.addAll(List.of("-mno-abicalls", "-G0", "-I" + runtime, "-o", program));
        arguments.add(Files.writeString(folder.resolve("program.c"), source).toString());
        Stream.of("print.c", "decimal.c", "linux-mips/platform.c").forEach(name -> arguments.add(runtime + "/" + name));
        run(Needs.tool("mips-linux-gnu-gcc"), arguments.toArray(String[]::new));
        return run(Needs.tool("qemu-mips"), program);
    }

    private static Set<String> indexed() {
        return Stream.of(Rom.values())
                .flatMap(rom -> rom.images().stream())
                .map(Image::name)
                .collect(Collectors.toSet());
    }

    private static Set<String> filesIn(Path images) {
        return Set.of(images.toFile().list());
    }

    private static String run(Path tool, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, tool.toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes());
        assertEquals(0, process.onExit().join().exitValue(), output);
        return output;
    }
}
