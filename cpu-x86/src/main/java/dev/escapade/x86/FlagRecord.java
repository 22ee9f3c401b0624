package dev.escapade.x86;

import static dev.escapade.x86.Eflags.AF;
import static dev.escapade.x86.Eflags.CF;
import static dev.escapade.x86.Eflags.OF;
import static dev.escapade.x86.Eflags.PF;
import static dev.escapade.x86.Eflags.SF;
import static dev.escapade.x86.Eflags.STATUS;
import static dev.escapade.x86.Eflags.ZF;

import dev.escapade.ir.IntRegister;
import dev.escapade.ir.PureFunction;
import dev.escapade.ir.State;
import dev.escapade.ir.Width;

/**
 * The status flags, kept as the operations that last set them and worked out when something reads them.
 *
 * <p>There are three layers, so that an instruction that sets only some flags need not work out the rest. At the
 * bottom is the last operation that set all six. Over it may lie an INC or DEC, which leaves CF showing, and over both
 * any flags that were given outright. Operands are kept at the top of their 32 bits, so that one formula serves every
 * size; {@code spare} counts the bits below them.
 */
final class FlagRecord {
    // The operations.
    static final int LOGIC = 0;
    static final int ADD = 1;
    static final int SUBTRACT = 2;
    /** A shift is recorded as its last step of one bit. */
    static final int SHIFT_LEFT = 3;

    static final int SHIFT_RIGHT = 4;
    static final int SHIFT_RIGHT_SIGNED = 5;
    /** The operands are the halves of the product. */
    static final int MULTIPLY = 6;
    /** The right operand is at the bottom of its 32 bits. */
    static final int MULTIPLY_SIGNED = 7;

    // The fields of the layout. Below them, each flag's own bit says that it was given outright.
    static final int CARRY_IN = 1 << 12;
    static final int BOTTOM_LAYER = 16;
    static final int STEP_LAYER = 24;
    static final int LAYER_MASK = 0xFF;

    /** Gives the flags in its first argument, from the layout, left and right, and stepped and given. */
    static final PureFunction EVALUATE = (wanted, layout, operands, overlays) -> evaluate(
            (int) wanted, (int) layout, (int) (operands >> 32), (int) operands, (int) (overlays >> 32), (int) overlays);

    private static final int OPERATION_MASK = 7;

    final IntRegister layout;
    final IntRegister left;
    final IntRegister right;

    /** The result of the INC or DEC. */
    final IntRegister stepped;

    final IntRegister given;

    FlagRecord(State state) {
        layout = state.declareInt("flags layout");
        left = state.declareInt("flags left");
        right = state.declareInt("flags right");
        stepped = state.declareInt("flags stepped");
        given = state.declareInt("flags given");
        set(0);
    }

    int get() {
        return evaluate(STATUS, layout.get(), left.get(), right.get(), stepped.get(), given.get());
    }

    void set(int flags) {
        layout.set(STATUS);
        given.set(flags & STATUS);
    }

    static int spare(Width width) {
        return Integer.SIZE - Byte.SIZE * width.bytes();
    }

    /** A layer's field. The spare bits are a multiple of eight, which leaves room for the operation. */
    static int layer(int operation, Width width) {
        return spare(width) | operation;
    }

    static int operationOf(int layer) {
        return layer & OPERATION_MASK;
    }

    static int spareOf(int layer) {
        return layer & ~OPERATION_MASK;
    }

    private static int evaluate(int wanted, int layout, int left, int right, int stepped, int given) {
        int flags = given & layout & wanted;
        int rest = wanted & ~layout;
        int step = layout >>> STEP_LAYER;
        if (step != 0 && (rest & ~CF) != 0) {
            int one = 1 << spareOf(step);
            flags |= flagsOf(step, operationOf(step) == ADD ? stepped - one : stepped + one, one, 0) & rest & ~CF;
            rest &= CF;
        }
        int carryIn = (layout & CARRY_IN) == 0 ? 0 : 1;
        return rest == 0 ? flags : flags | (flagsOf(layout >>> BOTTOM_LAYER & LAYER_MASK, left, right, carryIn) & rest);
    }

    /** The top bits of {@code carries} and {@code overflows} are CF and OF. */
    private static int flagsOf(int layer, int left, int right, int carryIn) {
        int spare = spareOf(layer);
        int result = left;
        int carries = 0;
        int overflows = 0;
        int halfCarries = 0;
        switch (operationOf(layer)) {
            case ADD -> {
                result = left + right + (carryIn << spare);
                carries = (left & right) | ((left | right) & ~result);
                overflows = (left ^ result) & (right ^ result);
                halfCarries = left ^ right ^ result;
            }
            case SUBTRACT -> {
                result = left - right - (carryIn << spare);
                carries = (~left & right) | ((~left | right) & result);
                overflows = (left ^ right) & (left ^ result);
                halfCarries = left ^ right ^ result;
            }
            case SHIFT_LEFT -> {
                result = left << 1;
                carries = left;
                overflows = left ^ result;
            }
            case SHIFT_RIGHT, SHIFT_RIGHT_SIGNED -> {
                result = (operationOf(layer) == SHIFT_RIGHT ? left >>> 1 : left >> 1) & -1 << spare;
                carries = left << (Integer.SIZE - 1 - spare);
                overflows = left ^ result;
            }
            case MULTIPLY -> {
                carries = right == 0 ? 0 : -1;
                overflows = carries;
            }
            case MULTIPLY_SIGNED -> {
                result = left * right;
                carries = (long) left * right == result ? 0 : -1;
                overflows = carries;
            }
            default -> {}
        }
        return (carries >> 31 & CF)
                | (overflows >> 31 & OF)
                | (result >> 31 & SF)
                | (result == 0 ? ZF : 0)
                | (halfCarries >>> spare & AF)
                | (~Integer.bitCount(result >>> spare & 0xFF) & 1) * PF;
    }
}
