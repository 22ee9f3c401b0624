package dev.escapade.mips;

import dev.escapade.ir.Trap;

/** An exception that the CPU itself raises. */
public final class MipsTrap extends Trap {
    private static final long serialVersionUID = 1L;

    /** The causes, with their codes in the Cause register. */
    public enum Cause {
        /** The program counter is not a multiple of four. */
        ADDRESS_ERROR(4),
        SYSTEM_CALL(8),
        BREAKPOINT(9),
        RESERVED_INSTRUCTION(10),
        COPROCESSOR_UNUSABLE(11),
        OVERFLOW(12),
        TRAP(13);

        private final int code;

        Cause(int code) {
            this.code = code;
        }

        public int code() {
            return code;
        }
    }

    private final Cause cause;
    private final int word;

    MipsTrap(Cause cause, int word) {
        super(cause.name());
        this.cause = cause;
        this.word = word;
    }

    public Cause cause() {
        return cause;
    }

    /** The instruction that trapped; zero after an address error. */
    public int word() {
        return word;
    }
}
