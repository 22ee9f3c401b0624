package dev.escapade.x86;

import dev.escapade.ir.IntRegister;
import dev.escapade.ir.State;

/** The i386's system registers, as far as real mode and applications can see them. */
final class SystemRegisters {
    static final int PROTECTION_ENABLE = 1;
    static final int TASK_SWITCHED = 1 << 3;
    static final int PAGING = 1 << 31;

    private static final int MONITOR_COPROCESSOR = 1 << 1;
    private static final int EXTENSION_TYPE = 1 << 4;
    private static final int VECTOR_TABLE_LIMIT = 0x3FF;

    final IntRegister cr0;
    final Table globalTable;
    final Table interruptTable;

    /** GDTR or IDTR. */
    record Table(IntRegister base, IntRegister limit) {}

    SystemRegisters(State state, boolean hasCoprocessor) {
        cr0 = state.declareInt("cr0");
        cr0.set(hasCoprocessor ? MONITOR_COPROCESSOR | EXTENSION_TYPE : 0);
        globalTable = new Table(state.declareInt("gdt base"), state.declareInt("gdt limit"));
        interruptTable = new Table(state.declareInt("idt base"), state.declareInt("idt limit"));
        interruptTable.limit().set(VECTOR_TABLE_LIMIT);
    }
}
