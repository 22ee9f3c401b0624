package dev.escapade.sparc;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;

/** Addition, subtraction, logic and shifts. */
final class Arithmetic {
    private static final int SETS_ICC = 0b010000;
    private static final int TAG = 3;

    private Arithmetic() {}

    static void define(InstructionTable<Behaviour> table) {
        table.define(
                "00 ddddd 100 hhhhhhhhhhhhhhhhhhhhhh", "sethi h,d", i -> i.d(i.code.constant(i.format.word() << 10)));

        defineWithCc(table, "0000", "add", Arithmetic::add);
        defineWithCc(table, "0100", "sub", Arithmetic::subtract);
        defineWithCc(table, "1000", "addx", i -> addExtended(i, i.icc().carry().toBit()));
        defineWithCc(
                table, "1100", "subx", i -> subtractExtended(i, i.icc().carry().toBit()));
        defineWithCc(table, "0001", "and", i -> result(i, i.s().and(i.o())));
        defineWithCc(table, "0101", "andn", i -> result(i, i.s().and(i.o().not())));
        defineWithCc(table, "0010", "or", i -> result(i, i.s().or(i.o())));
        defineWithCc(table, "0110", "orn", i -> result(i, i.s().or(i.o().not())));
        defineWithCc(table, "0011", "xor", i -> result(i, i.s().xor(i.o())));
        defineWithCc(table, "0111", "xnor", i -> result(i, i.s().xor(i.o().not())));

        table.define("10 ddddd 100101 sssss oooooooooooooo", "sll s,n,d", i -> i.d(i.s().shiftLeft(i.o())));
        table.define("10 ddddd 100110 sssss oooooooooooooo", "srl s,n,d", i -> i.d(i.s().shiftRight(i.o())));
        table.define("10 ddddd 100111 sssss oooooooooooooo", "sra s,n,d", i -> i.d(i.s().shiftRightSigned(i.o())));

        Behaviour tagged = Arithmetic::tagged;
        table.define("10 ddddd 100000 sssss oooooooooooooo", "taddcc s,o,d", tagged);
        table.define("10 ddddd 100001 sssss oooooooooooooo", "tsubcc s,o,d", tagged);
        table.define("10 ddddd 100010 sssss oooooooooooooo", "taddcctv s,o,d", tagged);
        table.define("10 ddddd 100011 sssss oooooooooooooo", "tsubcctv s,o,d", tagged);
    }

    /** Defines an instruction by the low four bits of op3, and its twin that sets the condition codes. */
    static void defineWithCc(InstructionTable<Behaviour> table, String op3, String mnemonic, Behaviour behaviour) {
        table.define("10 ddddd 00" + op3 + " sssss oooooooooooooo", mnemonic + " s,o,d", behaviour);
        table.define("10 ddddd 01" + op3 + " sssss oooooooooooooo", mnemonic + "cc s,o,d", behaviour);
    }

    static boolean setsIcc(Operands i) {
        return (i.format.op3() & SETS_ICC) != 0;
    }

    /** Writes a result whose twin instruction sets N and Z and clears V and C. */
    static void result(Operands i, I32 result) {
        if (setsIcc(i)) {
            i.icc().setByResult(result);
        }
        i.d(result);
    }

    private static void add(Operands i) {
        if (setsIcc(i)) {
            i.icc().setByAddition(i.s(), i.o());
        }
        i.d(i.s().add(i.o()));
    }

    private static void subtract(Operands i) {
        if (setsIcc(i)) {
            i.icc().setBySubtraction(i.s(), i.o());
        }
        i.d(i.s().subtract(i.o()));
    }

    private static void addExtended(Operands i, I32 carry) {
        I32 sum = i.s().add(i.o()).add(carry);
        if (setsIcc(i)) {
            I64 wide = i.s().unsigned().add(i.o().unsigned()).add(carry.unsigned());
            i.icc()
                    .set(
                            sum,
                            ConditionCodes.overflows(i.s(), i.o(), sum),
                            wide.high().hasAny(1));
        }
        i.d(sum);
    }

    private static void subtractExtended(Operands i, I32 borrow) {
        I32 difference = i.s().subtract(i.o()).subtract(borrow);
        if (setsIcc(i)) {
            I64 wide = i.s().unsigned().subtract(i.o().unsigned()).subtract(borrow.unsigned());
            i.icc()
                    .set(
                            difference,
                            ConditionCodes.overflows(i.s(), i.o().not(), difference),
                            wide.high().hasAny(1));
        }
        i.d(difference);
    }

    private static void tagged(Operands i) {
        boolean subtracts = (i.format.op3() & 1) != 0;
        boolean traps = (i.format.op3() & 2) != 0;
        I32 result = subtracts ? i.s().subtract(i.o()) : i.s().add(i.o());
        Bool overflow = ConditionCodes.overflows(i.s(), subtracts ? i.o().not() : i.o(), result)
                .or(i.s().or(i.o()).hasAny(TAG));
        if (traps) {
            i.trapIf(overflow, TrapType.TAG_OVERFLOW);
        }
        i.icc().set(result, overflow, subtracts ? i.s().below(i.o()) : result.below(i.s()));
        i.d(result);
    }
}
