package dev.escapade.x86;

import static dev.escapade.x86.Eflags.CF;
import static dev.escapade.x86.Eflags.STATUS;
import static dev.escapade.x86.FlagRecord.ADD;
import static dev.escapade.x86.FlagRecord.BOTTOM_LAYER;
import static dev.escapade.x86.FlagRecord.CARRY_IN;
import static dev.escapade.x86.FlagRecord.LAYER_MASK;
import static dev.escapade.x86.FlagRecord.LOGIC;
import static dev.escapade.x86.FlagRecord.MULTIPLY_SIGNED;
import static dev.escapade.x86.FlagRecord.STEP_LAYER;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Width;
import org.jspecify.annotations.Nullable;

/** How an instruction sets and tests the status flags of the {@link FlagRecord}. */
final class LazyFlags {
    private final Code code;
    private final FlagRecord record;
    private final Bool unchanged;

    LazyFlags(Code code, FlagRecord record) {
        this(code, record, code.constant(false));
    }

    private LazyFlags(Code code, FlagRecord record, Bool unchanged) {
        this.code = code;
        this.record = record;
        this.unchanged = unchanged;
    }

    /** Flags that ignore what is written to them when a condition holds, as after a shift by zero. */
    LazyFlags unless(Bool condition) {
        return new LazyFlags(code, record, condition);
    }

    /** Sets all flags as AND does. */
    void describe(Width width, I32 result) {
        describe(LOGIC, width, result);
    }

    /** Sets all flags from an operation of one operand. */
    void describe(int operation, Width width, I32 operand) {
        write(record.layout, code.constant(FlagRecord.layer(operation, width) << BOTTOM_LAYER));
        write(record.left, operand.shiftLeft(FlagRecord.spare(width)));
        forget(record.right);
        forget(record.stepped);
        forget(record.given);
    }

    /** Sets all flags from an operation of two operands. */
    void describe(int operation, Width width, I32 left, I32 right) {
        describe(operation, width, left);
        write(record.right, right.shiftLeft(operation == MULTIPLY_SIGNED ? 0 : FlagRecord.spare(width)));
    }

    /** Sets all flags as ADC or SBB does. */
    void describe(int operation, Width width, I32 left, I32 right, Bool carryIn) {
        describe(operation, width, left, right);
        write(record.layout, code.get(record.layout).or(carryIn.select(CARRY_IN, 0)));
    }

    /** Sets all flags but CF, after adding or subtracting one. */
    void describeStep(int operation, Width width, I32 result) {
        I32 carry = code.get(record.layout).and(CF | CARRY_IN | LAYER_MASK << BOTTOM_LAYER);
        write(record.layout, carry.or(FlagRecord.layer(operation, width) << STEP_LAYER));
        write(record.stepped, result.shiftLeft(FlagRecord.spare(width)));
    }

    /** Sets some flags from their places in a word. */
    void assign(int flags, I32 values) {
        if (flags == STATUS) {
            write(record.layout, code.constant(STATUS));
            write(record.given, values);
            forget(record.left);
            forget(record.right);
            forget(record.stepped);
        } else {
            write(record.layout, code.get(record.layout).or(flags));
            write(record.given, code.get(record.given).merge(flags, values));
        }
    }

    /** Sets or clears some flags. */
    void assign(int flags, Bool value) {
        assign(flags, value.select(flags, 0));
    }

    Bool carry() {
        return test(Condition.BELOW);
    }

    /** The condition in the low four bits of an opcode. */
    Bool test(int opcode) {
        Bool holds = test(Condition.ALL.get(opcode >> 1 & 7));
        return (opcode & 1) == 0 ? holds : holds.not();
    }

    Bool test(Condition condition) {
        Producer producer = producerOf(condition.flags);
        return producer != null ? producer.test(condition) : condition.holdsIn(get(condition.flags));
    }

    /** Some flags in their places, among zeros. */
    I32 get(int flags) {
        if (knownLayout(flags) == flags) {
            return code.get(record.given).and(flags);
        }
        I64 operands = code.get(record.left).join(code.get(record.right));
        I64 overlays = code.get(record.stepped).join(code.get(record.given));
        return code.apply(
                        FlagRecord.EVALUATE,
                        code.constant((long) flags),
                        code.get(record.layout).signed(),
                        operands,
                        overlays)
                .low();
    }

    /** The one layer that all these flags come from, if the instructions just before have fixed it. */
    private @Nullable Producer producerOf(int flags) {
        int step = flags == CF ? 0 : knownLayout(LAYER_MASK << STEP_LAYER);
        if (knownLayout(flags) != 0 || step == -1 || (step != 0 && (flags & CF) != 0)) {
            return null;
        }
        if (step != 0) {
            int layer = step >>> STEP_LAYER;
            int one = 1 << FlagRecord.spareOf(layer);
            I32 before = code.get(record.stepped).add(FlagRecord.operationOf(layer) == ADD ? -one : one);
            return new Producer(code, layer, before, code.constant(one), code.constant(false));
        }
        int bottom = knownLayout(LAYER_MASK << BOTTOM_LAYER);
        Bool carryIn = code.get(record.layout).hasAny(CARRY_IN);
        return bottom == -1
                ? null
                : new Producer(code, bottom >>> BOTTOM_LAYER, code.get(record.left), code.get(record.right), carryIn);
    }

    /** Some bits of the layout, or -1 if they are not known. */
    private int knownLayout(int mask) {
        return code.get(record.layout).and(mask).known().orElse(-1);
    }

    private void write(IntRegister register, I32 value) {
        code.set(register, isConditional() ? unchanged.select(code.get(register), value) : value);
    }

    private void forget(IntRegister register) {
        if (!isConditional()) {
            code.forget(register);
        }
    }

    private boolean isConditional() {
        return unchanged.toBit().known().orElse(1) != 0;
    }
}
