package dev.escapade.sparc;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;

/** The PSR, which is put together from several stored parts, and the TBR. */
public final class ProcessorState {
    public static final int ICC_SHIFT = 20;
    public static final int ICC = 0xF << ICC_SHIFT;
    public static final int CARRY = ConditionCodes.C << ICC_SHIFT;
    public static final int EC = 1 << 13;
    public static final int EF = 1 << 12;
    public static final int S = 1 << 7;
    public static final int PS = 1 << 6;
    public static final int ET = 1 << 5;
    static final int CWP = 0x1F;
    static final int TBA = 0xFFFF_F000;
    static final int TT_SHIFT = 4;

    /** Gaisler's impl, and the LEON3's ver. */
    private static final int IDENTITY = 0xF300_0000;

    private static final int PIL_SHIFT = 8;
    private static final int PIL = 0xF << PIL_SHIFT;
    private static final int NON_MASKABLE = 15;

    /** EC, PIL, S, PS and ET, in their places. */
    final IntRegister control;

    final Mode fpuEnabled;
    final IntRegister tbr;

    /** The level that the interrupt controller asks for, or zero. */
    private final IntRegister requestLevel;

    private final ConditionCodes icc;
    private final Windows windows;
    private final int controlBits;
    private final int fpuBit;

    /** EF and EC stay clear where no chip is fitted. */
    ProcessorState(State state, ConditionCodes icc, Windows windows, boolean hasFpu, boolean hasCoprocessor) {
        this.icc = icc;
        this.windows = windows;
        controlBits = (hasCoprocessor ? EC : 0) | PIL | S | PS | ET;
        fpuBit = hasFpu ? EF : 0;
        control = state.declareInt("psr_control");
        fpuEnabled = state.declareMode("psr_ef", 1);
        requestLevel = state.declareInt("irl");
        state.show("psr", Integer.SIZE, () -> Integer.toUnsignedLong(get()), bits -> set((int) bits));
        tbr = state.show(state.declareInt("tbr"));
    }

    public int get() {
        return IDENTITY | icc.get() << ICC_SHIFT | fpuEnabled.get() * EF | control.get() | windows.current();
    }

    public void set(int psr) {
        setIcc(psr);
        control.set(psr & controlBits);
        fpuEnabled.set((psr & fpuBit) == 0 ? 0 : 1);
        windows.select(psr & CWP);
    }

    /** Takes only the condition codes from a PSR. */
    public void setIcc(int psr) {
        icc.set((psr & ICC) >>> ICC_SHIFT);
    }

    public int tbr() {
        return tbr.get();
    }

    /** The tt of the last trap that was taken. */
    public int trapType() {
        return (tbr.get() & ~TBA) >>> TT_SHIFT;
    }

    public boolean trapsEnabled() {
        return (control.get() & ET) != 0;
    }

    public void requestInterrupt(int level) {
        requestLevel.set(level);
    }

    /** Whether the requested interrupt is to be taken now. */
    public boolean acceptsInterrupt() {
        int level = requestLevel.get();
        return trapsEnabled() && (level == NON_MASKABLE || level > (control.get() & PIL) >>> PIL_SHIFT);
    }

    Bool acceptsInterrupt(Code code, I32 psr) {
        I32 level = code.get(requestLevel);
        return psr.field(PIL_SHIFT, 4)
                .lessThan(level)
                .or(level.equalTo(NON_MASKABLE))
                .and(psr.hasAny(ET));
    }

    I32 get(Operands i) {
        I32 fixed = i.code.get(control).or(IDENTITY | i.code.get(fpuEnabled) * EF);
        return fixed.or(i.icc().bits().shiftLeft(ICC_SHIFT)).or(i.code.get(windows.cwp));
    }

    void set(Operands i, I32 psr) {
        i.icc().setBits(psr.field(ICC_SHIFT, 4));
        i.code.set(control, psr.and(controlBits));
        i.code.set(fpuEnabled, psr.hasAny(fpuBit).toBit());
        windows.select(i.code, psr.and(CWP));
    }
}
