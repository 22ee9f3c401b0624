package dev.escapade.mips;

import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.State;
import java.util.List;

/** The registers that user programs see. */
final class Registers {
    static final int RETURN_ADDRESS = 31;

    /** The o32 names. */
    static final List<String> NAMES = List.of(
            "zero", "at", "v0", "v1", "a0", "a1", "a2", "a3", "t0", "t1", "t2", "t3", "t4", "t5", "t6", "t7", "s0",
            "s1", "s2", "s3", "s4", "s5", "s6", "s7", "t8", "t9", "k0", "k1", "gp", "sp", "s8", "ra");

    final IntRegister hi;
    final IntRegister lo;
    final IntRegister pc;

    /** UserLocal, which {@code rdhwr $29} reads. */
    final IntRegister threadPointer;

    /** LLbit: one while nothing has come between an {@code ll} and its {@code sc}. */
    final IntRegister linked;

    private final IntRegister[] general = new IntRegister[NAMES.size()];

    Registers(State state) {
        state.show(NAMES.get(0), Integer.SIZE, () -> 0, ignored -> {});
        for (int number = 1; number < general.length; number++) {
            general[number] = state.show(state.declareInt(NAMES.get(number)));
        }
        hi = state.show(state.declareInt("hi"));
        lo = state.show(state.declareInt("lo"));
        pc = state.show(state.programCounter());
        threadPointer = state.declareInt("userlocal");
        linked = state.declareInt("llbit");
    }

    int get(int number) {
        return number == 0 ? 0 : general[number].get();
    }

    void set(int number, int value) {
        if (number != 0) {
            general[number].set(value);
        }
    }

    I32 get(Code code, int number) {
        return number == 0 ? code.constant(0) : code.get(general[number]);
    }

    void set(Code code, int number, I32 value) {
        if (number != 0) {
            code.set(general[number], value);
        }
    }
}
