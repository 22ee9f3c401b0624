package dev.escapade.x86;

import static dev.escapade.x86.FlagRecord.ADD;
import static dev.escapade.x86.FlagRecord.SUBTRACT;
import static dev.escapade.x86.X86Model.I686;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.x86.Row.Opcode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Addition, subtraction and logic. */
final class Arithmetic {
    private static final List<String> FORMS = List.of("E,G", "G,E", "A,I");

    private Arithmetic() {}

    static @Nullable Row row(Opcode opcode) {
        int value = opcode.value();
        if (value < 0x40) {
            return (value & 7) < 6 ? binary(value >> 3, FORMS.get((value & 7) >> 1)) : null;
        } else if (value < 0x50) {
            return step(value >> 3 & 1, "Zv");
        }
        return switch (value) {
            case 0x80, 0x81, 0x82 -> binary(opcode.extension(), "E,I");
            case 0x83 -> binary(opcode.extension(), "Ev,Is");
            case 0x84, 0x85 -> test("E,G");
            case 0xA8, 0xA9 -> test("A,I");
            case 0xF6, 0xF7 ->
                switch (opcode.extension()) {
                    case 0, 1 -> test("E,I");
                    case 2 ->
                        Row.of("not", "E", i -> i.result(i.destination().not())).lockable();
                    case 3 ->
                        Row.of("neg", "E", i -> i.result(subtract(i, i.code.constant(0), i.destination())))
                                .lockable();
                    default -> null;
                };
            case 0xFE, 0xFF -> opcode.extension() < 2 ? step(opcode.extension(), "E") : null;
            case 0x0FC0, 0x0FC1 ->
                Row.of("xadd", "E,G", Arithmetic::exchangeAndAdd).lockable().since(I686);
            default -> null;
        };
    }

    static void compare(Operands i) {
        i.flags.describe(SUBTRACT, i.width(), i.destination(), i.source());
    }

    private static Row binary(int operation, String operands) {
        return switch (operation) {
            case 0 ->
                Row.of("add", operands, i -> i.result(add(i, i.destination(), i.source())))
                        .lockable();
            case 1 ->
                Row.of("or", operands, i -> logic(i, i.destination().or(i.source())))
                        .lockable();
            case 2 -> Row.of("adc", operands, i -> withCarry(i, ADD)).lockable();
            case 3 -> Row.of("sbb", operands, i -> withCarry(i, SUBTRACT)).lockable();
            case 4 ->
                Row.of("and", operands, i -> logic(i, i.destination().and(i.source())))
                        .lockable();
            case 5 ->
                Row.of("sub", operands, i -> i.result(subtract(i, i.destination(), i.source())))
                        .lockable();
            case 6 ->
                Row.of("xor", operands, i -> logic(i, i.destination().xor(i.source())))
                        .lockable();
            default -> Row.of("cmp", operands, Arithmetic::compare);
        };
    }

    private static Row test(String operands) {
        return Row.of(
                "test",
                operands,
                i -> i.flags.describe(i.width(), i.destination().and(i.source())));
    }

    private static Row step(int down, String operands) {
        return Row.of(down == 0 ? "inc" : "dec", operands, i -> {
                    I32 result = i.destination().add(down == 0 ? 1 : -1);
                    i.flags.describeStep(down == 0 ? ADD : SUBTRACT, i.width(), result);
                    i.result(result);
                })
                .lockable();
    }

    private static I32 add(Operands i, I32 left, I32 right) {
        i.flags.describe(ADD, i.width(), left, right);
        return left.add(right);
    }

    private static I32 subtract(Operands i, I32 left, I32 right) {
        i.flags.describe(SUBTRACT, i.width(), left, right);
        return left.subtract(right);
    }

    private static void logic(Operands i, I32 result) {
        i.flags.describe(i.width(), result);
        i.result(result);
    }

    private static void withCarry(Operands i, int operation) {
        I32 left = i.destination();
        I32 right = i.source();
        Bool carry = i.flags.carry();
        i.flags.describe(operation, i.width(), left, right, carry);
        i.result(
                operation == ADD
                        ? left.add(right).add(carry.toBit())
                        : left.subtract(right).subtract(carry.toBit()));
    }

    /** When both operands are one register, it gets the sum. */
    private static void exchangeAndAdd(Operands i) {
        I32 destination = i.destination();
        I32 sum = add(i, destination, i.source());
        i.result(sum);
        i.operand(1).write(i, destination);
        if (i.operand(0) instanceof Operand.InRegister) {
            i.result(sum);
        }
    }
}
