package dev.escapade.monitor.x86;

import static dev.escapade.monitor.x86.X86Bench.CODE;

import dev.escapade.x86.X86Model;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;

/** An endless loop of random integer instructions with forward branches, whose operands mostly lie in mapped memory. */
final class RandomProgram {
    static final int DATA_SIZE = 0x1_0000;

    private static final int INSTRUCTIONS = 70;

    // Opcodes with a ModR/M byte, and without one. Those that read flags are listed more than once.
    private static final String WITH_OPERAND =
            "00 01 02 03 09 0a 10 11 12 13 18 19 1a 1b 21 22 28 29 2b 31 32 38 39 3a 3b 80 81 83 83"
                    + " 84 85 86 87 88 89 8a 8b d0 d1 d1 d2 d3 f6 f7 f7";
    private static final String PLAIN =
            "04 05 14 1d 27 2f 37 3c 3d 3f 40 41 43 48 4a 4e 50 53 59 5a 91 98 99 9c 9e 9e 9f a8 b1 b8 d4 d5"
                    + " d6 f5 f8 f9 fc fd";
    private static final String SINCE_80186 = " 69 6b c0 c1 c1";
    private static final String SINCE_386 =
            " 0f42 0f44 0f47 0f4c 0f4f 0f90 0f92 0f94 0f96 0f98 0f9a 0f9c 0f9e 0fa3 0fa4 0fa5 0fac 0fad"
                    + " 0faf 0fb0 0fb1 0fb6 0fb7 0fba 0fbc 0fbd 0fbe 0fbf 0fc0 0fc1";
    private static final String STRINGS = "a4 a5 a6 a7 aa ab ac ad ae af";

    /** The length of the instruction at each address. */
    final Map<Integer, Integer> lengths = new HashMap<>();

    private final Random random;
    private final X86Bench machine;
    private final boolean flat;
    private final X86Model model;
    private int end = CODE;

    /** Writes the program and its data into a machine. */
    RandomProgram(long seed, X86Bench machine, boolean flat) {
        this.random = new Random(seed);
        this.machine = machine;
        this.flat = flat;
        this.model = machine.cpu.model();
        byte[] data = new byte[DATA_SIZE];
        random.nextBytes(data);
        machine.write(0, data);
        for (int n = 0; n < INSTRUCTIONS; n++) {
            if (n % 8 == 0) {
                // mov esp, 8000h; add [esp], 3B9h; pop a register: values stay fresh however they are mangled.
                emit(flat ? "bc00800000" : "bc0080");
                emit(flat ? "810500800000b9030000" : "81060080b903");
                emit(pick("58 59 5a 5b"));
            }
            addAny();
        }
        emit("e9" + HexFormat.of().toHexDigits(Integer.reverseBytes(CODE - end - (flat ? 5 : 3))));
    }

    private void addAny() {
        int choice = random.nextInt(20);
        if (choice < 3) {
            int branch = end;
            emit(hex(0x70 + random.nextInt(16)) + "00");
            addComputation();
            machine.write(branch + 1, hex(end - branch - 2));
        } else if (choice == 3) {
            emit((flat ? "66" : "") + "83e107");
            emit((flat ? "67" : "") + pick("f2 f3 3e") + pick(STRINGS));
        } else {
            addComputation();
        }
    }

    private void addComputation() {
        String size = model.has32Bits() && random.nextInt(3) == 0 ? "66" : "";
        if (random.nextInt(4) == 0) {
            emit(size + pick(PLAIN));
            return;
        }
        String opcode = pick(
                WITH_OPERAND + (model == X86Model.I8086 ? "" : SINCE_80186) + (model.has32Bits() ? SINCE_386 : ""));
        boolean inMemory = random.nextInt(4) == 0;
        int modRm = inMemory ? random.nextInt(0xC0) : 0xC0 + random.nextInt(0x40);
        emit(size + (flat && inMemory ? "67" : "") + opcode + hex(modRm));
    }

    /** Adds an instruction, completed with random bytes. */
    private void emit(String start) {
        machine.write(end, start + HexFormat.of().toHexDigits(random.nextLong()));
        machine.cpu.jump(flat ? end : end - CODE);
        int length = machine.cpu.decode(end).length();
        machine.reset();
        lengths.put(end, length);
        end += length;
    }

    private String pick(String choices) {
        String[] words = choices.split(" ", -1);
        return words[random.nextInt(words.length)];
    }

    private static String hex(int value) {
        return HexFormat.of().toHexDigits((byte) value);
    }
}
