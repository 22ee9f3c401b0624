package dev.escapade.mips;

import dev.escapade.coprocessor.InstructionTable;

/** Spells the operands of one instruction, as the GNU assembler takes them. */
record Disassembly(int word, int address) implements InstructionTable.Notation {
    @Override
    public String operand(char letter, int field) {
        return switch (letter) {
            case 's', 't', 'd' -> Registers.NAMES.get(field);
            case 'i' -> Integer.toString((short) field);
            case 'u' -> hex(field);
            case 'b' -> hex(address + 4 + ((short) field << 2));
            case 'j' -> hex(((address + 4) & 0xF000_0000) | field << 2);
            case 'm' -> Integer.toString(field + 1);
            case 'n' -> Integer.toString(field + 1 - (word >>> 6 & 31));
            default -> Integer.toString(field);
        };
    }

    static String hex(int value) {
        return "0x" + Integer.toHexString(value);
    }
}
