package dev.escapade.x86;

import static dev.escapade.x86.Eflags.CF;

import dev.escapade.ir.I32;
import dev.escapade.x86.Row.Opcode;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The i386's instructions on single bits. */
final class BitInstructions {
    private BitInstructions() {}

    static @Nullable Row row(Opcode opcode) {
        return switch (opcode.value()) {
            case 0x0FA3, 0x0FAB, 0x0FB3, 0x0FBB -> test(opcode.value() >> 3 & 3, "Ev,Gv");
            case 0x0FBA -> opcode.extension() >= 4 ? test(opcode.extension() & 3, "Ev,Ib") : null;
            case 0x0FBC -> Row.of("bsf", "Gv,Ev", i -> scan(i, true));
            case 0x0FBD -> Row.of("bsr", "Gv,Ev", i -> scan(i, false));
            default -> null;
        };
    }

    private static Row test(int operation, String operands) {
        return switch (operation) {
            case 0 -> Row.of("bt", operands, i -> test(i, null));
            case 1 -> Row.of("bts", operands, i -> test(i, I32::or)).lockable();
            case 2 ->
                Row.of("btr", operands, i -> test(i, (value, bit) -> value.and(bit.not())))
                        .lockable();
            default -> Row.of("btc", operands, i -> test(i, I32::xor)).lockable();
        };
    }

    /** A bit number in a register is signed, and reaches beyond an operand in memory. */
    private static void test(Operands i, @Nullable BinaryOperator<I32> change) {
        I32 position = i.source().and(i.size() - 1);
        Location place = null;
        if (i.operand(0) instanceof Operand.InMemory && i.operand(1) instanceof Operand.InRegister) {
            place = i.place(0)
                    .plus(i.source()
                            .signExtend(i.width())
                            .shiftRightSigned(3)
                            .and(-i.width().bytes()));
        }
        I32 value = place == null ? i.destination() : place.load(i.width(), 0);
        i.flags.assign(CF, value.shiftRight(position));
        if (change != null) {
            I32 changed = change.apply(value, i.code.constant(1).shiftLeft(position));
            if (place == null) {
                i.result(changed);
            } else {
                place.store(i.width(), 0, changed);
            }
        }
    }

    /** The destination keeps its value when there is no bit to find. */
    private static void scan(Operands i, boolean forward) {
        I32 value = i.source();
        I32 searched = forward ? value.and(i.code.constant(0).subtract(value)) : value;
        i.flags.describe(i.width(), value);
        i.result(value.isZero().select(i.destination(), searched.leadingZeros().xor(Integer.SIZE - 1)));
    }
}
