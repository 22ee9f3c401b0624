package dev.escapade.x86;

/**
 * One encoding's syntax and behaviour. Each class of instructions has a switch from opcodes to rows, so a behaviour is
 * linked only when a program first uses it.
 *
 * @param operands in the notation of Intel's opcode map, which {@link InstructionReader} explains
 * @param oldest the first model that has the instruction
 * @param mayLock whether LOCK is allowed when the first operand is in memory
 */
record Row(String mnemonic, String operands, Behaviour behaviour, X86Model oldest, boolean mayLock) {
    /** What an instruction does. */
    @FunctionalInterface
    interface Behaviour {
        void translate(Operands i);
    }

    /** An opcode as the rows are found by it. */
    interface Opcode {
        /** The byte, or 0x0F00 more for the byte after 0F. */
        int value();

        /** The ModR/M byte. Ask only where there is one. */
        int modRm();

        /** The middle field of the ModR/M byte. */
        default int extension() {
            return modRm() >> 3 & 7;
        }

        X86Model model();
    }

    static Row of(String mnemonic, String operands, Behaviour behaviour) {
        return new Row(mnemonic, operands, behaviour, X86Model.I8086, false);
    }

    Row since(X86Model model) {
        return new Row(mnemonic, operands, behaviour, model, mayLock);
    }

    Row lockable() {
        return new Row(mnemonic, operands, behaviour, oldest, true);
    }
}
