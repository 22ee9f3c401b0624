package dev.escapade.fpu.x87.reference;

import dev.escapade.fpu.x87.isa.DataType;
import dev.escapade.fpu.x87.isa.Operation;
import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Relation;

/**
 * What a chip computes, apart from its stack and its responses to unmasked exceptions. Operands and results are 80-bit
 * encodings. Each method gives the result to deliver, and raises what goes with it in the chip's {@link Unit}.
 */
interface Arithmetic {
    /** The two results of an instruction that replaces ST and then pushes. */
    record Two(Bits replaced, Bits pushed) {}

    /** The outcome of one FPREM or FPREM1. Of the quotient, only the low three bits count. */
    record Remainder(Bits value, int quotient, boolean complete) {}

    /** The number that FLD, FILD or FBLD pushes for these bits in memory. */
    Bits load(DataType type, Bits memory);

    /** The value that these bits in memory have as the other operand of a computation or a comparison. */
    Bits operand(DataType type, Bits memory);

    /** The bits that FST, FIST or FBSTP writes. */
    Bits store(DataType type, Bits value);

    Bits add(Bits a, Bits b);

    Bits subtract(Bits a, Bits b);

    Bits multiply(Bits a, Bits b);

    Bits divide(Bits a, Bits b);

    Bits squareRoot(Bits a);

    Bits roundToInteger(Bits a);

    Bits scale(Bits a, Bits power);

    /** The exponent, and the significand above it. */
    Two extract(Bits a);

    Remainder remainder(Bits a, Bits b, boolean nearest);

    Relation compare(Bits a, Bits b, boolean signalling);

    /** The C3, C2 and C0 that FXAM gives for a register that is not empty. */
    int examine(Bits a);

    /** F2XM1, FSIN or FCOS of ST; or FYL2X, FYL2XP1 or FPATAN of ST and ST(1). */
    Bits transcendental(Operation operation, Bits st0, Bits st1);

    /** FPTAN or FSINCOS. */
    Two twoFunctions(Operation operation, Bits angle);

    /** Whether a trigonometric instruction declines this operand, and says so in C2. */
    boolean isOutOfRange(Bits angle);
}
