package dev.escapade.x86;

import dev.escapade.ir.I32;
import dev.escapade.ir.Width;

/** The stack, as an instruction uses it. */
final class Stack {
    private final Operands i;
    private final Width addressWidth;

    Stack(Operands i) {
        this.i = i;
        this.addressWidth = i.code.get(i.cpu.segments.bigStack) == 0 ? Width.HALF : Width.WORD;
    }

    /** SP or ESP. */
    GeneralRegister pointer() {
        return GeneralRegister.SP.sized(addressWidth);
    }

    /** BP or EBP. */
    GeneralRegister framePointer() {
        return GeneralRegister.BP.sized(addressWidth);
    }

    void push(I32 value) {
        release(-i.operandWidth().bytes());
        at(i.get(pointer())).store(i.operandWidth(), 0, value);
    }

    I32 pop() {
        I32 value = peek(0);
        drop(1);
        return value;
    }

    /** The item that lies under so many others. */
    I32 peek(int depth) {
        return at(i.get(pointer()).add(depth * i.operandWidth().bytes())).load(i.operandWidth(), 0);
    }

    void drop(int items) {
        release(items * i.operandWidth().bytes());
    }

    void release(int bytes) {
        i.set(pointer(), i.get(pointer()).add(bytes));
    }

    Location at(I32 offset) {
        return new Location(i, SegmentRegister.SS, addressWidth, offset);
    }
}
