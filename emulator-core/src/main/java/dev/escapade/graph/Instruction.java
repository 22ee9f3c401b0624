package dev.escapade.graph;

import dev.escapade.ir.Code;

/** A decoded instruction. It is immutable, because the compiler's thread translates it too. */
public interface Instruction {
    /** The length in bytes. */
    int length();

    void translate(Code code);
}
