package dev.escapade.mips;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;

/** MIPS I's computational instructions. */
final class Arithmetic {
    private Arithmetic() {}

    static void define(InstructionTable<Behaviour> table) {
        defineRegisterForms(table);
        defineImmediateForms(table);
        defineShifts(table);
        defineMultiplier(table);
    }

    private static void defineRegisterForms(InstructionTable<Behaviour> table) {
        table.define("000000 sssss ttttt ddddd ----- 100000", "add d,s,t", i -> i.d(checkedSum(i, i.s(), i.t())));
        table.define("000000 sssss ttttt ddddd ----- 100001", "addu d,s,t", i -> i.d(i.s().add(i.t())));
        table.define("000000 sssss ttttt ddddd ----- 100010", "sub d,s,t", i -> i.d(checkedDifference(i)));
        table.define("000000 sssss ttttt ddddd ----- 100011", "subu d,s,t", i -> i.d(i.s().subtract(i.t())));
        table.define("000000 sssss ttttt ddddd ----- 100100", "and d,s,t", i -> i.d(i.s().and(i.t())));
        table.define("000000 sssss ttttt ddddd ----- 100101", "or d,s,t", i -> i.d(i.s().or(i.t())));
        table.define("000000 sssss ttttt ddddd ----- 100110", "xor d,s,t", i -> i.d(i.s().xor(i.t())));
        table.define(
                "000000 sssss ttttt ddddd ----- 100111",
                "nor d,s,t",
                i -> i.d(i.s().or(i.t()).not()));
        table.define(
                "000000 sssss ttttt ddddd ----- 101010",
                "slt d,s,t",
                i -> i.d(i.s().lessThan(i.t()).toBit()));
        table.define(
                "000000 sssss ttttt ddddd ----- 101011",
                "sltu d,s,t",
                i -> i.d(i.s().below(i.t()).toBit()));
    }

    private static void defineImmediateForms(InstructionTable<Behaviour> table) {
        table.define("001000 sssss ttttt iiiiiiiiiiiiiiii", "addi t,s,i", i -> i.t(checkedSum(i, i.s(), i.signed())));
        table.define("001001 sssss ttttt iiiiiiiiiiiiiiii", "addiu t,s,i", i -> i.t(i.s().add(i.signed())));
        table.define(
                "001010 sssss ttttt iiiiiiiiiiiiiiii",
                "slti t,s,i",
                i -> i.t(i.s().lessThan(i.signed()).toBit()));
        table.define(
                "001011 sssss ttttt iiiiiiiiiiiiiiii",
                "sltiu t,s,i",
                i -> i.t(i.s().below(i.signed()).toBit()));
        table.define("001100 sssss ttttt uuuuuuuuuuuuuuuu", "andi t,s,u", i -> i.t(i.s().and(i.unsigned())));
        table.define("001101 sssss ttttt uuuuuuuuuuuuuuuu", "ori t,s,u", i -> i.t(i.s().or(i.unsigned())));
        table.define("001110 sssss ttttt uuuuuuuuuuuuuuuu", "xori t,s,u", i -> i.t(i.s().xor(i.unsigned())));
        table.define(
                "001111 ----- ttttt uuuuuuuuuuuuuuuu",
                "lui t,u",
                i -> i.t(i.unsigned().shiftLeft(16)));
    }

    private static void defineShifts(InstructionTable<Behaviour> table) {
        table.define("000000 ----- ttttt ddddd aaaaa 000000", "sll d,t,a", i -> i.d(i.t().shiftLeft(i.sa())));
        table.define("000000 ----- ttttt ddddd aaaaa 000011", "sra d,t,a", i -> i.d(i.t().shiftRightSigned(i.sa())));
        table.define("000000 sssss ttttt ddddd ----- 000100", "sllv d,t,s", i -> i.d(i.t().shiftLeft(i.s())));
        table.define("000000 sssss ttttt ddddd ----- 000111", "srav d,t,s", i -> i.d(i.t().shiftRightSigned(i.s())));
        table.define("000000 ----0 ttttt ddddd aaaaa 000010", "srl d,t,a", Arithmetic::shiftRight);
        table.define("000000 sssss ttttt ddddd ----0 000110", "srlv d,t,s", Arithmetic::shiftRightVariable);
    }

    private static void defineMultiplier(InstructionTable<Behaviour> table) {
        table.define("000000 ----- ----- ddddd ----- 010000", "mfhi d", i -> i.d(i.code.get(i.hi())));
        table.define("000000 sssss ----- ----- ----- 010001", "mthi s", i -> i.code.set(i.hi(), i.s()));
        table.define("000000 ----- ----- ddddd ----- 010010", "mflo d", i -> i.d(i.code.get(i.lo())));
        table.define("000000 sssss ----- ----- ----- 010011", "mtlo s", i -> i.code.set(i.lo(), i.s()));
        table.define("000000 sssss ttttt ----- ----- 011000", "mult s,t", i -> i.hiLo(signedProduct(i)));
        table.define("000000 sssss ttttt ----- ----- 011001", "multu s,t", i -> i.hiLo(unsignedProduct(i)));
        table.define(
                "000000 sssss ttttt ----- ----- 011010", "div s,t", i -> divide(i, i.s().signed(), i.t().signed()));
        table.define(
                "000000 sssss ttttt ----- ----- 011011",
                "divu s,t",
                i -> divide(i, i.s().unsigned(), i.t().unsigned()));
    }

    static void shiftRight(Operands i) {
        i.d(i.t().shiftRight(i.sa()));
    }

    static void shiftRightVariable(Operands i) {
        i.d(i.t().shiftRight(i.s()));
    }

    static I64 signedProduct(Operands i) {
        return i.s().signed().multiply(i.t().signed());
    }

    static I64 unsignedProduct(Operands i) {
        return i.s().unsigned().multiply(i.t().unsigned());
    }

    /** Dividing by zero does not trap: every trial subtraction succeeds, which leaves a quotient of all ones. */
    private static void divide(Operands i, I64 dividend, I64 divisor) {
        I32 byZero = dividend.lessThan(i.code.constant(0L)).select(1, -1);
        I32 quotient = i.t().isZero().select(byZero, dividend.divide(divisor).low());
        i.code.set(i.lo(), quotient);
        i.code.set(i.hi(), i.s().subtract(quotient.multiply(i.t())));
    }

    private static I32 checkedSum(Operands i, I32 a, I32 b) {
        I32 sum = a.add(b);
        i.trapIf(sum.xor(a).and(sum.xor(b)).isNegative(), MipsTrap.Cause.OVERFLOW);
        return sum;
    }

    private static I32 checkedDifference(Operands i) {
        I32 difference = i.s().subtract(i.t());
        i.trapIf(i.s().xor(i.t()).and(i.s().xor(difference)).isNegative(), MipsTrap.Cause.OVERFLOW);
        return difference;
    }
}
