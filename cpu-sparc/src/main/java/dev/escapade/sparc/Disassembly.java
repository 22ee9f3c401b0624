package dev.escapade.sparc;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.coprocessor.InstructionTable.Row;

/** Spells one instruction as the GNU assembler takes it. A question mark in a mnemonic stands for the condition. */
record Disassembly(Format format, int address) implements InstructionTable.Notation {
    private static final int NOP = 0x0100_0000;
    private static final int STBAR = 0x8143_C000;
    private static final int COPROCESSOR_OP3 = 0b010000;
    private static final String INTEGER_CONDITIONS = "n e le l leu cs neg vs a ne g ge gu cc pos vc";
    private static final String FPU_CONDITIONS = "n ne lg ul l ug g u a e ue ge uge le ule o";
    private static final String COPROCESSOR_CONDITIONS = "n 123 12 13 1 23 2 3 a 0 03 02 023 01 013 012";

    String of(Row<Behaviour> row) {
        if (format.word() == NOP || format.word() == STBAR) {
            return format.word() == NOP ? "nop" : "stbar";
        }
        String text = row.disassemble(format.word(), this);
        String conditions = switch (text.charAt(0)) {
            case 'f' -> FPU_CONDITIONS;
            case 'c' -> COPROCESSOR_CONDITIONS;
            default -> INTEGER_CONDITIONS;
        };
        String annul = row.field('?', format.word()) == 0 ? "" : ",a";
        return text.replace("?", conditions.split(" ", -1)[format.cond()] + annul);
    }

    @Override
    public String operand(char letter, int field) {
        return switch (letter) {
            case 's', 'd' -> register(field);
            case 'o' -> second();
            case 'n' -> format.isImmediate() ? Integer.toString(format.rs2()) : second();
            case 'a' -> register(format.rs1()) + (second().startsWith("-") ? "" : "+") + second();
            case 'b' -> hex(address + format.disp22());
            case 'j' -> hex(address + format.disp30());
            case 'h' -> "%hi(" + hex(field << 10) + ")";
            case 'w' -> hex(format.word());
            case 'r' -> field == 0 ? "%y" : "%asr" + field;
            case 'f', 'c' -> "%" + letter + field;
            case 'P' -> "%psr";
            case 'W' -> "%wim";
            case 'T' -> "%tbr";
            case 'F' -> "%fsr";
            case 'C' -> "%csr";
            case 'Q' -> (format.op3() & COPROCESSOR_OP3) == 0 ? "%fq" : "%cq";
            default -> hex(field);
        };
    }

    static String register(int number) {
        return "%" + Registers.name(number);
    }

    static String hex(int value) {
        return "0x" + Integer.toHexString(value);
    }

    private String second() {
        return format.isImmediate() ? Integer.toString(format.simm13()) : register(format.rs2());
    }
}
