package dev.escapade.sparc;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.sparc.Pipeline.Slot;

/** Branches, calls, traps, and the instructions that change windows. */
final class ControlTransfers {
    private static final int NEVER = 0;
    private static final int ALWAYS = 8;

    private ControlTransfers() {}

    static void define(InstructionTable<Behaviour> table) {
        table.define(
                "00 ?cccc 010 bbbbbbbbbbbbbbbbbbbbbb",
                "b? b",
                i -> branch(i, i.icc().test(i.format.cond())));
        table.define("01 jjjjjjjjjjjjjjjjjjjjjjjjjjjjjj", "call j", ControlTransfers::call);
        table.define("10 ddddd 111000 sssss aaaaaaaaaaaaaa", "jmpl a,d", ControlTransfers::jumpAndLink);
        table.define("10 ----- 111001 sssss aaaaaaaaaaaaaa", "rett a", ControlTransfers::returnFromTrap);
        table.define(
                "10 -cccc 111010 sssss aaaaaaaaaaaaaa",
                "t? a",
                i -> i.trapIf(i.icc().test(i.format.cond()), TrapType.TRAP_INSTRUCTION));
        table.define("10 ddddd 111100 sssss oooooooooooooo", "save s,o,d", i -> turn(i, -1, TrapType.WINDOW_OVERFLOW));
        table.define(
                "10 ddddd 111101 sssss oooooooooooooo", "restore s,o,d", i -> turn(i, 1, TrapType.WINDOW_UNDERFLOW));
    }

    /** A Bicc, FBfcc or CBccc. */
    static void branch(Operands i, Bool holds) {
        int cond = i.format.cond();
        Bool taken = cond == NEVER || cond == ALWAYS ? i.code.constant(cond == ALWAYS) : holds;
        I32 target = i.code.constant(i.stage.address() + i.format.disp22());
        if (!i.format.annuls()) {
            i.stage.branch(taken, target);
        } else if (cond == ALWAYS) {
            i.stage.skipTo(target);
        } else {
            i.stage.branchOrAnnul(taken, target);
        }
    }

    private static void call(Operands i) {
        // A call past its own delay slot is how position-independent code finds its address: it never returns.
        Slot kind = i.format.disp30() == 8 ? Slot.JUMP : Slot.CALL;
        i.stage.delay(kind, i.code.constant(i.stage.address() + i.format.disp30()));
        i.setRegister(Registers.O7, i.code.constant(i.stage.address()));
    }

    private static void jumpAndLink(Operands i) {
        Format format = i.format;
        boolean returns = format.rd() == 0 && (format.rs1() == Registers.I7 || format.rs1() == Registers.O7);
        i.stage.delay(format.rd() == Registers.O7 ? Slot.CALL : returns ? Slot.RETURN : Slot.JUMP, i.address(4));
        i.d(i.code.constant(i.stage.address()));
    }

    private static void turn(Operands i, int step, TrapType type) {
        Windows windows = i.cpu.windows();
        SparcCpu cpu = i.cpu;
        SparcTrap trap = new SparcTrap(type);
        i.runIf(windows.isInvalid(i.code, step), () -> {
            if (windows.isInvalid(step)) {
                cpu.surroundings().windowTrap(trap);
            }
        });
        i.stage.dropReturnAddress();
        windows.turn(i.code, step, i.format.rd(), i.s().add(i.o()));
    }

    private static void returnFromTrap(Operands i) {
        IntRegister control = i.cpu.psr().control;
        i.privileged();
        i.trapIf(i.code.get(control).hasAny(ProcessorState.ET), TrapType.ILLEGAL_INSTRUCTION);
        i.trapIf(i.cpu.windows().isInvalid(i.code, 1), TrapType.WINDOW_UNDERFLOW);
        I32 target = i.address(4);
        I32 restored = i.code.get(control)
                .merge(ProcessorState.S, i.code.get(control).shiftLeft(1))
                .or(ProcessorState.ET);
        StateRegisters.noticeInterrupt(i, restored);
        i.code.set(control, restored);
        i.stage.returnFromTrap(target);
        i.cpu.windows().turn(i.code, 1, 0, target);
    }
}
