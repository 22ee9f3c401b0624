package dev.escapade.jit;

import dev.escapade.ir.PureFunction;
import dev.escapade.ir.Width;
import dev.escapade.memory.Memory;

/** Compiled code's way to memory that is misaligned in no fixed way. It answers -1 for anything harder. */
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
            return memory.readPlain(width, at);
        }
        boolean plain = kind == Kind.PROBE ? memory.isPlainWrite(width, at) : memory.writePlain(width, at, (int) value);
        return plain ? 0 : -1;
    }
}
