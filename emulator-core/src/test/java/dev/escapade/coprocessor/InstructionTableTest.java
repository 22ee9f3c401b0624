package dev.escapade.coprocessor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class InstructionTableTest {
    private final InstructionTable<String> table = new InstructionTable<>();

    @Test
    void findsARowAndSpellsItsFields() {
        table.define("1111 aaaa ---- bbbb 0000 0000 0000 00bb", "op.x a,(b)", "found");
        assertEquals(Optional.empty(), table.find(0xF5F3_0004));
        InstructionTable.Row<String> row = table.find(0xF5F3_0002).orElseThrow();
        assertEquals("found", row.behaviour());
        assertEquals("op.x a5,(b14)", row.disassemble(0xF5F3_0002, (letter, field) -> "" + letter + field));
    }

    @Test
    void refusesAPatternThatLeavesABitOut() {
        assertThrows(IllegalArgumentException.class, () -> table.define("-".repeat(31), "short", ""));
    }

    @Test
    void refusesRowsThatOverlap() {
        table.define("1" + "-".repeat(31), "first", "");
        assertThrows(IllegalArgumentException.class, () -> table.define("-".repeat(31) + "1", "second", ""));
    }
}
