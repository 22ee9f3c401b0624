package dev.escapade.x86;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.Width;
import dev.escapade.x86.X86Trap.Cause;
import java.util.function.IntBinaryOperator;

/** The vocabulary of an instruction's behaviour. Its first operand is the destination and its second the source. */
final class Operands {
    final Code code;
    final X86Cpu cpu;
    final Decoded instruction;
    final LazyFlags flags;
    final Stack stack;
    final ControlFlow flow;

    private final Registers registers;
    private final Segments segments;
    private final Boundary usualBoundary;
    private final boolean repeating;

    Operands(Decoded instruction, Code code) {
        this.code = code;
        this.cpu = instruction.cpu();
        this.instruction = instruction;
        this.registers = cpu.registers;
        this.segments = cpu.segments;
        this.usualBoundary = code.get(registers.trace) == 0 ? Boundary.PLAIN : Boundary.STEPPED;
        this.repeating = code.get(registers.boundary) == Boundary.REPEATING.number();
        this.flags = new LazyFlags(code, registers.status);
        this.stack = new Stack(this);
        this.flow = new ControlFlow(this);
    }

    X86Model model() {
        return cpu.model();
    }

    int opcode() {
        return instruction.opcode();
    }

    boolean inProtectedMode() {
        return code.get(segments.protectedMode) != 0;
    }

    boolean isFlat() {
        return code.get(segments.flat) != 0;
    }

    /** The size of the destination. */
    Width width() {
        return operand(0).width();
    }

    /** The size of the destination in bits. */
    int size() {
        return Byte.SIZE * width().bytes();
    }

    Width operandWidth() {
        return instruction.prefixes().operandWidth();
    }

    Width addressWidth() {
        return instruction.prefixes().addressWidth();
    }

    Operand operand(int position) {
        return instruction.operands().get(position);
    }

    I32 read(int position) {
        return operand(position).read(this);
    }

    I32 destination() {
        return read(0);
    }

    I32 source() {
        return read(1);
    }

    /** Writes the destination. Do it before changing a register that its address may use. */
    void result(I32 value) {
        operand(0).write(this, value);
    }

    /** An operand that is a constant, extended with its sign. */
    int constant(int position) {
        return ((Operand.Immediate) operand(position)).signed();
    }

    /** Where an operand in memory is. */
    Location place(int position) {
        return ((Operand.InMemory) operand(position)).place(this);
    }

    I32 get(GeneralRegister register) {
        return registers.get(code, register);
    }

    void set(GeneralRegister register, I32 value) {
        registers.set(code, register, value);
    }

    I32 selector(SegmentRegister segment) {
        return code.get(segments.selector(segment));
    }

    I32 segmentBase(SegmentRegister segment) {
        boolean zero = isFlat() && segment != SegmentRegister.FS && segment != SegmentRegister.GS;
        return zero ? code.constant(0) : code.get(segments.base(segment));
    }

    /** Loads a segment register. In protected mode that can trap, so it must be the instruction's first write. */
    void load(SegmentRegister segment, I32 value) {
        I32 selector = value.and(Width.HALF.mask());
        if (inProtectedMode()) {
            compute(
                    (chosen, unused) -> {
                        segments.load(segment, chosen);
                        return 0;
                    },
                    selector,
                    selector);
        } else {
            code.set(segments.selector(segment), selector);
            code.set(segments.base(segment), selector.shiftLeft(Segments.PARAGRAPH_BITS));
        }
    }

    /** Runs Java code on two values, as {@link Code#run} does. */
    I32 compute(IntBinaryOperator function, I32 first, I32 second) {
        LongRegister latch = registers.latch;
        code.set(latch, first.join(second));
        code.run(() -> latch.write(function.applyAsInt((int) (latch.read() >> Integer.SIZE), (int) latch.read())));
        return code.get(latch).low();
    }

    /** What an instruction leaves behind unless it says otherwise. */
    Boundary usualBoundary() {
        return usualBoundary;
    }

    boolean isRepeating() {
        return repeating;
    }

    void leave(Boundary boundary) {
        code.set(registers.boundary, boundary.number());
    }

    void trap(Cause cause, int number) {
        code.trap(new X86Trap(cause, number, instruction.length()));
    }

    void trapIf(Bool condition, Cause cause) {
        code.trapIf(condition, new X86Trap(cause, 0, instruction.length()));
    }

    /** Marks an instruction that applications may use in real mode only. */
    void privileged() {
        trapIf(code.constant(inProtectedMode()), Cause.GENERAL_PROTECTION);
    }
}
