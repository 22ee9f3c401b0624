package dev.escapade.fpu.x87.isa;

/** What a memory operand holds: the seven numeric types, and the images of the control registers. */
public enum DataType {
    WORD_INTEGER(2, "m16int"),
    SHORT_INTEGER(4, "m32int"),
    LONG_INTEGER(8, "m64int"),
    PACKED_DECIMAL(10, "m80bcd"),
    SINGLE(4, "m32real"),
    DOUBLE(8, "m64real"),
    EXTENDED(10, "m80real"),
    /** The control word or the status word. */
    REGISTER_WORD(2, "m2byte"),
    ENVIRONMENT(14, "m14/28byte"),
    /** The environment, and then the registers in stack order. */
    STATE(94, "m94/108byte");

    private final int bytes;
    private final String notation;

    DataType(int bytes, String notation) {
        this.bytes = bytes;
        this.notation = notation;
    }

    /** The size in bytes when the operand size is 16 bits. */
    public int bytes() {
        return bytes;
    }

    /** The size in bytes. With 32-bit operands, each field of the environment is twice as long. */
    public int bytes(boolean wideOperands) {
        return wideOperands && (this == ENVIRONMENT || this == STATE) ? bytes + ENVIRONMENT.bytes : bytes;
    }

    /** Whether this is one of the binary integers. */
    public boolean isInteger() {
        return this == WORD_INTEGER || this == SHORT_INTEGER || this == LONG_INTEGER;
    }

    String notation() {
        return notation;
    }
}
