package dev.escapade.fpu.x87.state;

import dev.escapade.coprocessor.EscapeHandover;
import dev.escapade.fpu.x87.isa.Chip;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.State;

/** Where the last numeric instruction and its memory operand were, for exception handlers. */
public final class Pointers {
    private static final int OPCODE = 0x7FF;

    private final Chip chip;

    /** The opcode above the offset: both are usually constants, and then cost one store. */
    private final LongRegister instruction;

    private final IntRegister instructionSelector;
    private final IntRegister operandOffset;
    private final IntRegister operandSelector;

    /** A segmented address. One that was loaded in a real-mode format is linear, with a selector of zero. */
    public record Address(int selector, int offset) {
        /** The address in real mode. */
        public int linear() {
            return (selector << 4) + offset;
        }
    }

    Pointers(State state, Chip chip) {
        this.chip = chip;
        instruction = state.declareLong("x87_instruction");
        instructionSelector = state.declareInt("x87_instruction_selector");
        operandOffset = state.declareInt("x87_operand_offset");
        operandSelector = state.declareInt("x87_operand_selector");
    }

    /** Notes the instruction that is being translated. */
    public void record(Code code, EscapeHandover handover, boolean hasMemoryOperand) {
        I32 offset = handover.instructionOffset().add(chip == Chip.I8087 ? handover.prefixLength() : 0);
        code.set(instruction, code.constant(handover.word() & OPCODE).join(offset));
        code.set(instructionSelector, handover.instructionSelector());
        if (hasMemoryOperand) {
            code.set(operandOffset, handover.operandOffset());
            code.set(operandSelector, handover.operandSelector());
        }
    }

    /** The low three bits of the opcode byte, above the ModR/M byte. */
    public int opcode() {
        return (int) (instruction.read() >>> Integer.SIZE);
    }

    public Address instruction() {
        return new Address(instructionSelector.get(), (int) instruction.read());
    }

    public Address operand() {
        return new Address(operandSelector.get(), operandOffset.get());
    }

    public void setInstruction(Address address, int opcode) {
        instruction.write((long) (opcode & OPCODE) << Integer.SIZE | Integer.toUnsignedLong(address.offset));
        instructionSelector.set(address.selector & 0xFFFF);
    }

    public void setOperand(Address address) {
        operandOffset.set(address.offset);
        operandSelector.set(address.selector & 0xFFFF);
    }
}
