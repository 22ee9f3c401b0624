package dev.escapade.x86;

import dev.escapade.ir.I32;
import dev.escapade.ir.Width;
import org.jspecify.annotations.Nullable;

/** An operand as an instruction encodes it. */
sealed interface Operand {
    Width width();

    /** Its value, extended with zeros. */
    I32 read(Operands i);

    void write(Operands i, I32 value);

    /** A general register. */
    record InRegister(GeneralRegister register) implements Operand {
        @Override
        public Width width() {
            return register.width();
        }

        @Override
        public I32 read(Operands i) {
            return i.get(register);
        }

        @Override
        public void write(Operands i, I32 value) {
            i.set(register, value);
        }
    }

    /** A constant. */
    record Immediate(Width width, int value) implements Operand {
        @Override
        public I32 read(Operands i) {
            return i.code.constant(value & width.mask());
        }

        @Override
        public void write(Operands i, I32 ignored) {
            throw new IllegalStateException("a constant is no destination");
        }

        int signed() {
            return value << FlagRecord.spare(width) >> FlagRecord.spare(width);
        }
    }

    /** Memory at {@code base + (index << scale) + displacement}, by the registers as the instruction has left them. */
    record InMemory(
            Width width,
            SegmentRegister segment,
            @Nullable GeneralRegister base,
            @Nullable GeneralRegister index,
            int scale,
            int displacement)
            implements Operand {
        @Override
        public I32 read(Operands i) {
            return place(i).load(width, 0);
        }

        @Override
        public void write(Operands i, I32 value) {
            place(i).store(width, 0, value);
        }

        Location place(Operands i) {
            I32 sum = base == null ? i.code.constant(0) : i.get(base);
            sum = index == null ? sum : sum.add(i.get(index).shiftLeft(scale));
            return new Location(i, segment, i.addressWidth(), sum.add(displacement));
        }
    }
}
