package dev.escapade.fpu.x87;

import static dev.escapade.fpu.x87.X87Bench.withMemory;
import static dev.escapade.softfloat.Format.BINARY32;
import static dev.escapade.softfloat.Format.BINARY64;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.SoftFloat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded loop over records in memory. Each pass loads a control word and operands from its record, computes, and
 * leaves results and status words behind, so that memory holds a trace of the whole run.
 */
final class RandomProgram {
    static final int RECORD = 1024;

    private static final int SLOTS = 4;
    private static final int SLOT = 48;
    private static final int DOUBLE = 16;
    private static final int SINGLE = 24;
    private static final int INTEGER = 32;
    private static final int CONTROLS = SLOTS * SLOT;
    private static final int RESULTS = CONTROLS + 16;

    private final Random random;
    private final RandomOperands operands;
    private final List<Integer> words = new ArrayList<>();
    private final int[] controls;
    private int depth;
    private int results = RESULTS;

    RandomProgram(long seed, int length) {
        random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        operands = new RandomOperands(random);
        controls = new int[] {control(), control()};
        if (random.nextInt(3) == 0) {
            words.add(0xDBE2);
        }
        words.add(withMemory(0xD9, 5, CONTROLS));
        while (words.size() < length) {
            step();
        }
        for (; depth > 0; depth--) {
            words.add(withMemory(0xDB, 7, result(16)));
        }
        words.add(withMemory(0xDD, 7, result(8)));
        words.add(RECORD << 16 | X87Bench.REPEAT);
    }

    int[] words() {
        return words.stream().mapToInt(Integer::intValue).toArray();
    }

    byte[] records(int count) {
        ByteBuffer data = ByteBuffer.allocate(count * RECORD).order(ByteOrder.LITTLE_ENDIAN);
        SoftFloat unit = new SoftFloat(Policy.IEEE_754);
        for (int at = 0; at < data.capacity(); at += RECORD) {
            boolean wild = random.nextInt(4) == 0;
            for (int slot = at; slot < at + CONTROLS; slot += SLOT) {
                Bits value = operands.next(wild);
                data.putLong(slot, value.low()).putShort(slot + 8, (short) value.high());
                data.putLong(
                        slot + DOUBLE, unit.convert(EXTENDED80, BINARY64, value).low());
                data.putInt(slot + SINGLE, (int)
                        unit.convert(EXTENDED80, BINARY32, value).low());
                data.putLong(slot + INTEGER, (value.low() * (random.nextInt(3) - 1)) >> random.nextInt(64));
            }
            data.putInt(at + CONTROLS, controls[0]).putInt(at + CONTROLS + 4, controls[1]);
            data.putInt(at + CONTROLS + 8, random.nextInt());
        }
        return data.array();
    }

    private int control() {
        int precision = new int[] {3, 3, 3, 2, 0}[random.nextInt(5)];
        int rounding = random.nextBoolean() ? 0 : random.nextInt(4);
        int unmasked = random.nextInt(6) == 0 ? random.nextInt(64) : 0;
        return random.nextInt(2) << 12 | rounding << 10 | precision << 8 | (0x7F & ~unmasked);
    }

    private void step() {
        int choice = depth < 2 ? 0 : random.nextInt(20);
        int i = random.nextInt(Math.max(depth, 1));
        int field = pick(0, 0, 1, 1, 1, 4, 5, 6, 7, 2, 3);
        switch (choice) {
            case 0, 1, 2 -> load(i);
            case 3, 4, 5, 6 -> emit(pick(0xD8C0, 0xDCC0) | field << 3 | i, field == 3 ? -1 : 0);
            case 7 -> emit(0xDEC0 | pick(0, 1, 4, 5, 6, 7) << 3 | i, -1);
            case 8, 9, 10 -> {
                int opcode = pick(0xD8, 0xDC, 0xDC, 0xDA, 0xDE);
                int offset = opcode == 0xD8 ? SINGLE : opcode == 0xDC ? DOUBLE : INTEGER;
                emit(withMemory(opcode, field, slot() + offset), field == 3 ? -1 : 0);
            }
            case 11 -> {
                words.add(0xD9E1);
                words.add(0xD9FA);
            }
            case 12 -> words.add(pick(0xD9E0, 0xD9E1, 0xD9FC, 0xD9FC, 0xD9FA, 0xD9E4, 0xD9E5, 0x9B00, 0xD9D0));
            case 13 -> words.add(pick(0xD9C8, 0xDDD0, 0xDDE0, 0xDBE8, 0xDBF0, 0xDAC0, 0xDBD0, 0xDAC8, 0xDBD8) | i);
            case 14, 15 -> words.add(withMemory(pick(0xD9, 0xDD, 0xDD, 0xDB, 0xDF), 2, result(8)));
            case 16 -> emit(withMemory(0xDF, 7, result(8)), -1);
            case 17 -> {
                int offset = result(8);
                words.add(withMemory(0xDD, 2, offset));
                words.add(withMemory(0xDC, field == 3 ? 2 : field, offset));
            }
            case 18 -> words.add(withMemory(0xD9, 5, CONTROLS + pick(0, 4)));
            default -> {
                words.add((CONTROLS + 8) << 16 | X87Bench.SKIP_IF_ODD);
                words.add(0xD9C8 | i);
            }
        }
        if (choice == 13) {
            words.add(0xDFE0);
            words.add(result(8) << 16 | X87Bench.SAVE_CPU);
        } else if (choice > 2 && random.nextBoolean()) {
            words.add(withMemory(0xDD, 7, result(8)));
        }
    }

    private void load(int i) {
        if (depth == 7) {
            emit(0xDDD8 | i, -1);
        }
        int word = switch (random.nextInt(10)) {
            case 0, 1, 2 -> withMemory(0xDD, 0, slot() + DOUBLE);
            case 3 -> withMemory(0xD9, 0, slot() + SINGLE);
            case 4 ->
                pick(withMemory(0xDF, 0, 0), withMemory(0xDB, 0, 0), withMemory(0xDF, 5, 0)) | (slot() + INTEGER) << 16;
            case 5 -> depth > i ? 0xD9C0 | i : 0xD9E8;
            case 6 -> 0xD9E8 + random.nextInt(7);
            default -> withMemory(0xDB, 5, slot());
        };
        emit(word, 1);
    }

    private void emit(int word, int pushes) {
        words.add(word);
        depth += pushes;
    }

    private int slot() {
        return SLOT * random.nextInt(SLOTS);
    }

    private int result(int bytes) {
        results += bytes;
        return results - bytes;
    }

    private int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
