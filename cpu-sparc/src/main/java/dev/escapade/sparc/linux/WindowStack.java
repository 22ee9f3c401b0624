package dev.escapade.sparc.linux;

import dev.escapade.engine.Core;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import dev.escapade.memory.Memory;
import dev.escapade.memory.MemoryFault;
import dev.escapade.sparc.Registers;
import dev.escapade.sparc.SparcTrap;
import dev.escapade.sparc.Surroundings;
import dev.escapade.sparc.TrapType;
import dev.escapade.sparc.Windows;
import java.util.ArrayList;
import java.util.List;

/** Moves register windows to and from their frames' save areas, as the kernel's trap handlers do. */
final class WindowStack implements Surroundings {
    /** The locals and the ins. */
    static final int SAVED_REGISTERS = 16;

    static final int SAVE_AREA = SAVED_REGISTERS * Integer.BYTES;

    private final Windows windows;
    private final Memory memory;

    /**
     * The frames that overflow has spilled since the last flush. Only these are filled ahead of need, since a program
     * may change the save areas that it has flushed.
     */
    private final IntRegister overflowed;

    /** A window's save area is not aligned. */
    static final class Misaligned extends Trap {
        private static final long serialVersionUID = 1L;

        final int address;

        Misaligned(int address) {
            super("misaligned stack");
            this.address = address;
        }
    }

    WindowStack(Windows windows, Core core) {
        this.windows = windows;
        this.memory = core.memory();
        this.overflowed = core.state().declareInt("overflowed_windows");
        windows.setInvalid(windows.current() + 1);
    }

    /** Moves half the ring at a time, so that deep recursion seldom leaves compiled code. */
    @Override
    public void windowTrap(SparcTrap trap) {
        int batch = windows.count() / 2;
        if (trap.type() == TrapType.WINDOW_OVERFLOW) {
            for (int i = 0; i < batch; i++) {
                spillOldest();
                overflowed.set(overflowed.get() + 1);
            }
            return;
        }
        for (int i = Math.max(1, Math.min(batch, overflowed.get())); i > 0; i--) {
            fill(windows.invalid());
            windows.setInvalid(windows.invalid() + 1);
            overflowed.set(Math.max(0, overflowed.get() - 1));
        }
    }

    /** Writes every window to the stack, and keeps only the current one. */
    void flush() {
        while (oldest() != windows.current()) {
            spillOldest();
        }
        spill(windows.current());
        overflowed.set(0);
    }

    /** Flushes whatever state the stack is in. Returns the windows that found no room, which are still readable. */
    List<Integer> flushAnyway() {
        List<Integer> homeless = new ArrayList<>();
        for (int age = windows.wrap(oldest() - windows.current()); age >= 0; age--) {
            try {
                spill(windows.current() + age);
            } catch (MemoryFault | Misaligned e) {
                homeless.add(windows.current() + age);
            }
        }
        windows.setInvalid(windows.current() + 1);
        overflowed.set(0);
        return homeless;
    }

    void fill(int window) {
        int area = saveArea(window);
        for (int i = 0; i < SAVED_REGISTERS; i++) {
            windows.set(window, Registers.L0 + i, memory.read(Width.WORD, area + i * Integer.BYTES));
        }
    }

    private int oldest() {
        return windows.wrap(windows.invalid() - 1);
    }

    private void spillOldest() {
        spill(oldest());
        windows.setInvalid(oldest());
    }

    private void spill(int window) {
        int area = saveArea(window);
        for (int i = 0; i < SAVED_REGISTERS; i++) {
            memory.write(Width.WORD, area + i * Integer.BYTES, windows.get(window, Registers.L0 + i));
        }
    }

    private int saveArea(int window) {
        int area = windows.get(window, Registers.SP);
        if (area % Long.BYTES != 0) {
            throw new Misaligned(area);
        }
        return area;
    }
}
