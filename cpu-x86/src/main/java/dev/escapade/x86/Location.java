package dev.escapade.x86;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;
import dev.escapade.x86.X86Trap.Cause;

/** An offset in a segment, through which an instruction reaches memory. */
final class Location {
    private static final int SEGMENT_SIZE = 0x1_0000;

    /** The highest base whose whole segment lies below one megabyte. */
    private static final int LAST_WHOLE_SEGMENT = 0xF_0000;

    private final Operands i;
    private final SegmentRegister segment;
    private final Width addressWidth;
    private final I32 offset;

    Location(Operands i, SegmentRegister segment, Width addressWidth, I32 offset) {
        this.i = i;
        this.segment = segment;
        this.addressWidth = addressWidth;
        this.offset = offset.and(addressWidth.mask());
    }

    SegmentRegister segment() {
        return segment;
    }

    I32 offset() {
        return offset;
    }

    /** Another place in the segment, by the wrapping arithmetic of an effective address. */
    Location plus(I32 distance) {
        return new Location(i, segment, addressWidth, offset.add(distance));
    }

    /** Reads the part of an operand that lies {@code skipped} bytes in. */
    I32 load(Width width, int skipped) {
        if (isContiguous(skipped + width.bytes())) {
            return i.code.load(width, linear().add(skipped));
        }
        I32 value = i.code.constant(0);
        for (int n = 0; n < width.bytes(); n++) {
            value = value.or(i.code.load(Width.BYTE, wrapped(skipped + n)).shiftLeft(Byte.SIZE * n));
        }
        return value;
    }

    /** Writes the part of an operand that lies {@code skipped} bytes in. */
    void store(Width width, int skipped, I32 value) {
        if (isContiguous(skipped + width.bytes())) {
            i.code.store(width, linear().add(skipped), value);
            return;
        }
        for (int n = 0; n < width.bytes(); n++) {
            i.code.store(Width.BYTE, wrapped(skipped + n), value.shiftRight(Byte.SIZE * n));
        }
    }

    /** Makes sure, where it can, that so many bytes pass neither the end of the segment nor that of memory. */
    private boolean isContiguous(int length) {
        if (i.inProtectedMode()) {
            return true;
        }
        boolean memoryWraps = i.cpu.addressMask() != -1;
        if (i.code.fastPath()) {
            i.code.require(fits(length));
            if (memoryWraps) {
                i.code.require(i.segmentBase(segment).lessThan(LAST_WHOLE_SEGMENT + 1));
            }
            return true;
        }
        if (i.model().has32Bits()) {
            i.trapIf(fits(length).not(), segment == SegmentRegister.SS ? Cause.STACK_FAULT : Cause.GENERAL_PROTECTION);
        }
        return !memoryWraps;
    }

    private Bool fits(int length) {
        I32 end = i.code.constant(SEGMENT_SIZE - length + 1);
        if (addressWidth == Width.WORD) {
            return offset.below(end);
        }
        return length == 1 ? i.code.constant(true) : offset.lessThan(end);
    }

    private I32 linear() {
        return i.segmentBase(segment).add(offset);
    }

    /** The 8086 finds the second byte of a word at offset FFFF at offset 0, and the 80186 just past the segment. */
    private I32 wrapped(int skipped) {
        int inWord = i.model() == X86Model.I8086 ? 0 : skipped & 1;
        I32 inSegment = offset.add(skipped - inWord).and(SEGMENT_SIZE - 1).add(inWord);
        return i.segmentBase(segment).add(inSegment).and(i.cpu.addressMask());
    }
}
