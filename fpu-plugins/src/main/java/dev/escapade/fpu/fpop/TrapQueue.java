package dev.escapade.fpu.fpop;

import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.I64;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;
import java.util.ArrayList;
import java.util.List;

/** The deferred-trap queue, and the FPU's three states from Appendix L of the V8 manual. */
final class TrapQueue {
    enum Phase {
        EXECUTE,
        /** An operation has failed, and the next floating-point instruction takes the trap. */
        EXCEPTION_PENDING,
        /** The trap has been taken, and the queue must be emptied before anything but a store can run. */
        EXCEPTION
    }

    private final Mode phase;
    private final IntRegister size;

    /** Each is an instruction's address above its word. */
    private final List<LongRegister> entries = new ArrayList<>();

    TrapQueue(State state, int depth) {
        phase = state.declareMode("fpu_phase", 2);
        size = state.declareInt("fq_size");
        for (int i = 0; i < depth; i++) {
            entries.add(state.declareLong("fq" + i));
        }
        state.show("fq", Long.SIZE, () -> isEmpty() ? 0 : entries.get(0).read(), ignored -> clear());
    }

    Phase phase(Code code) {
        return Phase.values()[code.get(phase)];
    }

    boolean isEmpty() {
        return size.get() == 0;
    }

    boolean isEmpty(Code code) {
        return phase(code) == Phase.EXECUTE;
    }

    void add(int address, int word) {
        entries.get(size.get()).write((long) address << Integer.SIZE | Integer.toUnsignedLong(word));
        size.set(size.get() + 1);
        phase.set(Phase.EXCEPTION_PENDING.ordinal());
    }

    /**
     * Whether an operation was already under way when the first one failed. That is so if it issued straight after the
     * others, which it cannot if it waits for one of their results.
     */
    boolean overlaps(int address, int word) {
        for (LongRegister entry : entries.subList(0, size.get())) {
            int resultPair = (int) entry.read() >>> 26 & 15;
            if (resultPair == (word >>> 15 & 15) || resultPair == (word >>> 1 & 15)) {
                return false;
            }
        }
        return size.get() < entries.size()
                && (int) (entries.get(size.get() - 1).read() >>> Integer.SIZE) + 4 == address;
    }

    void noteTrapTaken() {
        phase.set(Phase.EXCEPTION.ordinal());
    }

    /** STDFQ: takes the front entry off a queue that is not empty. */
    I64 remove(Code code) {
        I64 front = code.get(entries.get(0));
        for (int i = 1; i < entries.size(); i++) {
            code.set(entries.get(i - 1), code.get(entries.get(i)));
        }
        I32 left = code.get(size).add(-1);
        code.set(size, left);
        code.set(phase, left.isZero().select(Phase.EXECUTE.ordinal(), Phase.EXCEPTION.ordinal()));
        return front;
    }

    private void clear() {
        size.set(0);
        phase.set(Phase.EXECUTE.ordinal());
    }
}
