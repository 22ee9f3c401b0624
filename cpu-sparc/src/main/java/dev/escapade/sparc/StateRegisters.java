package dev.escapade.sparc;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;

/** The instructions that read and write the state registers. A write takes effect at once, as the manual allows. */
final class StateRegisters {
    private static final int CONFIGURATION = 17;
    private static final int POWER_DOWN = 19;
    private static final int FIRST_PRIVILEGED = 16;

    private StateRegisters() {}

    static void define(InstructionTable<Behaviour> table) {
        table.define("10 ddddd 101000 rrrrr --------------", "rd r,d", StateRegisters::readAncillary);
        table.define(
                "10 ddddd 101001 ----- --------------",
                "rd P,d",
                i -> read(i, i.cpu.psr().get(i)));
        table.define("10 ddddd 101010 ----- --------------", "rd W,d", i -> read(i, i.code.get(i.cpu.windows().wim)));
        table.define("10 ddddd 101011 ----- --------------", "rd T,d", i -> read(i, i.code.get(i.cpu.psr().tbr)));
        table.define("10 rrrrr 110000 sssss oooooooooooooo", "wr s,o,r", StateRegisters::writeAncillary);
        table.define("10 ----- 110001 sssss oooooooooooooo", "wr s,o,P", StateRegisters::writePsr);
        table.define(
                "10 ----- 110010 sssss oooooooooooooo",
                "wr s,o,W",
                i -> write(i, i.cpu.windows().wim, i.cpu.windows().wimMask()));
        table.define(
                "10 ----- 110011 sssss oooooooooooooo", "wr s,o,T", i -> write(i, i.cpu.psr().tbr, ProcessorState.TBA));
    }

    /** Ends the engine's run after this instruction if its new PSR lets a waiting interrupt in. */
    static void noticeInterrupt(Operands i, I32 psr) {
        SparcCpu cpu = i.cpu;
        i.runIf(
                cpu.psr().acceptsInterrupt(i.code, psr),
                () -> cpu.surroundings().needsAttention());
    }

    /** STBAR is a read into %g0, and has nothing to wait for. A register that does not exist reads as Y. */
    private static void readAncillary(Operands i) {
        i.d(i.format.rs1() == CONFIGURATION ? i.code.get(i.cpu.configuration().register) : i.y());
    }

    private static void writeAncillary(Operands i) {
        SparcCpu cpu = i.cpu;
        int number = i.format.rd();
        if (number == 0) {
            i.y(i.s().xor(i.o()));
        } else if (number == CONFIGURATION) {
            write(i, cpu.configuration().register, Configuration.WRITABLE);
        } else if (number >= FIRST_PRIVILEGED) {
            i.privileged();
        }
        if (number == POWER_DOWN) {
            i.code.run(cpu::powerDown);
        }
    }

    private static void writePsr(Operands i) {
        I32 psr = i.s().xor(i.o());
        i.privileged();
        i.trapIf(psr.and(ProcessorState.CWP).lessThan(i.cpu.windows().count()).not(), TrapType.ILLEGAL_INSTRUCTION);
        noticeInterrupt(i, psr);
        i.cpu.psr().set(i, psr);
    }

    private static void read(Operands i, I32 value) {
        i.privileged();
        i.d(value);
    }

    private static void write(Operands i, IntRegister register, int writable) {
        i.privileged();
        i.code.set(register, i.code.get(register).merge(writable, i.s().xor(i.o())));
    }
}
