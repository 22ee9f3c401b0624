package dev.escapade.coprocessor;

import dev.escapade.ir.Code;
import java.util.Optional;
import java.util.function.IntFunction;

/** One chip in one machine. */
public interface Coprocessor {
    /** Writes the behaviour of an instruction. What goes wrong in it is a {@link CoprocessorTrap}. */
    void translate(Code code, Handover instruction);

    /**
     * Tells the chip that its exception went to an interrupt input that senses edges, as on a PC. Its instructions then
     * run, and it asks for no further trap until the exception has been cleared.
     */
    default void acknowledge() {}

    /** The instruction in assembler syntax, if the chip knows it. The CPU gives the names of its own registers. */
    Optional<String> disassemble(int word, int address, IntFunction<String> cpuRegisters);
}
