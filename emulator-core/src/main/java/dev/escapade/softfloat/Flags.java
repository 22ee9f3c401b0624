package dev.escapade.softfloat;

/** The bits of {@link SoftFloat#flags()}. The five IEEE 754 exceptions are in the order of the MIPS status register. */
public final class Flags {
    /** The result differs from the exact one. */
    public static final int INEXACT = 1;

    /** The result is tiny and inexact, or tiny while the underflow trap is enabled. */
    public static final int UNDERFLOW = 2;

    /** The rounded result is too large for the format. */
    public static final int OVERFLOW = 4;

    /** A finite number other than zero was divided by zero. */
    public static final int DIVIDE_BY_ZERO = 8;

    /** The operation has no meaningful result, or an operand is a signalling NaN. */
    public static final int INVALID = 16;

    /** The five exceptions above, without the informational bits below. */
    public static final int EXCEPTIONS = INEXACT | UNDERFLOW | OVERFLOW | DIVIDE_BY_ZERO | INVALID;

    /** An operand is subnormal or a pseudo-denormal, whatever else happened and even if it counted as zero. */
    public static final int DENORMAL_OPERAND = 32;

    /** The result is tiny by the policy's definition, whether or not it is exact. */
    public static final int TINY = 64;

    /** The result is greater in magnitude than the exact one: the x87's C1. */
    public static final int ROUNDED_UP = 128;

    private Flags() {}
}
