package dev.escapade.sparc;

import dev.escapade.engine.Core;
import dev.escapade.graph.Slots;
import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.State;

/**
 * The ring of register windows. The current one is held in the fixed {@link Registers}, so that compiled code need not
 * know CWP; its place in the ring is out of date until the ring turns.
 */
public final class Windows {
    /** The windows of a LEON3. */
    public static final int NWINDOWS = 8;

    /** The most that the architecture allows. */
    public static final int MAX_WINDOWS = 32;

    private static final int GROUP = 8;

    final IntRegister cwp;
    final IntRegister wim;

    /** What an instruction passes to the Java code that turns the ring. */
    private final IntRegister carried;

    private final Registers registers;
    private final Ring ring;

    /** Each window has its outs and then its locals; its ins are the next one's outs. */
    private record Ring(Slots slots, int current, int first, int count) {
        int slot(int window, int number) {
            return first + ((2 * GROUP * window + number - Registers.O0) & (2 * GROUP * count - 1));
        }

        void put(int window, int group) {
            copy(current + group - Registers.O0, slot(window, group));
        }

        void take(int window, int group) {
            copy(slot(window, group), current + group - Registers.O0);
        }

        void pass(int fromGroup, int toGroup) {
            copy(current + fromGroup - Registers.O0, current + toGroup - Registers.O0);
        }

        private void copy(int from, int to) {
            long[] values = slots.values();
            System.arraycopy(values, from, values, to, GROUP);
        }
    }

    /** A SAVE's or RESTORE's turn, after CWP has changed. HotSpot takes a record's fields for constants. */
    private record Turn(Ring ring, int step, IntRegister cwp, IntRegister carried, Registers registers, int rd)
            implements Runnable {
        @Override
        public void run() {
            int entered = cwp.get();
            int leaving = step < 0 ? Registers.I0 : Registers.O0;
            int shared = step < 0 ? Registers.O0 : Registers.I0;
            ring.put(entered - step, Registers.L0);
            ring.put(entered - step, leaving);
            ring.pass(shared, leaving);
            ring.take(entered, Registers.L0);
            ring.take(entered, shared);
            registers.set(rd, carried.get());
        }
    }

    /** The count is a power of two. */
    Windows(Core core, Registers registers, int count) {
        State state = core.state();
        this.registers = registers;
        cwp = state.declareInt("cwp");
        wim = state.declareInt("wim");
        carried = state.declareInt("window_result");
        ring = new Ring(core.slots(), registers.windowSlot, core.slots().nextSlot(), count);
        for (int i = 0; i < 2 * GROUP * count; i++) {
            state.declareInt("windowed" + i);
        }
        state.show("wim", Integer.SIZE, wim::read, bits -> wim.set((int) bits & wimMask()));
    }

    public int count() {
        return ring.count;
    }

    public int current() {
        return cwp.get();
    }

    /** The lowest window that WIM marks. */
    public int invalid() {
        return Integer.numberOfTrailingZeros(wim.get());
    }

    /** Marks this window alone as invalid. Here and below, window numbers wrap round. */
    public void setInvalid(int window) {
        wim.set(1 << wrap(window));
    }

    public int wrap(int window) {
        return window & (ring.count - 1);
    }

    /** An out, local or in register of any window. */
    public int get(int window, int number) {
        return (int) ring.slots.values()[liveSlot(window, number)];
    }

    public void set(int window, int number, int value) {
        ring.slots.values()[liveSlot(window, number)] = value;
    }

    /** Makes another window the current one. */
    void select(int window) {
        int left = cwp.get();
        cwp.set(wrap(window));
        for (int group = Registers.O0; group <= Registers.I0; group += GROUP) {
            ring.put(left, group);
        }
        for (int group = Registers.O0; group <= Registers.I0; group += GROUP) {
            ring.take(window, group);
        }
    }

    int wimMask() {
        return -1 >>> (Integer.SIZE - ring.count);
    }

    /** Whether WIM marks the window that is {@code step} from the current one. */
    boolean isInvalid(int step) {
        return (wim.get() >>> wrap(cwp.get() + step) & 1) != 0;
    }

    Bool isInvalid(Code code, int step) {
        return code.get(wim).shiftRight(neighbour(code, step)).hasAny(1);
    }

    /** Ends an instruction by moving to the next or the previous window, and writing a register there. */
    void turn(Code code, int step, int rd, I32 result) {
        code.set(cwp, neighbour(code, step));
        if (rd != 0) {
            code.set(carried, result);
        }
        code.finishWith(new Turn(ring, step, cwp, carried, registers, rd));
    }

    /** Ends an instruction by moving to any window. */
    void select(Code code, I32 window) {
        code.set(carried, window);
        code.finishWith(() -> select(carried.get()));
    }

    private I32 neighbour(Code code, int step) {
        return code.get(cwp).add(step).and(ring.count - 1);
    }

    private int liveSlot(int window, int number) {
        int beyond = ring.slot(window - cwp.get(), number) - ring.first;
        return beyond < 3 * GROUP ? ring.current + beyond : ring.slot(window, number);
    }
}
