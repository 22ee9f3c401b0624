package dev.escapade.sparc;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;

/** The instructions that use Y as the upper half of a number. */
final class MultiplyDivide {
    private MultiplyDivide() {}

    static void define(InstructionTable<Behaviour> table) {
        Arithmetic.defineWithCc(
                table, "1010", "umul", i -> product(i, i.s().unsigned().multiply(i.o().unsigned())));
        Arithmetic.defineWithCc(
                table, "1011", "smul", i -> product(i, i.s().signed().multiply(i.o().signed())));
        Arithmetic.defineWithCc(table, "1110", "udiv", MultiplyDivide::divideUnsigned);
        Arithmetic.defineWithCc(table, "1111", "sdiv", MultiplyDivide::divideSigned);
        table.define("10 ddddd 100100 sssss oooooooooooooo", "mulscc s,o,d", MultiplyDivide::multiplyStep);
    }

    private static void product(Operands i, I64 product) {
        i.y(product.high());
        Arithmetic.result(i, product.low());
    }

    private static void multiplyStep(Operands i) {
        I32 partial = i.s().shiftRight(1).or(i.icc().less().select(Integer.MIN_VALUE, 0));
        I32 addend = i.y().hasAny(1).select(i.o(), i.code.constant(0));
        i.y(i.y().shiftRight(1).or(i.s().shiftLeft(31)));
        i.icc().setByAddition(partial, addend);
        i.d(partial.add(addend));
    }

    private static void divideUnsigned(Operands i) {
        I64 exact = i.code.apply((a, b, c, d) -> b == 0 ? 0 : Long.divideUnsigned(a, b), dividend(i), i.o().unsigned());
        quotient(i, exact, exact.high().isZero().not(), i.code.constant(-1));
    }

    private static void divideSigned(Operands i) {
        I64 exact = dividend(i).divide(i.o().signed());
        // The operands give the sign, since the most negative dividend over -1 does not even fit 64 bits.
        I32 nearest = i.y().xor(i.o()).isNegative().select(Integer.MIN_VALUE, Integer.MAX_VALUE);
        quotient(i, exact, exact.equalTo(exact.low().signed()).not(), nearest);
    }

    private static I64 dividend(Operands i) {
        return i.y().join(i.s());
    }

    private static void quotient(Operands i, I64 exact, Bool overflow, I32 nearest) {
        i.trapIf(i.o().isZero(), TrapType.DIVISION_BY_ZERO);
        I32 quotient = overflow.select(nearest, exact.low());
        if (Arithmetic.setsIcc(i)) {
            i.icc().set(quotient, overflow, i.code.constant(false));
        }
        i.d(quotient);
    }
}
