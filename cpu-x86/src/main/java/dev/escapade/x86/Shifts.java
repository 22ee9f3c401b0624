package dev.escapade.x86;

import static dev.escapade.x86.Eflags.CF;
import static dev.escapade.x86.Eflags.OF;
import static dev.escapade.x86.X86Model.I80186;
import static dev.escapade.x86.X86Model.I8086;

import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.Width;
import dev.escapade.x86.Row.Opcode;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Shifts and rotations. A count of zero leaves the flags alone. */
final class Shifts {
    private static final int COUNT_MASK = 31;

    private Shifts() {}

    static @Nullable Row row(Opcode opcode) {
        return switch (opcode.value()) {
            case 0xC0, 0xC1 -> shift(opcode, "E,Ib").since(I80186);
            case 0xD0, 0xD1 -> shift(opcode, "E,1");
            case 0xD2, 0xD3 -> shift(opcode, "E,C");
            case 0x0FA4 -> Row.of("shld", "Ev,Gv,Ib", Shifts::doubleLeft);
            case 0x0FA5 -> Row.of("shld", "Ev,Gv,C", Shifts::doubleLeft);
            case 0x0FAC -> Row.of("shrd", "Ev,Gv,Ib", Shifts::doubleRight);
            case 0x0FAD -> Row.of("shrd", "Ev,Gv,C", Shifts::doubleRight);
            default -> null;
        };
    }

    private static Row shift(Opcode opcode, String operands) {
        if (opcode.extension() == 6 && opcode.model() == I8086) {
            return Row.of("setmo", operands, Shifts::setMinusOne);
        }
        return switch (opcode.extension()) {
            case 0 -> Row.of("rol", operands, i -> rotate(i, true));
            case 1 -> Row.of("ror", operands, i -> rotate(i, false));
            case 2 -> Row.of("rcl", operands, i -> rotateThroughCarry(i, true));
            case 3 -> Row.of("rcr", operands, i -> rotateThroughCarry(i, false));
            case 5 -> Row.of("shr", operands, i -> shift(i, FlagRecord.SHIFT_RIGHT, I32::shiftRight));
            case 7 -> Row.of("sar", operands, i -> shift(i, FlagRecord.SHIFT_RIGHT_SIGNED, I32::shiftRightSigned));
            default -> Row.of("shl", operands, i -> shift(i, FlagRecord.SHIFT_LEFT, I32::shiftLeft));
        };
    }

    private static void shift(Operands i, int operation, BinaryOperator<I32> shifted) {
        I32 count = count(i);
        if (i.model() == I8086) {
            count = count.lessThan(COUNT_MASK).select(count, i.code.constant(COUNT_MASK));
        }
        I32 value =
                operation == FlagRecord.SHIFT_RIGHT_SIGNED ? i.destination().signExtend(i.width()) : i.destination();
        flags(i).describe(operation, i.width(), shifted.apply(value, count.add(-1)));
        i.result(shifted.apply(value, count));
    }

    private static void rotate(Operands i, boolean left) {
        I32 value = i.destination();
        I32 up = (left ? count(i) : i.code.constant(0).subtract(count(i))).and(i.size() - 1);
        I32 result = value.shiftLeft(up)
                .or(value.shiftRight(i.code.constant(i.size()).subtract(up)));
        finishRotation(i, left, result, left ? result : result.shiftRight(i.size() - 1));
    }

    private static void rotateThroughCarry(Operands i, boolean left) {
        I32 ring = i.code.constant(i.size() + 1);
        I32 count = count(i).signed().remainder(ring.signed()).low();
        I32 up = left ? count : ring.subtract(count);
        I32 size = i.code.constant(i.size());
        I64 value = i.flags
                .carry()
                .toBit()
                .signed()
                .shiftLeft(size)
                .or(i.destination().unsigned());
        I64 result = value.shiftLeft(up).or(value.shiftRight(ring.subtract(up)));
        finishRotation(i, left, result.low(), result.shiftRight(size).low());
    }

    /** OF says whether the last step changed the sign. */
    private static void finishRotation(Operands i, boolean left, I32 result, I32 carry) {
        I32 formerSign = left ? carry : result.shiftRight(i.size() - 2);
        flags(i).assign(CF | OF, carryAndOverflow(i, result, carry, formerSign));
        i.result(result);
    }

    private static void doubleLeft(Operands i) {
        I32 value = i.destination();
        I32 count = count(i);
        I64 pair = i.width() == Width.WORD ? value.join(i.source()) : interleaved(value, i.source());
        I32 result = pair.shiftLeft(count).high().shiftRight(FlagRecord.spare(i.width()));
        I32 carry = pair.shiftLeft(count.add(-1)).high().shiftRight(Integer.SIZE - 1);
        finishDouble(i, result, carry, carry);
    }

    private static void doubleRight(Operands i) {
        I32 value = i.destination();
        I32 count = count(i);
        I64 pair = i.width() == Width.WORD ? i.source().join(value) : interleaved(i.source(), value);
        I32 before = pair.shiftRight(count.add(-1)).low();
        finishDouble(i, pair.shiftRight(count).low(), before, before.shiftRight(i.size() - 1));
    }

    /** Two 16-bit operands twice over, since a count above 16 brings the destination round again. */
    private static I64 interleaved(I32 high, I32 low) {
        I32 both = high.shiftLeft(Short.SIZE).or(low);
        return both.join(both);
    }

    private static void finishDouble(Operands i, I32 result, I32 carry, I32 formerSign) {
        LazyFlags flags = flags(i);
        flags.describe(i.width(), result);
        flags.assign(CF | OF, carryAndOverflow(i, result, carry, formerSign));
        i.result(result);
    }

    /** CF and OF in their places. The carry and the former sign are the lowest bits of their values. */
    private static I32 carryAndOverflow(Operands i, I32 result, I32 carry, I32 formerSign) {
        I32 overflow = result.shiftRight(i.size() - 1).xor(formerSign).and(1);
        return carry.and(CF).or(overflow.shiftLeft(Integer.numberOfTrailingZeros(OF)));
    }

    private static void setMinusOne(Operands i) {
        I32 ones = i.code.constant(-1);
        flags(i).describe(i.width(), ones);
        i.result(count(i).isZero().select(i.destination(), ones));
    }

    /** The 8086 alone takes all eight bits. */
    private static I32 count(Operands i) {
        I32 count = i.read(i.instruction.operands().size() - 1);
        return i.model() == I8086 ? count : count.and(COUNT_MASK);
    }

    private static LazyFlags flags(Operands i) {
        return i.flags.unless(count(i).isZero());
    }
}
