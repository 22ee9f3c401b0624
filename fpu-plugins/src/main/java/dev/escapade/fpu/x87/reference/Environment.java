package dev.escapade.fpu.x87.reference;

import dev.escapade.fpu.x87.isa.DataType;
import dev.escapade.fpu.x87.state.Pointers;
import dev.escapade.fpu.x87.state.Pointers.Address;
import dev.escapade.fpu.x87.state.RegisterStack;
import dev.escapade.fpu.x87.state.Registers;

/**
 * The image that FSTENV and FSAVE write and FLDENV and FRSTOR read, in one of its four formats (i387, figures 2.3 to
 * 2.6). It has seven fields of 16 or 32 bits: the control, status and tag words, and two for each pointer.
 */
record Environment(Registers registers, OperandBuffer buffer, boolean wide, boolean protectedMode) {
    private static final int CONTROL = 0;
    private static final int STATUS = 1;
    private static final int TAGS = 2;
    private static final int INSTRUCTION = 3;
    private static final int OPERAND = 5;

    /** What processors store in the reserved half of a 32-bit field. */
    private static final int RESERVED = 0xFFFF_0000;

    /** In real mode, a pointer's second field has the bits of the address above the 16th from here up. */
    private static final int UPPER_ADDRESS = 12;

    void store() {
        Pointers pointers = registers.pointers;
        put(CONTROL, RESERVED | registers.control.get());
        put(STATUS, RESERVED | registers.status.get());
        put(TAGS, RESERVED | registers.stack.tagWord());
        putAddress(INSTRUCTION, pointers.instruction(), isProtected() ? pointers.opcode() << 16 : pointers.opcode());
        putAddress(OPERAND, pointers.operand(), isProtected() ? RESERVED : 0);
    }

    void load() {
        registers.setControl(get(CONTROL));
        registers.status.set(get(STATUS));
        registers.stack.setTagWord(get(TAGS));
        registers.pointers.setInstruction(address(INSTRUCTION), get(INSTRUCTION + 1) >>> (isProtected() ? 16 : 0));
        registers.pointers.setOperand(address(OPERAND));
    }

    /** Stores the environment and the data registers. */
    void save() {
        store();
        for (int i = 0; i < RegisterStack.SIZE; i++) {
            buffer.put(offsetOf(i), DataType.EXTENDED, registers.stack.get(i));
        }
    }

    void restore() {
        load();
        for (int i = 0; i < RegisterStack.SIZE; i++) {
            registers.stack.setContents(i, buffer.get(offsetOf(i), DataType.EXTENDED));
        }
        // Only now can an early chip's tags be compared with the contents.
        registers.stack.setTagWord(get(TAGS));
    }

    private void putAddress(int field, Address address, int besides) {
        put(field, isProtected() ? address.offset() : RESERVED | address.linear());
        put(field + 1, besides | (isProtected() ? address.selector() : address.linear() >>> 16 << UPPER_ADDRESS));
    }

    private Address address(int field) {
        return isProtected()
                ? new Address(get(field + 1), get(field))
                : new Address(0, get(field + 1) >>> UPPER_ADDRESS << 16 | (get(field) & ~RESERVED));
    }

    private boolean isProtected() {
        return protectedMode || registers.isProtectedMode();
    }

    private int offsetOf(int register) {
        return DataType.ENVIRONMENT.bytes(wide) + register * DataType.EXTENDED.bytes();
    }

    private int get(int field) {
        return (int) buffer.get(field * fieldBytes(), fieldBytes());
    }

    private void put(int field, int value) {
        buffer.put(field * fieldBytes(), fieldBytes(), value);
    }

    private int fieldBytes() {
        return wide ? Integer.BYTES : Short.BYTES;
    }
}
