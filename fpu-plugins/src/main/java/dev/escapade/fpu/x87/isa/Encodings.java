package dev.escapade.fpu.x87.isa;

import dev.escapade.coprocessor.EscapeHandover;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The opcode map, from section 6 of the i387's data sheet. Where a row has several encodings, those after the first
 * are undocumented aliases.
 */
public final class Encodings {
    private static final int REGISTER_MODE = 0xC0;

    private Encodings() {}

    /** The instruction that an opcode byte above a ModR/M byte stands for, unless that encoding is reserved. */
    public static Optional<Form> decode(int word) {
        if (word == EscapeHandover.WAIT) {
            return Optional.of(plain("fwait", Operation.WAIT));
        }
        return Optional.ofNullable(
                (word & REGISTER_MODE) == REGISTER_MODE
                        ? withRegister(word, word & 7)
                        : withMemory(word >> 8, word >> 3 & 7));
    }

    /** The cases are the opcode byte and then the digit of the reg field. */
    private static @Nullable Form withMemory(int opcode, int field) {
        return switch (opcode << 4 | field) {
            case 0xD9_0 -> memory("fld", Operation.FLD, DataType.SINGLE);
            case 0xD9_2 -> memory("fst", Operation.FST, DataType.SINGLE);
            case 0xD9_3 -> memory("fstp", Operation.FST, DataType.SINGLE).popping(1);
            case 0xD9_4 -> memory("fldenv", Operation.FLDENV, DataType.ENVIRONMENT);
            case 0xD9_5 -> memory("fldcw", Operation.FLDCW, DataType.REGISTER_WORD);
            case 0xD9_6 -> memory("fnstenv", Operation.FNSTENV, DataType.ENVIRONMENT);
            case 0xD9_7 -> memory("fnstcw", Operation.FNSTCW, DataType.REGISTER_WORD);
            case 0xDB_0 -> memory("fild", Operation.FLD, DataType.SHORT_INTEGER);
            case 0xDB_2 -> memory("fist", Operation.FST, DataType.SHORT_INTEGER);
            case 0xDB_3 ->
                memory("fistp", Operation.FST, DataType.SHORT_INTEGER).popping(1);
            case 0xDB_5 -> memory("fld", Operation.FLD, DataType.EXTENDED);
            case 0xDB_7 -> memory("fstp", Operation.FST, DataType.EXTENDED).popping(1);
            case 0xDD_0 -> memory("fld", Operation.FLD, DataType.DOUBLE);
            case 0xDD_2 -> memory("fst", Operation.FST, DataType.DOUBLE);
            case 0xDD_3 -> memory("fstp", Operation.FST, DataType.DOUBLE).popping(1);
            case 0xDD_4 -> memory("frstor", Operation.FRSTOR, DataType.STATE);
            case 0xDD_6 -> memory("fnsave", Operation.FNSAVE, DataType.STATE);
            case 0xDD_7 -> memory("fnstsw", Operation.FNSTSW, DataType.REGISTER_WORD);
            case 0xDF_0 -> memory("fild", Operation.FLD, DataType.WORD_INTEGER);
            case 0xDF_2 -> memory("fist", Operation.FST, DataType.WORD_INTEGER);
            case 0xDF_3 -> memory("fistp", Operation.FST, DataType.WORD_INTEGER).popping(1);
            case 0xDF_4 -> memory("fbld", Operation.FLD, DataType.PACKED_DECIMAL);
            case 0xDF_5 -> memory("fild", Operation.FLD, DataType.LONG_INTEGER);
            case 0xDF_6 ->
                memory("fbstp", Operation.FST, DataType.PACKED_DECIMAL).popping(1);
            case 0xDF_7 -> memory("fistp", Operation.FST, DataType.LONG_INTEGER).popping(1);
            default ->
                switch (opcode) {
                    case 0xD8 -> arithmetic("f", field, DataType.SINGLE);
                    case 0xDA -> arithmetic("fi", field, DataType.SHORT_INTEGER);
                    case 0xDC -> arithmetic("f", field, DataType.DOUBLE);
                    case 0xDE -> arithmetic("fi", field, DataType.WORD_INTEGER);
                    default -> null;
                };
        };
    }

    private static Form arithmetic(String prefix, int field, DataType type) {
        return switch (field) {
            case 0 -> memory(prefix + "add", Operation.FADD, type);
            case 1 -> memory(prefix + "mul", Operation.FMUL, type);
            case 2 -> memory(prefix + "com", Operation.FCOM, type);
            case 3 -> memory(prefix + "comp", Operation.FCOM, type).popping(1);
            case 4 -> memory(prefix + "sub", Operation.FSUB, type);
            case 5 -> memory(prefix + "subr", Operation.FSUBR, type);
            case 6 -> memory(prefix + "div", Operation.FDIV, type);
            default -> memory(prefix + "divr", Operation.FDIVR, type);
        };
    }

    /** The operation is named as ST sees it: FSUB ST(i),ST takes ST from the other operand, which is FSUBR. */
    private static @Nullable Form withRegister(int word, int i) {
        return switch (word - i) {
            case 0xD8C0 -> stack("fadd st,st(i)", Operation.FADD, i);
            case 0xD8C8 -> stack("fmul st,st(i)", Operation.FMUL, i);
            case 0xD8D0, 0xDCD0 -> stack("fcom st(i)", Operation.FCOM, i);
            case 0xD8D8, 0xDCD8, 0xDED0 ->
                stack("fcomp st(i)", Operation.FCOM, i).popping(1);
            case 0xD8E0 -> stack("fsub st,st(i)", Operation.FSUB, i);
            case 0xD8E8 -> stack("fsubr st,st(i)", Operation.FSUBR, i);
            case 0xD8F0 -> stack("fdiv st,st(i)", Operation.FDIV, i);
            case 0xD8F8 -> stack("fdivr st,st(i)", Operation.FDIVR, i);
            case 0xD9C0 -> stack("fld st(i)", Operation.FLD, i);
            case 0xD9C8, 0xDDC8, 0xDFC8 -> stack("fxch st(i)", Operation.FXCH, i);
            case 0xD9D8 -> stack("fstpnce st(i)", Operation.FSTPNCE, i).popping(1);
            case 0xDAC0 -> stack("fcmovb st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDAC8 -> stack("fcmove st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDAD0 -> stack("fcmovbe st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDAD8 -> stack("fcmovu st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDBC0 -> stack("fcmovnb st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDBC8 -> stack("fcmovne st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDBD0 -> stack("fcmovnbe st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDBD8 -> stack("fcmovnu st,st(i)", Operation.FCMOV, i).since(Chip.P6);
            case 0xDBE8 -> stack("fucomi st,st(i)", Operation.FUCOMI, i).since(Chip.P6);
            case 0xDBF0 -> stack("fcomi st,st(i)", Operation.FCOMI, i).since(Chip.P6);
            case 0xDCC0 -> stack("fadd st(i),st", Operation.FADD, i).toOther();
            case 0xDCC8 -> stack("fmul st(i),st", Operation.FMUL, i).toOther();
            case 0xDCE0 -> stack("fsubr st(i),st", Operation.FSUB, i).toOther();
            case 0xDCE8 -> stack("fsub st(i),st", Operation.FSUBR, i).toOther();
            case 0xDCF0 -> stack("fdivr st(i),st", Operation.FDIV, i).toOther();
            case 0xDCF8 -> stack("fdiv st(i),st", Operation.FDIVR, i).toOther();
            case 0xDDC0 -> stack("ffree st(i)", Operation.FFREE, i);
            case 0xDDD0 -> stack("fst st(i)", Operation.FST, i);
            case 0xDDD8, 0xDFD0, 0xDFD8 -> stack("fstp st(i)", Operation.FST, i).popping(1);
            case 0xDDE0 -> stack("fucom st(i)", Operation.FUCOM, i).since(Chip.I387);
            case 0xDDE8 -> stack("fucomp st(i)", Operation.FUCOM, i).popping(1).since(Chip.I387);
            case 0xDEC0 -> stack("faddp st(i),st", Operation.FADD, i).toOther().popping(1);
            case 0xDEC8 -> stack("fmulp st(i),st", Operation.FMUL, i).toOther().popping(1);
            case 0xDEE0 -> stack("fsubrp st(i),st", Operation.FSUB, i).toOther().popping(1);
            case 0xDEE8 -> stack("fsubp st(i),st", Operation.FSUBR, i).toOther().popping(1);
            case 0xDEF0 -> stack("fdivrp st(i),st", Operation.FDIV, i).toOther().popping(1);
            case 0xDEF8 -> stack("fdivp st(i),st", Operation.FDIVR, i).toOther().popping(1);
            case 0xDFC0 -> stack("ffreep st(i)", Operation.FFREE, i).popping(1);
            case 0xDFE8 ->
                stack("fucomip st,st(i)", Operation.FUCOMI, i).popping(1).since(Chip.P6);
            case 0xDFF0 ->
                stack("fcomip st,st(i)", Operation.FCOMI, i).popping(1).since(Chip.P6);
            default -> withImpliedOperands(word);
        };
    }

    private static @Nullable Form withImpliedOperands(int word) {
        return switch (word) {
            case 0xD9D0 -> plain("fnop", Operation.FNOP);
            case 0xD9E0 -> plain("fchs", Operation.FCHS);
            case 0xD9E1 -> plain("fabs", Operation.FABS);
            case 0xD9E4 -> plain("ftst", Operation.FTST);
            case 0xD9E5 -> plain("fxam", Operation.FXAM);
            case 0xD9E8 -> plain("fld1", Operation.FLD1);
            case 0xD9E9 -> plain("fldl2t", Operation.FLDL2T);
            case 0xD9EA -> plain("fldl2e", Operation.FLDL2E);
            case 0xD9EB -> plain("fldpi", Operation.FLDPI);
            case 0xD9EC -> plain("fldlg2", Operation.FLDLG2);
            case 0xD9ED -> plain("fldln2", Operation.FLDLN2);
            case 0xD9EE -> plain("fldz", Operation.FLDZ);
            case 0xD9F0 -> plain("f2xm1", Operation.F2XM1);
            case 0xD9F1 -> plain("fyl2x", Operation.FYL2X).popping(1);
            case 0xD9F2 -> plain("fptan", Operation.FPTAN);
            case 0xD9F3 -> plain("fpatan", Operation.FPATAN).popping(1);
            case 0xD9F4 -> plain("fxtract", Operation.FXTRACT);
            case 0xD9F5 -> plain("fprem1", Operation.FPREM1).since(Chip.I387);
            case 0xD9F6 -> plain("fdecstp", Operation.FDECSTP);
            case 0xD9F7 -> plain("fincstp", Operation.FINCSTP);
            case 0xD9F8 -> plain("fprem", Operation.FPREM);
            case 0xD9F9 -> plain("fyl2xp1", Operation.FYL2XP1).popping(1);
            case 0xD9FA -> plain("fsqrt", Operation.FSQRT);
            case 0xD9FB -> plain("fsincos", Operation.FSINCOS).since(Chip.I387);
            case 0xD9FC -> plain("frndint", Operation.FRNDINT);
            case 0xD9FD -> plain("fscale", Operation.FSCALE);
            case 0xD9FE -> plain("fsin", Operation.FSIN).since(Chip.I387);
            case 0xD9FF -> plain("fcos", Operation.FCOS).since(Chip.I387);
            case 0xDBE0 -> plain("fneni", Operation.FNENI);
            case 0xDBE1 -> plain("fndisi", Operation.FNDISI);
            case 0xDBE2 -> plain("fnclex", Operation.FNCLEX);
            case 0xDBE3 -> plain("fninit", Operation.FNINIT);
            case 0xDBE4 -> plain("fnsetpm", Operation.FNSETPM).since(Chip.I287);
            case 0xDAE9 -> plain("fucompp", Operation.FUCOM).popping(2).since(Chip.I387);
            case 0xDED9 -> plain("fcompp", Operation.FCOM).popping(2);
            case 0xDFE0 -> plain("fnstsw ax", Operation.FNSTSW).since(Chip.I287);
            default -> null;
        };
    }

    private static Form memory(String syntax, Operation operation, DataType type) {
        return new Form(syntax, operation, type, 0, 0, 0, Chip.I8087);
    }

    private static Form stack(String syntax, Operation operation, int i) {
        return new Form(syntax, operation, null, i, 0, 0, Chip.I8087);
    }

    /** Its second operand, if it has one, is ST(1). */
    private static Form plain(String syntax, Operation operation) {
        return stack(syntax, operation, 1);
    }
}
