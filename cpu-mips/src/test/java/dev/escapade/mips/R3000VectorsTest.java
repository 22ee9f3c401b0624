package dev.escapade.mips;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.escapade.engine.Core;
import dev.escapade.engine.EngineOptions;
import dev.escapade.ir.Width;
import dev.escapade.memory.Access;
import dev.escapade.memory.Memory;
import dev.escapade.testing.Bench;
import dev.escapade.testing.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** The SingleStepTests cases for the R3000, each interpreted and then compiled. */
class R3000VectorsTest {
    private static final int BREAK = 0x0000_000D;
    private static final int EXCEPTION_VECTOR = 0x8000_0080;
    private static final int READ = 1;
    private static final int WRITE = 2;
    private static final int RUNS = 4;

    private final Memory memory = new Memory(ByteOrder.LITTLE_ENDIAN, Long.MAX_VALUE);
    private final Core core = Core.of(memory);
    private final MipsCpu cpu = new MipsCpu(MipsModel.R3000, core, Optional.empty());

    @Test
    void everyCasePassesOnBothEngines() throws IOException {
        Bench bench = new Bench(core, cpu, EngineOptions.JIT.compilingAfter(2));
        int cases = 0;
        try (Stream<Path> files = Files.list(Needs.shared("vectors/r3000"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".jsonl.gz")).toList()) {
                try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                        new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
                    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                        cases += check(JsonParser.parseString(line).getAsJsonObject(), bench) ? 1 : 0;
                    }
                }
            }
        }
        System.out.println("R3000 vectors: " + cases + " cases, "
                + bench.statistics().compiledInstructions() + " of them compiled");
        assertTrue(bench.statistics().compiledInstructions() > cases / 2);
    }

    private boolean check(JsonObject test, Bench bench) {
        JsonObject expected = test.getAsJsonObject("final");
        List<JsonObject> bus = test.getAsJsonArray("bus").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        int address = number(test, "address");
        int next = number(expected, "pc");
        boolean addressError = next == EXCEPTION_VECTOR && (number(expected, "cause") >> 2 & 30) == 4;
        if (next == address
                || addressError
                || bus.stream().anyMatch(cycle -> number(cycle, "address") % number(cycle, "size") != 0)) {
            return false;
        }
        // A breakpoint at the next address stops the engine with the pipeline as the instruction left it.
        List<Integer> pages = new ArrayList<>(List.of(address, next));
        bus.forEach(cycle -> pages.add(number(cycle, "address")));
        pages.replaceAll(page -> page & -Memory.PAGE_SIZE);
        pages.forEach(page -> memory.map(page, Memory.PAGE_SIZE, Access.ALL));
        memory.write(Width.WORD, next & -4, BREAK);
        memory.write(Width.WORD, address, number(test, "opcode"));
        for (int run = 0; run < RUNS; run++) {
            prepare(test.getAsJsonObject("initial"), bus);
            MipsTrap trap = (MipsTrap) bench.run(1_000_000).orElseThrow();
            verify(test.get("name").getAsString() + ", run " + run, expected, trap, bus);
        }
        pages.forEach(page -> memory.unmap(page, Memory.PAGE_SIZE));
        return true;
    }

    private void prepare(JsonObject state, List<JsonObject> bus) {
        for (int i = 0; i < 32; i++) {
            cpu.setRegister(i, (int) state.getAsJsonArray("r").get(i).getAsLong());
        }
        cpu.hi().set(number(state, "hi"));
        cpu.lo().set(number(state, "lo"));
        cpu.registers().pc.set(number(state, "pc"));
        cpu.pipeline().slot.set(number(state, "in_delay_slot"));
        cpu.pipeline().destination.set(destination(state));
        cpu.pipeline().loadTarget.set(Math.max(0, number(state, "load_register")));
        cpu.pipeline().loadValue.set(number(state, "load_value"));
        bytes(bus, WRITE).forEach((address, value) -> memory.write(Width.WORD, address & -4, -1));
        bytes(bus, READ).forEach((address, value) -> memory.write(Width.BYTE, address, value));
    }

    private void verify(String name, JsonObject state, MipsTrap trap, List<JsonObject> bus) {
        if (number(state, "pc") == EXCEPTION_VECTOR) {
            assertEquals(number(state, "cause") >> 2 & 31, trap.cause().code(), name);
            assertEquals(number(state, "cause") < 0, cpu.inDelaySlot(), name);
            assertEquals(number(state, "epc"), cpu.restartAddress(), name);
            cpu.jump(EXCEPTION_VECTOR);
        }
        for (int i = 0; i < 32; i++) {
            assertEquals((int) state.getAsJsonArray("r").get(i).getAsLong(), cpu.register(i), name + ", register " + i);
        }
        assertEquals(number(state, "hi"), cpu.hi().get(), name);
        assertEquals(number(state, "lo"), cpu.lo().get(), name);
        assertEquals(number(state, "pc"), cpu.pc(), name);
        assertEquals(number(state, "in_delay_slot") == 1, cpu.inDelaySlot(), name);
        if (cpu.inDelaySlot()) {
            assertEquals(destination(state), cpu.pipeline().destination.get(), name);
        }
        assertEquals(
                Math.max(0, number(state, "load_register")),
                cpu.pipeline().loadTarget.get(),
                name);
        if (number(state, "load_register") > 0) {
            assertEquals(number(state, "load_value"), cpu.pipeline().loadValue.get(), name);
        }
        Map<Integer, Integer> written = bytes(bus, WRITE);
        for (int address : written.keySet()) {
            for (int neighbour = address & -4; neighbour != (address & -4) + 4; neighbour++) {
                assertEquals(written.getOrDefault(neighbour, 0xFF), memory.read(Width.BYTE, neighbour), name);
            }
        }
    }

    private static int destination(JsonObject state) {
        return number(state, "branch_taken") == 1 ? number(state, "branch_target") : number(state, "pc") + 4;
    }

    private static Map<Integer, Integer> bytes(List<JsonObject> bus, int action) {
        Map<Integer, Integer> bytes = new HashMap<>();
        for (JsonObject cycle : bus) {
            for (int i = 0; i < number(cycle, "size") && number(cycle, "action") == action; i++) {
                bytes.put(number(cycle, "address") + i, number(cycle, "value") >>> 8 * i & 0xFF);
            }
        }
        return bytes;
    }

    private static int number(JsonObject object, String name) {
        return (int) object.get(name).getAsLong();
    }
}
