package dev.escapade.fpu.x87.isa;

import org.jspecify.annotations.Nullable;

/**
 * One decoded instruction.
 *
 * @param memory the type of the memory operand, if there is one
 * @param other the i of the operand ST(i)
 * @param destination the register that a two-operand result goes to: 0, or {@code other}
 * @param pops how often the stack is popped afterwards
 * @param since the first chip that has the instruction
 */
public record Form(
        String syntax,
        Operation operation,
        @Nullable DataType memory,
        int other,
        int destination,
        int pops,
        Chip since) {

    /** For FCMOV: the number of its condition in the encoding of Jcc. */
    public static int condition(int word) {
        int positive = switch (word >> 3 & 3) {
            case 0 -> 0x2;
            case 1 -> 0x4;
            case 2 -> 0x6;
            default -> 0xA;
        };
        return positive | (word >> 8 & 1);
    }

    /** Whether it computes or converts, as opposed to moving a number or controlling the chip. */
    public boolean computes() {
        return operation.isArithmetic() || (memory != null && memory != DataType.EXTENDED && !operation.isControl());
    }

    /** The instruction in Intel's syntax, with the type of a memory operand in place of its address. */
    public String disassemble() {
        return memory != null ? syntax + " " + memory.notation() : syntax.replace("(i)", "(" + other + ")");
    }

    Form popping(int count) {
        return new Form(syntax, operation, memory, other, destination, count, since);
    }

    Form since(Chip chip) {
        return new Form(syntax, operation, memory, other, destination, pops, chip);
    }

    /** The form whose result replaces ST(i). */
    Form toOther() {
        return new Form(syntax, operation, memory, other, other, pops, since);
    }
}
