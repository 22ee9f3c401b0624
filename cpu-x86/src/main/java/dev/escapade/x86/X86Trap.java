package dev.escapade.x86;

import dev.escapade.ir.Trap;

/** What the CPU asks of its platform. The CPU stands at the instruction, which has changed nothing. */
public final class X86Trap extends Trap {
    private static final long serialVersionUID = 1L;

    /** The causes; those that are exceptions have a vector. */
    public enum Cause {
        DIVIDE_ERROR(0),
        /** The previous instruction began with TF set. */
        SINGLE_STEP(1),
        BOUND_RANGE(5),
        INVALID_OPCODE(6),
        SEGMENT_NOT_PRESENT(11),
        STACK_FAULT(12),
        GENERAL_PROTECTION(13),
        /** INTO, and INT in protected mode. In real mode INT goes through the vector table by itself. */
        INTERRUPT(-1),
        HALT(-1),
        /** See {@link X86Cpu#hostCall}. */
        HOST_CALL(-1);

        private final int vector;

        Cause(int vector) {
            this.vector = vector;
        }
    }

    private final Cause cause;
    private final int number;
    private final int length;

    X86Trap(Cause cause, int number, int length) {
        super(cause.name());
        this.cause = cause;
        this.number = number;
        this.length = length;
    }

    public Cause cause() {
        return cause;
    }

    /** The number of an interrupt or a host call, or an exception's error code. */
    public int number() {
        return number;
    }

    /** The vector of an exception or an interrupt. */
    public int vector() {
        return cause == Cause.INTERRUPT ? number : cause.vector;
    }

    int length() {
        return length;
    }
}
