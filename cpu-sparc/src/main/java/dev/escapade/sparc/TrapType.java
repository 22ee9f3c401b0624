package dev.escapade.sparc;

import java.util.Locale;

/** The traps of the V8 manual's Table 7-1 that a LEON3 takes. */
public enum TrapType {
    INSTRUCTION_ACCESS_EXCEPTION(0x01),
    ILLEGAL_INSTRUCTION(0x02),
    PRIVILEGED_INSTRUCTION(0x03),
    FP_DISABLED(0x04),
    WINDOW_OVERFLOW(0x05),
    WINDOW_UNDERFLOW(0x06),
    MEM_ADDRESS_NOT_ALIGNED(0x07),
    FP_EXCEPTION(0x08),
    DATA_ACCESS_EXCEPTION(0x09),
    TAG_OVERFLOW(0x0A),
    /** The level is added. */
    INTERRUPT(0x10),
    CP_DISABLED(0x24),
    CP_EXCEPTION(0x28),
    DIVISION_BY_ZERO(0x2A),
    DATA_STORE_ERROR(0x2B),
    /** The software trap number is added. */
    TRAP_INSTRUCTION(0x80);

    private final int tt;

    TrapType(int tt) {
        this.tt = tt;
    }

    /** The type that covers a value of tt which the processor has produced. */
    public static TrapType of(int tt) {
        TrapType found = INSTRUCTION_ACCESS_EXCEPTION;
        for (TrapType type : values()) {
            found = type.tt <= tt ? type : found;
        }
        return found;
    }

    /** The value of the TBR's tt field. */
    public int tt() {
        return tt;
    }

    /** The name in the manual. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
