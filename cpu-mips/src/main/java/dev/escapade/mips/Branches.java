package dev.escapade.mips;

import static dev.escapade.mips.Registers.RETURN_ADDRESS;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.Bool;
import dev.escapade.mips.Pipeline.Slot;

/** MIPS I's jumps and branches. */
final class Branches {
    private Branches() {}

    static void define(InstructionTable<Behaviour> table) {
        table.define("000010 jjjjjjjjjjjjjjjjjjjjjjjjjj", "j j", i -> i.jump(Slot.JUMP, i.jumpTarget()));
        table.define("000011 jjjjjjjjjjjjjjjjjjjjjjjjjj", "jal j", i -> i.call(i.jumpTarget(), RETURN_ADDRESS));
        table.define("000000 sssss ----- ----- ----- 001000", "jr s", Branches::jumpRegister);
        table.define("000000 sssss ----- ddddd ----- 001001", "jalr d,s", i -> i.call(i.s(), i.rd()));
        table.define("000100 sssss ttttt bbbbbbbbbbbbbbbb", "beq s,t,b", i -> i.branchIf(i.s().equalTo(i.t())));
        table.define(
                "000101 sssss ttttt bbbbbbbbbbbbbbbb",
                "bne s,t,b",
                i -> i.branchIf(i.s().equalTo(i.t()).not()));
        table.define("000110 sssss ----- bbbbbbbbbbbbbbbb", "blez s,b", i -> i.branchIf(i.s().lessThan(1)));
        table.define(
                "000111 sssss ----- bbbbbbbbbbbbbbbb",
                "bgtz s,b",
                i -> i.branchIf(i.s().lessThan(1).not()));
        table.define("000001 sssss 00000 bbbbbbbbbbbbbbbb", "bltz s,b", Branches::onSign);
        table.define("000001 sssss 00001 bbbbbbbbbbbbbbbb", "bgez s,b", Branches::onSign);
        table.define("000001 sssss 10000 bbbbbbbbbbbbbbbb", "bltzal s,b", Branches::onSignAndLink);
        table.define("000001 sssss 10001 bbbbbbbbbbbbbbbb", "bgezal s,b", Branches::onSignAndLink);
    }

    /** The condition of a branch on the sign of register s, which the lowest bit of the rt field reverses. */
    static Bool signTest(Operands i) {
        return (i.rt() & 1) == 0 ? i.s().isNegative() : i.s().isNegative().not();
    }

    static void onSign(Operands i) {
        i.branchIf(signTest(i));
    }

    private static void onSignAndLink(Operands i) {
        // A `bal` past its own delay slot is how position-independent code finds its address: it never returns.
        boolean isCall = i.rs() == 0 && (i.rt() & 1) == 1 && (short) i.word != 1;
        if (isCall) {
            i.call(i.branchTarget(), RETURN_ADDRESS);
        } else {
            onSign(i);
            i.link(RETURN_ADDRESS);
        }
    }

    private static void jumpRegister(Operands i) {
        i.jump(i.rs() == RETURN_ADDRESS ? Slot.RETURN : Slot.JUMP, i.s());
    }
}
