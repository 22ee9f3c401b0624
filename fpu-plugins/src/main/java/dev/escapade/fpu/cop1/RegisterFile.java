package dev.escapade.fpu.cop1;

import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.Real;
import dev.escapade.ir.State;

/** The 32 general registers. They are stored in pairs, so that a double is one value however it is moved. */
final class RegisterFile {
    private static final int COUNT = 32;
    private static final long WORD = 0xFFFF_FFFFL;

    private final LongRegister[] pairs = new LongRegister[COUNT / 2];

    RegisterFile(State state) {
        for (int pair = 0; pair < pairs.length; pair++) {
            pairs[pair] = state.declareLong("fpr" + 2 * pair);
        }
        for (int i = 0; i < COUNT; i++) {
            int number = i;
            state.show("f" + number, Integer.SIZE, () -> read(Fmt.S, number), bits -> write(Fmt.S, number, bits));
        }
    }

    /** A double's register number should be even; its lowest bit is ignored. */
    long read(Fmt fmt, int number) {
        long pair = pairs[number / 2].read();
        return fmt == Fmt.D ? pair : pair >>> shift(number) & WORD;
    }

    void write(Fmt fmt, int number, long bits) {
        LongRegister pair = pairs[number / 2];
        pair.write(fmt == Fmt.D ? bits : (pair.read() & ~(WORD << shift(number))) | (bits & WORD) << shift(number));
    }

    I32 word(Code code, int number) {
        I64 pair = code.get(pairs[number / 2]);
        return number % 2 == 0 ? pair.low() : pair.high();
    }

    void setWord(Code code, int number, I32 value) {
        I32 other = word(code, number ^ 1);
        code.set(pairs[number / 2], number % 2 == 0 ? other.join(value) : value.join(other));
    }

    Real get(Code code, Fmt fmt, int number) {
        return fmt == Fmt.D
                ? code.get(pairs[number / 2]).asDouble()
                : word(code, number).asSingle();
    }

    void set(Code code, int number, Real value) {
        if (value.isSingle()) {
            setWord(code, number, value.bits().low());
        } else {
            code.set(pairs[number / 2], value.bits());
        }
    }

    private static int shift(int number) {
        return number % 2 * Integer.SIZE;
    }
}
