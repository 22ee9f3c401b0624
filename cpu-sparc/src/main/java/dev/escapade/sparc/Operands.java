package dev.escapade.sparc;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;

/** One instruction's view of the processor: the vocabulary that behaviours are written in. */
final class Operands {
    final SparcCpu cpu;
    final Code code;
    final Pipeline.Stage stage;
    final Format format;

    Operands(SparcCpu cpu, Code code, Pipeline.Stage stage, Format format) {
        this.cpu = cpu;
        this.code = code;
        this.stage = stage;
        this.format = format;
    }

    I32 register(int number) {
        return cpu.registers().get(code, number);
    }

    void setRegister(int number, I32 value) {
        cpu.registers().set(code, number, value);
        if (number == Registers.O7) {
            stage.dropReturnAddress();
        }
    }

    /** r[rs1]. */
    I32 s() {
        return register(format.rs1());
    }

    /** r[rs2] or simm13. */
    I32 o() {
        return format.isImmediate() ? code.constant(format.simm13()) : register(format.rs2());
    }

    /** r[rd]. */
    I32 d() {
        return register(format.rd());
    }

    void d(I32 value) {
        setRegister(format.rd(), value);
    }

    I32 y() {
        return code.get(cpu.registers().y);
    }

    void y(I32 value) {
        code.set(cpu.registers().y, value);
    }

    ConditionCodes.View icc() {
        return cpu.icc().new View(code);
    }

    /** The effective address, which must be a multiple of {@code alignment}. */
    I32 address(int alignment) {
        return aligned(s().add(o()), alignment);
    }

    I32 aligned(I32 address, int alignment) {
        trapIf(address.hasAny(alignment - 1), TrapType.MEM_ADDRESS_NOT_ALIGNED);
        return address;
    }

    void privileged() {
        trapIf(code.get(cpu.psr().control).hasAny(ProcessorState.S).not(), TrapType.PRIVILEGED_INSTRUCTION);
    }

    void illegalIf(boolean condition) {
        trapIf(code.constant(condition), TrapType.ILLEGAL_INSTRUCTION);
    }

    void trapIf(Bool condition, TrapType type) {
        code.trapIf(condition, new SparcTrap(type));
    }

    /** Runs Java code at least whenever a condition holds, and otherwise stays compiled. */
    void runIf(Bool condition, Runnable action) {
        if (code.fastPath()) {
            code.require(condition.not());
        } else {
            code.run(action);
        }
    }
}
