package dev.escapade.jit;

import dev.escapade.ir.PureFunction;
import dev.escapade.ir.Width;
import dev.escapade.memory.Memory;

/** Compiled code's way to memory that is misaligned or shares its page with code. It answers -1 for anything harder. */
record AnyAccess(Memory memory, Width width, Kind kind) implements PureFunction {
    enum Kind {
        LOAD,
        /** Asks whether a store would be plain. */
        PROBE,
        STORE
    }

    @Override
    public long apply(long address, long value, long unusedC, long unusedD) {
        int at = (int) address;
        if (kind == Kind.LOAD) {
            return memory.isPlainRead(width, at) ? Integer.toUnsignedLong(memory.read(width, at)) : -1;
        }
        if (kind == Kind.PROBE) {
            return memory.isPlainWrite(width, at) ? 0 : -1;
        }
        memory.write(width, at, (int) value);
        return 0;
    }
}
