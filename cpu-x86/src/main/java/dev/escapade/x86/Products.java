package dev.escapade.x86;

import static dev.escapade.x86.GeneralRegister.AH;
import static dev.escapade.x86.GeneralRegister.AL;
import static dev.escapade.x86.GeneralRegister.DX;
import static dev.escapade.x86.X86Model.I80186;
import static dev.escapade.x86.X86Model.I8086;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.Width;
import dev.escapade.x86.Row.Opcode;
import dev.escapade.x86.X86Trap.Cause;
import org.jspecify.annotations.Nullable;

/** Multiplication and division. */
final class Products {
    private Products() {}

    static @Nullable Row row(Opcode opcode) {
        return switch (opcode.value()) {
            case 0x69 ->
                Row.of("imul", "Gv,Ev,Iv", i -> multiplyShort(i, i.source(), i.read(2)))
                        .since(I80186);
            case 0x6B ->
                Row.of("imul", "Gv,Ev,Is", i -> multiplyShort(i, i.source(), i.read(2)))
                        .since(I80186);
            case 0xF6, 0xF7 ->
                switch (opcode.extension()) {
                    case 4 -> Row.of("mul", "E", Products::multiply);
                    case 5 -> Row.of("imul", "E", Products::multiplySigned);
                    case 6 -> Row.of("div", "E", Products::divide);
                    case 7 -> Row.of("idiv", "E", Products::divideSigned);
                    default -> null;
                };
            case 0x0FAF -> Row.of("imul", "Gv,Ev", i -> multiplyShort(i, i.destination(), i.source()));
            default -> null;
        };
    }

    private static void multiplyShort(Operands i, I32 left, I32 right) {
        i.flags.describe(FlagRecord.MULTIPLY_SIGNED, i.width(), left, right.signExtend(i.width()));
        i.result(left.multiply(right));
    }

    private static void multiply(Operands i) {
        setProduct(i, i.get(low(i)).unsigned().multiply(i.read(0).unsigned()));
        i.flags.describe(FlagRecord.MULTIPLY, i.width(), i.get(low(i)), i.get(high(i)));
    }

    private static void multiplySigned(Operands i) {
        I32 left = i.get(low(i)).signExtend(i.width());
        I32 right = withRepeatFault(i, i.read(0).signExtend(i.width()));
        i.flags.describe(FlagRecord.MULTIPLY_SIGNED, i.width(), left, right);
        setProduct(i, left.signed().multiply(right.signed()));
    }

    private static void setProduct(Operands i, I64 product) {
        i.set(low(i), product.low());
        i.set(high(i), i.width() == Width.WORD ? product.high() : product.low().shiftRight(i.size()));
    }

    private static void divide(Operands i) {
        I32 divisor = i.read(0);
        I32 high = i.get(high(i));
        i.trapIf(high.below(divisor).not(), Cause.DIVIDE_ERROR);
        I64 dividend = dividend(i, high);
        I64 wide = divisor.unsigned();
        I64 quotient;
        if (i.width() != Width.WORD || high.known().orElse(-1) >= 0) {
            quotient = dividend.divide(wide);
        } else {
            // The IR's division is signed. Half the dividend is positive, and gives a quotient at most one short.
            I32 one = i.code.constant(1);
            I64 estimate = dividend.shiftRight(one).divide(wide).shiftLeft(one);
            quotient = estimate.add(dividend.subtract(estimate.multiply(wide))
                    .lessThan(wide)
                    .not()
                    .toBit()
                    .signed());
        }
        i.set(low(i), quotient.low());
        i.set(high(i), dividend.low().subtract(quotient.low().multiply(divisor)));
    }

    private static void divideSigned(Operands i) {
        I32 divisor = i.read(0).signExtend(i.width());
        I64 dividend = dividend(i, i.get(high(i)).signExtend(i.width()));
        I64 quotient = dividend.divide(divisor.signed());
        Bool fits = quotient.low().signExtend(i.width()).signed().equalTo(quotient);
        if (i.model() == I8086) {
            fits = fits.and(quotient.low().equalTo(-1 << (i.size() - 1)).not());
        }
        i.trapIf(divisor.isZero().or(fits.not()), Cause.DIVIDE_ERROR);
        i.set(low(i), withRepeatFault(i, quotient.low()));
        i.set(high(i), dividend.low().subtract(quotient.low().multiply(divisor)));
    }

    private static I64 dividend(Operands i, I32 high) {
        I32 low = i.get(low(i));
        return i.width() == Width.WORD
                ? high.join(low)
                : high.signed().shiftLeft(i.code.constant(i.size())).or(low.signed());
    }

    /** The 8086's microcode keeps the sign in the latch that REP sets, so that prefix negates the result. */
    private static I32 withRepeatFault(Operands i, I32 value) {
        boolean negated = i.model() == I8086 && i.instruction.prefixes().repeat() != Prefixes.Repeat.ONCE;
        return negated ? i.code.constant(0).subtract(value) : value;
    }

    private static GeneralRegister low(Operands i) {
        return AL.sized(i.width());
    }

    private static GeneralRegister high(Operands i) {
        return i.width() == Width.BYTE ? AH : DX.sized(i.width());
    }
}
