package dev.escapade.ir;

import dev.escapade.softfloat.Bits;
import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A visible register of more than 64 bits. */
record WideRegister(String name, int size, Supplier<Bits> reader, Consumer<Bits> writer) implements Register {
    static BigInteger unsigned(long bits) {
        BigInteger low = BigInteger.valueOf(bits & Long.MAX_VALUE);
        return bits < 0 ? low.setBit(Long.SIZE - 1) : low;
    }

    @Override
    public long read() {
        return reader.get().low();
    }

    @Override
    public void write(long bits) {
        writer.accept(Bits.of(bits));
    }

    @Override
    public BigInteger readAll() {
        Bits bits = reader.get();
        return unsigned(bits.high()).shiftLeft(Long.SIZE).or(unsigned(bits.low()));
    }

    @Override
    public void writeAll(BigInteger bits) {
        BigInteger kept = bits.mod(BigInteger.ONE.shiftLeft(size));
        writer.accept(new Bits(kept.shiftRight(Long.SIZE).longValue(), kept.longValue()));
    }
}
