package dev.escapade.fpu.x87;

import static dev.escapade.fpu.x87.math.Notation.bits;
import static dev.escapade.fpu.x87.math.Notation.text;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.coprocessor.EscapeHandover;
import dev.escapade.engine.EngineOptions;
import dev.escapade.fpu.x87.isa.Chip;
import dev.escapade.fpu.x87.isa.Encodings;
import dev.escapade.softfloat.Bits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs steps that semicolons separate, in real mode, and gathers what they show. A step is an instruction, an 80-bit
 * value to push, an assignment to a register or to {@code memory}, or a question such as {@code st0?}. A trap shows as
 * the instruction's name, and whether the CPU stood before or after it.
 */
final class Script {
    private static final Map<String, Integer> WORDS = words();

    private final X87Bench bench;
    private final List<String> shown = new ArrayList<>();

    private Script(X87Bench bench) {
        this.bench = bench;
        bench.setModes(false, false, 0);
    }

    /** What the steps show, which must be the same with and without fast paths. */
    static String run(Chip chip, String steps) {
        String reference = run(chip, EngineOptions.INTERPRETER.withoutFastPaths(), steps);
        assertEquals(reference, run(chip, EngineOptions.INTERPRETER, steps), "with fast paths");
        return reference;
    }

    private static String run(Chip chip, EngineOptions options, String steps) {
        try (X87Bench bench = new X87Bench(chip, options)) {
            Script script = new Script(bench);
            for (String step : steps.split(";", -1)) {
                script.take(step.strip());
            }
            return String.join(" ", script.shown);
        }
    }

    private void take(String step) {
        if (step.endsWith("?")) {
            shown.add(answer(step.substring(0, step.length() - 1)));
        } else if (step.contains("=")) {
            assign(step.substring(0, step.indexOf('=')), step.substring(step.indexOf('=') + 1));
        } else if (step.contains(".")) {
            Bits value = bits(step);
            bench.push("%04X.%016X".formatted(value.high(), value.low()));
        } else {
            bench.load(WORDS.get(step));
            bench.bench.run(
                    1,
                    trap -> shown.add(
                            (bench.state.programCounter().get() == X87Bench.CODE ? "before " : "after ") + step));
        }
    }

    private void assign(String name, String digits) {
        switch (name) {
            case "memory" -> bench.write(0, digits.length() / 2, new BigInteger(digits, 16));
            case "prefixes" -> bench.setModes(false, false, Integer.parseInt(digits));
            default -> bench.set(name, Integer.parseInt(digits, 16));
        }
    }

    private String answer(String question) {
        int status = bench.get("fstat");
        return switch (question) {
            case "st0", "st1" -> text(bits(bench.st(question.charAt(2) - '0')));
            case "flags" -> "[" + letters(status) + "]";
            case "c3210" ->
                "" + ((status >> 14) & 1) + ((status >> 10) & 1) + ((status >> 9) & 1) + ((status >> 8) & 1);
            case "ax" -> "%04X".formatted(bench.ax.get());
            case "single" -> bench.read(0, 4);
            case "packed" -> bench.read(0, 10);
            case "instruction pointer" -> bench.read(6, 2) + " " + bench.read(8, 2);
            default -> "%04X".formatted(bench.get(question));
        };
    }

    private static String letters(int status) {
        StringBuilder letters = new StringBuilder();
        for (int bit = 0; bit < 7; bit++) {
            letters.append((status & (1 << bit)) != 0 ? "IDZOUPS".substring(bit, bit + 1) : "");
        }
        return letters.toString();
    }

    private static Map<String, Integer> words() {
        Map<String, Integer> words = new HashMap<>(Map.of("fwait", EscapeHandover.WAIT));
        for (int word = 0xD800; word <= 0xDFFF; word++) {
            int encoding = word;
            Encodings.decode(word).ifPresent(form -> words.putIfAbsent(form.disassemble(), encoding));
        }
        return words;
    }
}
