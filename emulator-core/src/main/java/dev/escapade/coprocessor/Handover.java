package dev.escapade.coprocessor;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;

/** An instruction that a CPU hands to a coprocessor, and the CPU's part in it: addressing, its registers, branching. */
public interface Handover {
    /** The instruction's bits. */
    int word();

    /** The address of the instruction; on the x86, the linear address of its first prefix. */
    int address();

    /** Reads the memory operand, {@code offset} bytes in. */
    I32 load(Width width, int offset);

    /** Writes the memory operand, {@code offset} bytes in. */
    void store(Width width, int offset, I32 value);

    /** Reads a general register of the CPU. */
    I32 register(int number);

    /** Writes a general register of the CPU, with whatever delay the CPU has for this instruction. */
    void setRegister(int number, I32 value);

    /** Gives the CPU the condition that this branch or conditional move tests. */
    void condition(Bool holds);
}
