package dev.escapade.fpu.x87.state;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;
import dev.escapade.softfloat.Flags;

/** The status word, kept in pieces so that an instruction writes only what it changes. */
public final class StatusWord {
    public static final int INVALID = 0x01;
    public static final int DENORMAL = 0x02;
    public static final int ZERO_DIVIDE = 0x04;
    public static final int OVERFLOW = 0x08;
    public static final int UNDERFLOW = 0x10;
    public static final int PRECISION = 0x20;
    public static final int EXCEPTIONS = 0x3F;
    public static final int STACK_FAULT = 0x40;
    public static final int C0 = 0x0100;
    public static final int C1 = 0x0200;
    public static final int C2 = 0x0400;
    public static final int C3 = 0x4000;
    public static final int CONDITIONS = C0 | C1 | C2 | C3;

    /** ES, and the busy bit that reflects it. */
    private static final int SUMMARY = 0x8080;

    private static final int TOP = 11;

    private final ControlWord control;
    private final RegisterStack stack;

    /** The sticky flags, apart from precision. */
    private final IntRegister flags;

    /** The precision flag. Once it is set, translated code need not find out whether results are exact. */
    private final Mode inexact;

    /** Whether an unmasked exception's flag is set. */
    private final Mode pending;

    /** Whether the machine has taken the interrupt for the pending exception. */
    private final IntRegister acknowledged;

    /** C0, C2 and C3. */
    private final IntRegister conditions;

    /** C1 is set if this is above zero, so that a fast path can store a rounding error as it is. */
    private final LongRegister roundup;

    StatusWord(State state, ControlWord control, RegisterStack stack) {
        this.control = control;
        this.stack = stack;
        flags = state.declareInt("x87_flags");
        inexact = state.declareMode("x87_inexact", 1);
        pending = state.declareMode("x87_pending", 1);
        acknowledged = state.declareInt("x87_acknowledged");
        conditions = state.declareInt("x87_conditions");
        roundup = state.declareLong("x87_roundup");
    }

    /** The bits of the status word for bits of {@link Flags}. */
    public static int fromFlags(int flags) {
        return Integer.reverse(flags & Flags.EXCEPTIONS & ~Flags.INVALID) >>> 26
                | ((flags & Flags.INVALID) != 0 ? INVALID : 0)
                | ((flags & Flags.DENORMAL_OPERAND) != 0 ? DENORMAL : 0);
    }

    /** The bits of {@link Flags} for bits of the status word. */
    public static int toFlags(int exceptions) {
        int flags = 0;
        for (int flag = Flags.INEXACT; flag <= Flags.DENORMAL_OPERAND; flag <<= 1) {
            flags |= (fromFlags(flag) & exceptions) != 0 ? flag : 0;
        }
        return flags;
    }

    public int get() {
        return sticky()
                | conditions.get()
                | (roundup.read() > 0 ? C1 : 0)
                | known(stack.top(), inexact.get(), pending.get());
    }

    public I32 get(Code code) {
        I32 c1 = code.constant(0L).lessThan(code.get(roundup)).select(C1, 0);
        return code.get(flags)
                .or(code.get(conditions))
                .or(c1)
                .or(known(stack.top(code), code.get(inexact), code.get(pending)));
    }

    /** Loads the word. ES is derived from the flags and masks, not loaded. */
    public void set(int word) {
        stack.setTop(word >> TOP);
        setConditions(word);
        setC1((word & C1) != 0);
        setSticky(word);
    }

    /** Sets sticky flags. */
    public void raise(int raised) {
        setSticky(sticky() | raised);
    }

    /** The unmasked exceptions whose flags are set. */
    public int pending() {
        return sticky() & control.unmasked();
    }

    public void acknowledge() {
        acknowledged.set(1);
    }

    public boolean isAcknowledged() {
        return acknowledged.get() != 0;
    }

    public boolean isPending(Code code) {
        return code.get(pending) != 0;
    }

    /** Whether a control word masks every exception whose flag is set. */
    public Bool isMaskedBy(Code code, I32 controlWord) {
        I32 sticky = code.get(flags).or(isInexact(code) ? PRECISION : 0);
        return sticky.and(controlWord.not()).hasAny(EXCEPTIONS).not();
    }

    public boolean isInexact(Code code) {
        return code.get(inexact) != 0;
    }

    /** Gives a value to the precision flag, which must be masked. */
    public void setInexact(Code code, Bool value) {
        code.set(inexact, value.toBit());
    }

    public void clearExceptions() {
        setSticky(0);
    }

    public void clearExceptions(Code code) {
        code.set(flags, code.constant(0));
        code.set(inexact, 0);
        code.set(pending, 0);
    }

    /** Sets C0, C2 and C3 from their places in a word. */
    public void setConditions(int word) {
        conditions.set(word & (C0 | C2 | C3));
    }

    /** Sets C0, C2 and C3 from a word that has no other bits. */
    public void setConditions(Code code, I32 word) {
        code.set(conditions, word);
    }

    public void setC1(boolean value) {
        roundup.write(value ? 1 : 0);
    }

    /** Sets C1 if the value is above zero, and else clears it. */
    public void setC1(Code code, I64 value) {
        code.set(roundup, value);
    }

    private int sticky() {
        return flags.get() | inexact.get() * PRECISION;
    }

    private void setSticky(int word) {
        flags.set(word & (EXCEPTIONS | STACK_FAULT) & ~PRECISION);
        inexact.set((word & PRECISION) != 0 ? 1 : 0);
        // A request that rises anew has not been acknowledged.
        acknowledged.set(acknowledged.get() & pending.get());
        pending.set(pending() != 0 ? 1 : 0);
    }

    private static int known(int top, int inexact, int pending) {
        return top << TOP | inexact * PRECISION | pending * SUMMARY;
    }
}
