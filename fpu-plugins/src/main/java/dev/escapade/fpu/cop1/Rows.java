package dev.escapade.fpu.cop1;

import dev.escapade.coprocessor.InstructionTable;

/** Defines the operations of one format. Patterns start after the {@code fmt} field, and {@code %} is the suffix. */
record Rows(InstructionTable<Cop1.Behaviour> table, Fmt fmt) {
    void define(String pattern, String syntax, Cop1.Behaviour behaviour) {
        table.define("010001 1000" + fmt.bit + " " + pattern, syntax.replace("%", fmt.suffix), behaviour);
    }
}
