package dev.escapade.monitor.sparc;

import dev.escapade.ir.Width;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An endless loop of random instructions, with inner loops, branches, calls and windows. */
final class RandomSparcProgram {
    /** %g7 points at the data, %g6 counts an inner loop, and %g5 is a computed address. */
    private static final int BASE = 7;

    private static final int COUNT = 6;
    private static final int POINTER = 5;
    private static final int O7 = 15;
    private static final int I7 = 31;
    private static final int NOP = 0x0100_0000;
    private static final int ANNUL = 1 << 29;
    private static final int WINDOW = 0x800;
    private static final int STATUS_WORDS = 0x900;
    private static final List<Integer> ALU = List.of(
            0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 14, 15, 16, 16, 17, 18, 19, 20, 20, 20, 21, 22, 23, 24, 26, 27, 28,
            30, 31, 32, 33, 36, 37, 38, 39);
    private static final List<Integer> TRANSFERS =
            List.of(0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 13, 15, 32, 32, 35, 35, 35, 36, 39);
    private static final List<Integer> FPOPS = List.of(
            0x01, 0x05, 0x09, 0x29, 0x2A, 0x41, 0x42, 0x42, 0x45, 0x46, 0x46, 0x49, 0x4A, 0x4A, 0x4D, 0x4E, 0x69, 0xC4,
            0xC6, 0xC8, 0xC9, 0xD1, 0xD2);
    private static final List<Integer> COMPARES = List.of(0x51, 0x52, 0x55, 0x56);
    private static final List<Double> SPECIAL = List.of(
            0.0,
            -0.0,
            1.0,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.MIN_NORMAL,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            0x1p-127);

    private final Random random;
    private final List<Integer> words = new ArrayList<>();
    private final List<Integer> routines = new ArrayList<>();
    private final ByteBuffer data = ByteBuffer.allocate(0x1000);
    private final int start;

    RandomSparcProgram(long seed) {
        random = new Random(seed);
        for (int i = 0; i < 3; i++) {
            routine(i > 0);
        }
        start = words.size();
        block(25, true);
        emit(branch(2, 8, start - words.size()), NOP);
        while (data.position() < STATUS_WORDS) {
            boolean special = random.nextInt(12) == 0;
            data.putDouble(special ? pick(SPECIAL) : random.nextBoolean() ? random.nextInt(99) : random.nextGaussian());
        }
        while (data.hasRemaining()) {
            // Mostly rounding to nearest with no trap enabled, which is where the fast paths are.
            data.putInt(random.nextInt() & (random.nextInt(6) == 0 ? -1 : 0xFFF));
        }
    }

    void loadInto(SparcBench machine) {
        for (int i = 0; i < words.size(); i++) {
            machine.memory.write(Width.WORD, SparcBench.CODE + 4 * i, words.get(i));
        }
        machine.memory.write(SparcBench.DATA, data.array(), 0, data.capacity());
        machine.cpu.registers().set(BASE, SparcBench.DATA);
        machine.cpu.windows().setInvalid(1);
        machine.cpu.jump(SparcBench.CODE + 4 * start);
    }

    private void routine(boolean hasWindow) {
        int entry = words.size();
        if (hasWindow) {
            emit(operation(2, 0x3C, target(), source()) | operand());
        }
        for (int i = 0; i < 5; i++) {
            piece(hasWindow);
        }
        emit(operation(2, 0x38, 0, hasWindow ? I7 : O7) | immediate(8));
        emit(hasWindow ? operation(2, 0x3D, target(), source()) | operand() : single());
        routines.add(entry);
    }

    private void block(int pieces, boolean mayCall) {
        for (int i = 0; i < pieces; i++) {
            if (random.nextInt(8) > 0) {
                piece(mayCall);
                continue;
            }
            emit(operation(2, 2, COUNT, 0) | immediate(2 + random.nextInt(9)));
            int top = words.size();
            for (int j = 0; j < 3; j++) {
                piece(false);
            }
            emit(operation(2, 0x14, COUNT, COUNT) | immediate(1));
            emit(branch(2, 10, top - words.size()) | (random.nextInt() & ANNUL), single());
        }
    }

    private void piece(boolean mayCall) {
        switch (random.nextInt(12)) {
            case 0, 1 -> skip(2);
            case 2 -> {
                emit(operation(2, 0x35, 0, pair()) | pick(COMPARES) << 5 | pair(), single());
                skip(6);
            }
            case 3 -> {
                if (mayCall) {
                    emit(1 << 30 | ((pick(routines) - words.size()) & (-1 >>> 2)), single());
                }
            }
            case 4 ->
                emit(
                        operation(2, 1, POINTER, source())
                                | immediate(random.nextInt(20) == 0 ? WINDOW - 1 : WINDOW - 8),
                        operation(3, pick(TRANSFERS), target() & ~1, POINTER) | BASE);
            case 5 -> emit(state());
            default -> emit(single(), single());
        }
    }

    /** A branch forwards, now and then with another in its delay slot. */
    private void skip(int kind) {
        emit(branch(kind, random.nextInt(16), 4) | (random.nextInt() & ANNUL));
        emit(random.nextInt(8) == 0 ? branch(2, random.nextInt(16), 4) | (random.nextInt() & ANNUL) : single());
        emit(single(), single(), single());
    }

    private int state() {
        return switch (random.nextInt(8)) {
            case 0 -> operation(3, 0x21, 0, BASE) | immediate(STATUS_WORDS + 4 * random.nextInt(64));
            case 1, 2 -> operation(3, 0x25, 0, BASE) | immediate(4 * random.nextInt(WINDOW / 4));
            case 3 -> operation(2, 0x28, target(), 0);
            case 4 -> operation(2, 0x29, target(), 0);
            case 5 -> operation(2, 0x30, 0, source()) | operand();
            case 6 -> operation(2, 0x22 + random.nextInt(2), target(), source()) | operand();
            default -> operation(2, 0x3A, random.nextInt(16), 0) | immediate(1);
        };
    }

    private int single() {
        return switch (random.nextInt(8)) {
            case 0, 1 -> operation(3, pick(TRANSFERS), target() & ~1, BASE) | immediate(8 * random.nextInt(WINDOW / 8));
            case 2, 3 -> operation(2, 0x34, pair(), pair()) | pick(FPOPS) << 5 | pair();
            case 4 -> target() << 25 | 4 << 22 | random.nextInt(1 << 22);
            default -> operation(2, pick(ALU), target(), source()) | operand();
        };
    }

    /** Neither it nor its partner in a pair is a register that steers the program. */
    private int target() {
        return pick(List.of(0, 2, 3, 8, 9, 10, 16, 17, 24, 25, 26));
    }

    private int source() {
        return random.nextInt(10) == 0 ? random.nextInt(32) : target();
    }

    private int pair() {
        return pick(List.of(0, 2, 8, 10, 16, 24, 26));
    }

    private int operand() {
        return random.nextBoolean() ? source() : immediate(random.nextInt() >> (19 + random.nextInt(13)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void emit(Integer... instructions) {
        words.addAll(List.of(instructions));
    }

    private static int operation(int op, int op3, int rd, int rs1) {
        return op << 30 | rd << 25 | op3 << 19 | rs1 << 14;
    }

    private static int immediate(int value) {
        return 1 << 13 | (value & 0x1FFF);
    }

    private static int branch(int op2, int cond, int distance) {
        return cond << 25 | op2 << 22 | (distance & 0x3F_FFFF);
    }
}
