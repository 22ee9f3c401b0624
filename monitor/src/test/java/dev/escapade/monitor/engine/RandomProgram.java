package dev.escapade.monitor.engine;

import static dev.escapade.monitor.engine.Mips.NOP;
import static dev.escapade.monitor.engine.Mips.RA;
import static dev.escapade.monitor.engine.Mips.addiu;
import static dev.escapade.monitor.engine.Mips.addu;
import static dev.escapade.monitor.engine.Mips.andi;
import static dev.escapade.monitor.engine.Mips.cop1;
import static dev.escapade.monitor.engine.Mips.immediate;
import static dev.escapade.monitor.engine.Mips.special;

import dev.escapade.mips.MipsModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * An endless loop of random instructions, branches and calls. It works on registers 0 to 11, and folds each round's
 * results into a digest, so that no mistake is overwritten.
 */
final class RandomProgram {
    private static final int DIGEST = 16;
    private static final int ROUND = 17;
    private static final int TABLE = 18;
    private static final int OPERANDS = 19;
    private static final int FRAME = 20;
    private static final int POINTER = 21;
    private static final int CONTROL = 22;
    private static final int SAVED_RETURN = 23;
    private static final int COUNTER = 24;
    private static final int TABLE_BYTES = 0x4000;

    private static final int[] FUNCTIONS = {
        0, 2, 3, 4, 6, 7, 16, 17, 18, 19, 24, 25, 26, 27, 32, 33, 34, 35, 36, 37, 38, 39, 42, 43
    };
    private static final int[] MEMORY_OPCODES = {
        32, 33, 34, 35, 35, 35, 36, 37, 38, 40, 41, 42, 43, 43, 43, 46, 49, 57, 57
    };
    private static final int[] OPERATIONS = {0, 0, 1, 1, 2, 2, 3, 5, 6, 6, 6, 7, 36, 50, 60, 62, 53};
    private static final int[] LATER_OPERATIONS = {4, 12, 13, 14, 15, 17, 18, 19, 21, 22};

    private final Random random;
    private final MipsBench.Chips chips;
    private final boolean release2;
    private final boolean wild;
    private final List<Integer> words = new ArrayList<>();
    private final List<Integer> functions = new ArrayList<>();
    private final long[] table = new long[TABLE_BYTES / 8 + 64];
    private final int frame;
    private boolean inLoop;

    RandomProgram(long seed, MipsBench.Chips chips) {
        this.random = new Random(seed);
        this.chips = chips;
        this.release2 = chips.model == MipsModel.MIPS32R2;
        this.wild = random.nextBoolean();
        this.frame = MipsBench.DATA + 0x8000 - 8 * random.nextInt(40);
        Arrays.setAll(table, i -> operand());
        emit(NOP, NOP);
        for (int i = 0; i < 3; i++) {
            function(i == 2);
        }
        int start = words.size();
        words.set(0, Mips.j(start));
        emit(addiu(ROUND, ROUND, 8 * 37), andi(OPERANDS, ROUND, TABLE_BYTES - 8), addu(OPERANDS, OPERANDS, TABLE));
        body(30 + random.nextInt(50), true);
        for (int register = 1; register < 12; register++) {
            digest(register);
            emit(cop1(0, 0, 0, register - 1, CONTROL), NOP);
            digest(CONTROL);
        }
        emit(Mips.j(start), NOP);
    }

    void loadInto(MipsBench machine) {
        machine.load(words.stream().mapToInt(Integer::intValue).toArray());
        ByteBuffer bytes = ByteBuffer.allocate(8 * table.length).order(chips.order);
        bytes.asLongBuffer().put(table);
        machine.memory.install(MipsBench.DATA, bytes.array(), 0, bytes.capacity());
        machine.cpu.setRegister(TABLE, MipsBench.DATA);
        machine.cpu.setRegister(FRAME, frame);
    }

    private void function(boolean calls) {
        int start = words.size();
        emit(calls ? addu(SAVED_RETURN, RA, 0) : NOP);
        body(2 + random.nextInt(8), calls);
        emit(calls ? addu(RA, SAVED_RETURN, 0) : NOP, Mips.jr(RA), simple());
        functions.add(start);
    }

    private void body(int length, boolean calls) {
        for (int i = 0; i < length; i++) {
            switch (random.nextInt(20)) {
                case 0, 1 -> branch();
                case 2 -> emit(calls ? Mips.jal(functions.get(random.nextInt(functions.size()))) : NOP, simple());
                case 3, 4, 5 -> loadOperand(fpr());
                case 6 -> emit(Mips.lw(gpr(), 4 * random.nextInt(64), OPERANDS));
                case 7 -> pointerAccess();
                case 8 -> control();
                case 9 -> innerLoop();
                default -> emit(simple());
            }
        }
    }

    private void branch() {
        int at = words.size();
        emit(NOP, simple());
        body(random.nextInt(4), false);
        int distance = words.size() - at - 1;
        int likely = release2 && random.nextInt(3) == 0 ? 1 : 0;
        int word = switch (random.nextInt(3)) {
            case 0 -> immediate(4 + random.nextInt(4) + 16 * likely, gpr(), gpr(), distance);
            case 1 -> immediate(1, random.nextInt(2) + 2 * likely, gpr(), distance);
            default -> immediate(0x11, conditionBit() << 2 | likely << 1 | random.nextInt(2), 8, distance);
        };
        words.set(at, word);
    }

    private void innerLoop() {
        if (inLoop) {
            return;
        }
        inLoop = true;
        emit(addiu(COUNTER, 0, 1 + random.nextInt(30)));
        int start = words.size();
        body(1 + random.nextInt(10), false);
        emit(addiu(COUNTER, COUNTER, -1));
        emit(Mips.bne(COUNTER, 0, start - words.size() - 1), simple());
        inLoop = false;
    }

    private void loadOperand(int register) {
        int offset = 8 * random.nextInt(32);
        int low = chips.order.equals(ByteOrder.BIG_ENDIAN) ? 4 : 0;
        if (release2) {
            emit(immediate(53, register, OPERANDS, offset));
        } else {
            emit(
                    immediate(49, register, OPERANDS, offset + low),
                    immediate(49, register + 1, OPERANDS, offset + 4 - low));
        }
    }

    /** Accesses through a second base, which may overlap the frame. */
    private void pointerAccess() {
        emit(andi(POINTER, gpr(), wild && random.nextBoolean() ? 0x7F : 0x7C), addu(POINTER, POINTER, FRAME));
        emit(access(POINTER), access(FRAME), access(POINTER));
    }

    private void control() {
        emit(Mips.cfc1(CONTROL, 31), NOP);
        digest(CONTROL);
        if (random.nextInt(3) == 0) {
            int enables = wild && random.nextInt(4) == 0 ? random.nextInt(32) << 7 : 0;
            int rounding = random.nextBoolean() ? 0 : random.nextInt(4);
            int flush = random.nextInt(8) == 0 ? 0x100 : 0;
            emit(
                    immediate(15, CONTROL, 0, flush),
                    addiu(CONTROL, CONTROL, enables | rounding | (random.nextInt(4) == 0 ? 0 : 4)));
            emit(Mips.ctc1(CONTROL, 31));
        }
    }

    private void digest(int register) {
        emit(addu(DIGEST, DIGEST, register), special(0, CONTROL, 0, DIGEST) | 5 << 6, addu(DIGEST, DIGEST, CONTROL));
    }

    /** One instruction that may also stand in a delay slot. */
    private int simple() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> special(pick(FUNCTIONS), gpr(), gpr(), gpr()) | random.nextInt(32) << 6;
            case 2 -> immediate(8 + random.nextInt(8), gpr(), gpr(), random.nextInt() >> random.nextInt(32));
            case 3, 4 -> access(FRAME);
            case 5 -> cop1(4 * random.nextInt(2), 0, 0, random.nextInt(12), gpr());
            case 6 -> release2 ? release2() : operation();
            default -> operation();
        };
    }

    private int access(int base) {
        int opcode = release2 && random.nextInt(8) == 0 ? 61 : pick(MEMORY_OPCODES);
        int size = opcode >= 49 || (opcode & 3) == 3 ? 4 : (opcode & 3) == 1 ? 2 : 1;
        int offset = random.nextInt(96) & (wild && random.nextInt(16) == 0 ? -1 : -size);
        return immediate(opcode, gpr(), base, offset);
    }

    private int operation() {
        int format = Mips.SINGLE + random.nextInt(2);
        if (random.nextInt(8) == 0) {
            int function = format == Mips.SINGLE ? Mips.CVT_D : Mips.CVT_S;
            return cop1(random.nextBoolean() ? Mips.WORD : format, function, fpr(), fpr(), 0);
        }
        int function = pick(release2 && random.nextInt(4) == 0 ? LATER_OPERATIONS : OPERATIONS);
        return cop1(format, function, function >= Mips.COMPARE ? conditionBit() << 2 : fpr(), fpr(), fpr());
    }

    private int release2() {
        int fields = special(0, gpr(), gpr(), gpr());
        return switch (random.nextInt(6)) {
            case 0 -> fields | pick(new int[] {1, 10, 11});
            case 1 -> 28 << 26 | fields | pick(new int[] {0, 1, 2, 4, 5, 32, 33});
            case 2 -> 31 << 26 | fields | random.nextInt(16) << 6 | 4 * random.nextInt(2);
            case 3 -> 31 << 26 | fields | pick(new int[] {2, 16, 24}) << 6 | 32;
            default ->
                19 << 26 | special(32 + 8 * random.nextInt(4) + random.nextInt(2), fpr(), fpr(), fpr()) | fpr() << 6;
        };
    }

    /** A double whose low word is also a likely single. Wild programs see many special values, and others a few. */
    private long operand() {
        return encoding(11, 20) << 32 | encoding(8, 23);
    }

    private long encoding(int exponentBits, int fractionBits) {
        int top = (1 << exponentBits) - 1;
        int exponent = switch (random.nextInt(wild ? 8 : 400)) {
            case 0 -> random.nextInt(3);
            case 1 -> top - random.nextInt(3);
            case 2 -> random.nextInt(top);
            default -> top / 2 - 8 + random.nextInt(17);
        };
        int fraction = random.nextInt() << random.nextInt(32) & (1 << fractionBits) - 1;
        return random.nextInt(10) == 0
                ? 0
                : ((long) random.nextInt(2) << exponentBits | exponent) << fractionBits | fraction;
    }

    private int conditionBit() {
        return release2 && random.nextBoolean() ? random.nextInt(8) : 0;
    }

    private int gpr() {
        return random.nextInt(12);
    }

    private int fpr() {
        return 2 * random.nextInt(6);
    }

    private int pick(int[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void emit(int... more) {
        Arrays.stream(more).forEach(words::add);
    }
}
