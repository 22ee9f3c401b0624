package dev.escapade.mips;

/** What an instruction does. */
@FunctionalInterface
interface Behaviour {
    void translate(Operands i);
}
