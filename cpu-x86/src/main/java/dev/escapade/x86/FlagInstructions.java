package dev.escapade.x86;

import static dev.escapade.x86.Eflags.CF;
import static dev.escapade.x86.Eflags.DF;
import static dev.escapade.x86.Eflags.IF;
import static dev.escapade.x86.Eflags.IOPL;
import static dev.escapade.x86.Eflags.OF;
import static dev.escapade.x86.Eflags.STATUS;
import static dev.escapade.x86.Eflags.TF;
import static dev.escapade.x86.GeneralRegister.AH;

import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.x86.Row.Opcode;
import org.jspecify.annotations.Nullable;

/** The instructions that move flags. */
final class FlagInstructions {
    private static final int LOW_BYTE = STATUS & ~OF;

    private FlagInstructions() {}

    static @Nullable Row row(Opcode opcode) {
        return switch (opcode.value()) {
            case 0x9C -> Row.of("pushf", "", FlagInstructions::push);
            case 0x9D -> Row.of("popf", "", i -> restore(i, i.stack.pop()));
            case 0x9E -> Row.of("sahf", "", i -> i.flags.assign(LOW_BYTE, i.get(AH)));
            case 0x9F ->
                Row.of(
                        "lahf",
                        "",
                        i -> i.set(AH, i.flags.get(LOW_BYTE).or(i.model().fixedFlags())));
            case 0xD6 -> Row.of("salc", "Ab", i -> i.result(i.flags.carry().select(-1, 0)));
            case 0xF5 ->
                Row.of("cmc", "", i -> i.flags.assign(CF, i.flags.carry().not()));
            case 0xF8 -> Row.of("clc", "", i -> i.flags.assign(CF, i.code.constant(false)));
            case 0xF9 -> Row.of("stc", "", i -> i.flags.assign(CF, i.code.constant(true)));
            case 0xFA -> Row.of("cli", "", i -> allowInterrupts(i, false));
            case 0xFB -> Row.of("sti", "", i -> allowInterrupts(i, true));
            case 0xFC -> Row.of("cld", "", i -> i.code.set(i.cpu.registers.direction, 0));
            case 0xFD -> Row.of("std", "", i -> i.code.set(i.cpu.registers.direction, 1));
            default ->
                opcode.value() >> 4 == 0x0F9
                        ? Row.of(
                                "set",
                                "Eb",
                                i -> i.result(i.flags.test(i.opcode()).toBit()))
                        : null;
        };
    }

    /** What POPF and IRET do with the flags that they find. An application cannot change IF or IOPL. */
    static void restore(Operands i, I32 flags) {
        Registers registers = i.cpu.registers;
        int writable = i.model().controlFlags() & i.operandWidth().mask() & ~(i.inProtectedMode() ? IF | IOPL : 0);
        i.flags.assign(STATUS, flags);
        i.code.set(registers.control, i.code.get(registers.control).merge(writable, flags));
        i.code.set(registers.direction, flags.field(Integer.numberOfTrailingZeros(DF), 1));
        i.code.set(registers.trace, flags.field(Integer.numberOfTrailingZeros(TF), 1));
    }

    private static void push(Operands i) {
        Registers registers = i.cpu.registers;
        int others = registers.otherFlags(i.code.get(registers.direction), i.code.get(registers.trace));
        i.stack.push(i.flags.get(STATUS).or(i.code.get(registers.control)).or(others));
    }

    private static void allowInterrupts(Operands i, boolean allowed) {
        IntRegister control = i.cpu.registers.control;
        i.privileged();
        i.code.set(
                control,
                allowed ? i.code.get(control).or(IF) : i.code.get(control).and(~IF));
        if (allowed && i.usualBoundary() == Boundary.PLAIN) {
            i.leave(Boundary.SHADOWED);
        }
    }
}
