package dev.escapade.monitor.x86;

import static dev.escapade.x86.SegmentRegister.CS;
import static dev.escapade.x86.SegmentRegister.SS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.escapade.engine.Core;
import dev.escapade.engine.EngineOptions;
import dev.escapade.graph.Instruction;
import dev.escapade.ir.Register;
import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import dev.escapade.memory.MemoryFault;
import dev.escapade.testing.Bench;
import dev.escapade.testing.Needs;
import dev.escapade.x86.GeneralRegister;
import dev.escapade.x86.X86Cpu;
import dev.escapade.x86.X86Model;
import dev.escapade.x86.X86Trap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** SingleStepTests/8086: single instructions, captured from an Intel 80C86. */
class Vectors8086Test {
    private static final String SUFFIX = ".jsonl.gz";
    private static final int COMPILED_ONE_IN = Integer.getInteger("escapade.vectors.compiledOneIn", 25);
    private static final int RUNS_UNTIL_COMPILED = 3;
    private static final int LONGEST_REPETITION = 1 << 20;

    /** The vectors' divide errors lead here. */
    private static final int HANDLER = 0x400;

    private final Core core = Core.of(new Memory(ByteOrder.LITTLE_ENDIAN, 1 << 20));
    private final Memory memory = core.memory();
    private final X86Cpu cpu = new X86Cpu(X86Model.I8086, core, Optional.empty());
    private int start;

    @Test
    void everyCasePassesInTheInterpreter() throws IOException {
        Bench bench = new Bench(core, cpu, EngineOptions.INTERPRETER);
        check(1, vector -> {
            load(vector, true);
            do {
                bench.run(1, trap -> cpu.deliver((X86Trap) trap));
            } while (cpu.isRepeating());
        });
    }

    @Test
    void casesPassWithoutFastPaths() throws IOException {
        Bench bench = new Bench(core, this::decodeOnlyTheCase, EngineOptions.INTERPRETER.withoutFastPaths());
        check(5, vector -> repeat(bench, vector, 1));
    }

    @Test
    void casesPassCompiled() throws IOException {
        Bench bench = new Bench(core, this::decodeOnlyTheCase, EngineOptions.JIT.compilingAfter(2));
        int cases = check(COMPILED_ONE_IN, vector -> repeat(bench, vector, RUNS_UNTIL_COMPILED));
        assertTrue(bench.statistics().compiledInstructions() > cases * 0.9, bench.statistics()::toString);
    }

    private void repeat(Bench bench, JsonObject vector, int runs) {
        for (int run = 0; run < runs; run++) {
            load(vector, run == 0);
            boolean jumpsToItself =
                    !vector.getAsJsonObject("final").getAsJsonObject("regs").has("ip");
            Optional<Trap> trap = bench.run(jumpsToItself ? 1 : LONGEST_REPETITION);
            if (trap.isPresent() && trap.get() instanceof X86Trap exception) {
                cpu.deliver(exception);
            }
        }
    }

    /** Compiled code cannot be stopped after one instruction, so whatever follows it traps. */
    private Instruction decodeOnlyTheCase(int address) {
        if (address != start) {
            throw new MemoryFault(address, Access.EXECUTE);
        }
        return cpu.decode(address);
    }

    /** Runs one case in so many of every file, and returns how many that was. */
    private int check(int oneIn, Consumer<JsonObject> runner) throws IOException {
        Path folder = Needs.shared("vectors/8086");
        JsonObject opcodes = JsonParser.parseString(Files.readString(folder.resolve("metadata.json")))
                .getAsJsonObject()
                .getAsJsonObject("opcodes");
        memory.map(0, 1 << 20, Access.ALL);
        Map<String, String> failures = new TreeMap<>();
        int cases = 0;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(SUFFIX)).toList()) {
                String name = file.getFileName().toString().replace(SUFFIX, "");
                List<String> lines = lines(file);
                for (int n = 0; n < lines.size(); n += oneIn, cases++) {
                    JsonObject vector = JsonParser.parseString(lines.get(n)).getAsJsonObject();
                    runner.accept(vector);
                    String differences = differences(vector, flagsMask(opcodes, name));
                    if (!differences.isEmpty()) {
                        failures.putIfAbsent(name, "case " + n + ", " + vector.get("name") + ":" + differences + "\n");
                    }
                }
            }
        }
        assertEquals(Map.of(), failures);
        assertTrue(cases > 0);
        return cases;
    }

    private static List<String> lines(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    private static int flagsMask(JsonObject opcodes, String name) {
        JsonObject entry = opcodes.getAsJsonObject(name.substring(0, 2));
        entry = name.length() > 2 ? entry.getAsJsonObject("reg").getAsJsonObject(name.substring(3)) : entry;
        return entry.has("flags-mask") ? entry.get("flags-mask").getAsInt() : 0xFFFF;
    }

    /** Writing a byte of code discards its translation, so a further run writes only what has changed. */
    private void load(JsonObject vector, boolean first) {
        JsonObject initial = vector.getAsJsonObject("initial");
        initial.getAsJsonObject("regs")
                .asMap()
                .forEach((name, value) -> register(name).write(value.getAsInt()));
        start = cpu.linear(CS, cpu.ip());
        bytes(initial).forEach((address, value) -> {
            if (first || memory.read(Width.BYTE, address) != value) {
                memory.write(Width.BYTE, address, value);
            }
        });
    }

    private String differences(JsonObject vector, int flagsMask) {
        Map<String, JsonElement> registers = new TreeMap<>(
                vector.getAsJsonObject("initial").getAsJsonObject("regs").asMap());
        registers.putAll(vector.getAsJsonObject("final").getAsJsonObject("regs").asMap());
        StringBuilder differences = new StringBuilder();
        registers.forEach((name, value) -> note(
                differences,
                name,
                value.getAsInt(),
                (int) register(name).read(),
                name.equals("flags") ? flagsMask : -1));
        // A divide error pushes the undefined flags too.
        boolean trapped = cpu.linear(CS, cpu.ip()) == HANDLER;
        int top = cpu.get(GeneralRegister.SP);
        Map<Integer, Integer> masks = trapped
                ? Map.of(cpu.linear(SS, top + 4), flagsMask, cpu.linear(SS, top + 5), flagsMask >> 8)
                : Map.of();
        bytes(vector.getAsJsonObject("final"))
                .forEach((address, value) -> note(
                        differences,
                        address,
                        value,
                        memory.read(Width.BYTE, address),
                        masks.getOrDefault(address, -1)));
        memory.write(Width.BYTE, start, 0);
        return differences.toString();
    }

    private static void note(StringBuilder differences, Object where, int expected, int actual, int mask) {
        if (((expected ^ actual) & mask) != 0) {
            differences.append(" %s is %x, not %x;".formatted(where, actual, expected));
        }
    }

    private Register register(String name) {
        return core.state().find(name).or(() -> core.state().find("e" + name)).orElseThrow();
    }

    private static Map<Integer, Integer> bytes(JsonObject state) {
        Map<Integer, Integer> bytes = new LinkedHashMap<>();
        for (JsonElement pair : state.getAsJsonArray("ram")) {
            bytes.put(
                    pair.getAsJsonArray().get(0).getAsInt(),
                    pair.getAsJsonArray().get(1).getAsInt());
        }
        return bytes;
    }
}
