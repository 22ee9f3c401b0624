package dev.escapade.mips;

import static dev.escapade.mips.MipsTrap.Cause.BREAKPOINT;
import static dev.escapade.mips.MipsTrap.Cause.COPROCESSOR_UNUSABLE;
import static dev.escapade.mips.MipsTrap.Cause.SYSTEM_CALL;

import dev.escapade.coprocessor.InstructionTable;

/** The MIPS I instructions that the CPU passes on, to an exception handler or to a coprocessor. */
final class Exceptions {
    private Exceptions() {}

    static void define(InstructionTable<Behaviour> table) {
        table.define("000000 -------------------- 001100", "syscall", i -> i.trap(SYSTEM_CALL));
        table.define("000000 uuuuuuuuuu ---------- 001101", "break u", i -> i.trap(BREAKPOINT));
        table.define("010001 uuuuuuuuuuuuuuuuuuuuuuuuuu", "cop1 u", Cop1Port.HAND_OVER);
        table.define("110001 sssss aaaaa iiiiiiiiiiiiiiii", "lwc1 $a,i(s)", Cop1Port.HAND_OVER);
        table.define("111001 sssss aaaaa iiiiiiiiiiiiiiii", "swc1 $a,i(s)", Cop1Port.HAND_OVER);
        table.define("010000 uuuuuuuuuuuuuuuuuuuuuuuuuu", "cop0 u", Exceptions::unusable);
        table.define("010010 uuuuuuuuuuuuuuuuuuuuuuuuuu", "cop2 u", Exceptions::unusable);
        table.define("110010 sssss aaaaa iiiiiiiiiiiiiiii", "lwc2 $a,i(s)", Exceptions::unusable);
        table.define("111010 sssss aaaaa iiiiiiiiiiiiiiii", "swc2 $a,i(s)", Exceptions::unusable);
    }

    /** Coprocessor 0 is not for user mode, and nothing is fitted as coprocessor 2 or 3. */
    static void unusable(Operands i) {
        i.trap(COPROCESSOR_UNUSABLE);
    }
}
