package dev.escapade.fpu.x87.state;

import dev.escapade.fpu.x87.isa.Chip;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;
import dev.escapade.softfloat.Rounding;

/** The control word. The fields that a fast path depends on are modes too. */
public final class ControlWord {
    /** The 8087's mask for all interrupts, which FDISI sets. */
    public static final int INTERRUPT_MASK = 0x0080;

    /** Infinity control, on the early chips: clear for projective closure. */
    public static final int AFFINE = 0x1000;

    private static final int ALWAYS_SET = 0x0040;
    private static final int LATE_MASKS = 4;
    private static final int ARITHMETIC = 8;

    private final Chip chip;
    private final IntRegister word;

    /** Precision control and, above it, rounding control. */
    private final Mode arithmetic;

    /** The masks for underflow and precision. A fast path meets no other exception, masked or not. */
    private final Mode lateMasks;

    ControlWord(State state, Chip chip) {
        this.chip = chip;
        word = state.declareInt("x87_control");
        arithmetic = state.declareMode("x87_arithmetic", 4);
        lateMasks = state.declareMode("x87_late_masks", 2);
    }

    public int get() {
        return word.get();
    }

    public I32 get(Code code) {
        return code.get(word);
    }

    /** The exceptions that are not masked, as bits of the status word. */
    public int unmasked() {
        return ~get() & StatusWord.EXCEPTIONS;
    }

    /** Whether underflow or precision is masked, given its bit of the status word. */
    public boolean masks(Code code, int exception) {
        return (code.get(lateMasks) << LATE_MASKS & exception) != 0;
    }

    /** The significant bits of a sum, difference, product, quotient or square root. */
    public int precision() {
        return precisionOf(arithmetic.get());
    }

    public int precision(Code code) {
        return precisionOf(code.get(arithmetic));
    }

    public Rounding rounding() {
        return roundingOf(arithmetic.get());
    }

    public Rounding rounding(Code code) {
        return roundingOf(code.get(arithmetic));
    }

    void set(int value) {
        word.set((value & chip.writableControl()) | ALWAYS_SET);
        arithmetic.set(value >> ARITHMETIC);
        lateMasks.set(value >> LATE_MASKS);
    }

    void set(Code code, I32 value) {
        code.set(word, value.and(chip.writableControl()).or(ALWAYS_SET));
        code.set(arithmetic, value.shiftRight(ARITHMETIC));
        code.set(lateMasks, value.shiftRight(LATE_MASKS));
    }

    /** The reserved setting, 01, gives extended precision on processors. */
    private static int precisionOf(int fields) {
        return switch (fields & 3) {
            case 0 -> 24;
            case 2 -> 53;
            default -> 64;
        };
    }

    private static Rounding roundingOf(int fields) {
        return switch (fields >> 2) {
            case 0 -> Rounding.NEAREST_EVEN;
            case 1 -> Rounding.DOWN;
            case 2 -> Rounding.UP;
            default -> Rounding.TOWARD_ZERO;
        };
    }
}
