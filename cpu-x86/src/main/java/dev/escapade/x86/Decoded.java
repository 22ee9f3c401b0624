package dev.escapade.x86;

import dev.escapade.graph.Instruction;
import dev.escapade.ir.Code;
import java.util.List;

/**
 * An instruction that has been read.
 *
 * @param address the linear address of its first prefix
 * @param codeBase the base of CS when it was read
 */
record Decoded(
        X86Cpu cpu,
        int address,
        int codeBase,
        int length,
        Prefixes prefixes,
        int opcode,
        int modRm,
        Row row,
        List<Operand> operands)
        implements Instruction {
    @Override
    public void translate(Code code) {
        Operands i = new Operands(this, code);
        i.leave(i.usualBoundary());
        i.flow.fallThrough();
        row.behaviour().translate(i);
    }
}
