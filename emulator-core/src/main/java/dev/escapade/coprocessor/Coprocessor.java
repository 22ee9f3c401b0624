package dev.escapade.coprocessor;

import dev.escapade.ir.Code;
import java.util.Optional;

/** One chip in one machine. */
public interface Coprocessor {
    /** Writes the behaviour of an instruction. What goes wrong in it is a {@link CoprocessorTrap}. */
    void translate(Code code, Handover instruction);

    /** The instruction in assembler syntax, if the chip knows it. */
    Optional<String> disassemble(int word, int address);
}
