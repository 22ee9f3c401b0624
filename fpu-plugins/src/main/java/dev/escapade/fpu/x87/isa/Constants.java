package dev.escapade.fpu.x87.isa;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Rounding;

/** The numbers that the chip has built in. */
public final class Constants {
    public static final Bits ZERO = Bits.of(0);
    public static final Bits ONE = new Bits(0x3FFF, Long.MIN_VALUE);
    public static final Bits INFINITY = new Bits(0x7FFF, Long.MIN_VALUE);

    /** The masked response to an invalid operation. */
    public static final Bits INDEFINITE = new Bits(0xFFFF, 0xC000_0000_0000_0000L);

    private Constants() {}

    /** What FLD1, FLDPI and their like load. The early chips always round to nearest. */
    public static Bits loadedBy(Operation operation, Chip chip, Rounding control) {
        Rounding rounding = chip.isEarly() ? Rounding.NEAREST_EVEN : control;
        return switch (operation) {
            case FLDZ -> ZERO;
            case FLD1 -> ONE;
            case FLDL2T -> irrational(0x4000, 0xD49A_784B_CD1B_8AFEL, /* nearerAbove= */ false, rounding);
            case FLDL2E -> irrational(0x3FFF, 0xB8AA_3B29_5C17_F0BBL, /* nearerAbove= */ true, rounding);
            case FLDPI -> irrational(0x4000, 0xC90F_DAA2_2168_C234L, /* nearerAbove= */ true, rounding);
            case FLDLG2 -> irrational(0x3FFD, 0x9A20_9A84_FBCF_F798L, /* nearerAbove= */ true, rounding);
            case FLDLN2 -> irrational(0x3FFE, 0xB172_17F7_D1CF_79ABL, /* nearerAbove= */ true, rounding);
            default -> throw new IllegalArgumentException(operation + " loads no constant");
        };
    }

    private static Bits irrational(int exponent, long truncated, boolean nearerAbove, Rounding rounding) {
        boolean up = rounding == Rounding.UP || (rounding == Rounding.NEAREST_EVEN && nearerAbove);
        return new Bits(exponent, up ? truncated + 1 : truncated);
    }
}
