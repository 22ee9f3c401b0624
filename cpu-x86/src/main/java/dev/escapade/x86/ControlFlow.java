package dev.escapade.x86;

import static dev.escapade.x86.SegmentRegister.CS;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;

/**
 * Between offsets in CS and the linear addresses that the engine knows instructions by. Code nearly always runs under
 * the CS that it was decoded under, so the fast path requires that one, and its offsets and targets are constants.
 */
final class ControlFlow {
    private final Operands i;
    private final Decoded instruction;

    ControlFlow(Operands i) {
        this.i = i;
        this.instruction = i.instruction;
    }

    /** Makes IP wrap at the end of the segment. */
    void fallThrough() {
        if (!i.inProtectedMode() && wraps(instruction.length())) {
            i.code.jump(next());
        }
    }

    /** The offset of this instruction. */
    I32 offset() {
        I32 offset = i.code.constant(instruction.address()).subtract(base());
        return i.inProtectedMode() ? offset : offset.and(Width.HALF.mask());
    }

    /** The offset of the next instruction. */
    I32 nextOffset() {
        return offset().add(instruction.length());
    }

    /** The address of the next instruction. */
    I32 next() {
        int length = instruction.length();
        return i.inProtectedMode() || !wraps(length)
                ? i.code.constant(instruction.address() + length)
                : linear(base(), nextOffset().and(Width.HALF.mask()));
    }

    /** The address at a displacement from the next instruction. */
    I32 relative(int displacement) {
        int distance = instruction.length() + displacement;
        // A short jump that is inside one segment could wrap only in another that ends in the middle of the routine.
        boolean plain = i.operandWidth() == Width.WORD || (displacement == (byte) displacement && !wraps(distance));
        return plain
                ? i.code.constant(instruction.address() + distance)
                : linear(base(), offset().add(distance).and(Width.HALF.mask()));
    }

    /** The address of an offset in CS. */
    I32 near(I32 offset) {
        return linear(i.segmentBase(CS), offset);
    }

    /** Loads CS, and gives the address of an offset in it. */
    I32 far(I32 selector, I32 offset) {
        i.load(CS, selector);
        return linear(i.code.get(i.cpu.segments.base(CS)), offset);
    }

    void branchIf(Bool condition, int displacement) {
        i.code.jump(condition.select(relative(displacement), next()));
    }

    private I32 linear(I32 base, I32 offset) {
        return base.add(offset).and(i.cpu.addressMask());
    }

    private I32 base() {
        if (i.isFlat() || !i.code.fastPath()) {
            return i.segmentBase(CS);
        }
        i.code.require(i.segmentBase(CS).equalTo(instruction.codeBase()));
        return i.code.constant(instruction.codeBase());
    }

    /** Whether going so far from this instruction leaves 64 KiB of segment, or the memory that can be addressed. */
    private boolean wraps(int distance) {
        int mask = i.cpu.addressMask();
        int offset = (instruction.address() - instruction.codeBase()) & mask;
        return (offset + distance) >>> Short.SIZE != 0 || ((instruction.address() + distance) & ~mask) != 0;
    }
}
