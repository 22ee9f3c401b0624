package dev.escapade.sparc;

/** What an instruction does. */
@FunctionalInterface
interface Behaviour {
    void translate(Operands i);
}
