package dev.escapade.fpu.x87.isa;

/** What an instruction does, apart from the type of its operand and its pops. FLD stands for FILD and FBLD too. */
public enum Operation {
    FLD,
    FST,
    /** An undocumented FSTP ST(i) that does not mind an empty ST. */
    FSTPNCE,
    FXCH,
    FCMOV,
    FFREE,
    FINCSTP,
    FDECSTP,
    FNOP,
    FLD1,
    FLDL2T,
    FLDL2E,
    FLDPI,
    FLDLG2,
    FLDLN2,
    FLDZ,
    FADD,
    FMUL,
    FSUB,
    FSUBR,
    FDIV,
    FDIVR,
    FSQRT,
    FCHS,
    FABS,
    FRNDINT,
    FSCALE,
    FXTRACT,
    FPREM,
    FPREM1,
    FCOM,
    FUCOM,
    FCOMI,
    FUCOMI,
    FTST,
    FXAM,
    F2XM1,
    FYL2X,
    FYL2XP1,
    FPTAN,
    FPATAN,
    FSIN,
    FCOS,
    FSINCOS,
    WAIT,
    FLDCW,
    FLDENV,
    FRSTOR,
    FNSTCW,
    FNSTSW,
    FNSTENV,
    FNSAVE,
    FNINIT,
    FNCLEX,
    FNENI,
    FNDISI,
    FNSETPM;

    /** Whether it is a processor-control instruction, which leaves the instruction and operand pointers alone. */
    public boolean isControl() {
        return compareTo(WAIT) >= 0;
    }

    /** Whether a pending exception is taken before it. */
    public boolean waits() {
        return compareTo(FNSTCW) < 0;
    }

    /** Whether it sets the condition codes or the CPU's flags from a comparison. */
    public boolean compares() {
        return compareTo(FCOM) >= 0 && compareTo(FTST) <= 0;
    }

    /** Whether its memory operand is a destination. */
    public boolean stores() {
        return this == FST || !waits();
    }

    boolean isArithmetic() {
        return compareTo(FADD) >= 0 && !isControl();
    }
}
