package dev.escapade.fpu.cop1;

import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.ir.I32;

/** MIPS I's loads, stores, moves and branches for coprocessor 1. They take effect at once, with no delay slot. */
final class Transfers {
    private Transfers() {}

    static void define(InstructionTable<Cop1.Behaviour> table) {
        table.define("110001 hhhhh ttttt iiiiiiiiiiiiiiii", "lwc1 t,i(h)", i -> load(i, Fmt.S, i.ft()));
        table.define("111001 hhhhh ttttt iiiiiiiiiiiiiiii", "swc1 t,i(h)", i -> store(i, Fmt.S, i.ft()));
        table.define("010001 00000 ggggg sssss -----------", "mfc1 g,s", i -> toCpu(i, i.word(i.fs())));
        table.define("010001 00100 ggggg sssss -----------", "mtc1 g,s", i -> i.setWord(i.fs(), fromCpu(i)));
        table.define("010001 00010 ggggg kkkkk -----------", "cfc1 g,k", i -> toCpu(i, ControlRegisters.read(i)));
        table.define("010001 00110 ggggg kkkkk -----------", "ctc1 g,k", i -> ControlRegisters.write(i, fromCpu(i)));
        table.define("010001 01000 ccc 0 0 bbbbbbbbbbbbbbbb", "bc1f c,b", Transfers::test);
        table.define("010001 01000 ccc 0 1 bbbbbbbbbbbbbbbb", "bc1t c,b", Transfers::test);
    }

    static void load(Operands i, Fmt fmt, int number) {
        i.fpu.registers.load(i.code, i.cpu, fmt == Fmt.S, number, i.fpu.order);
    }

    static void store(Operands i, Fmt fmt, int number) {
        i.fpu.registers.store(i.code, i.cpu, fmt == Fmt.S, number, i.fpu.order);
    }

    static void test(Operands i) {
        i.cpu.condition(i.conditionMatches());
    }

    static void toCpu(Operands i, I32 value) {
        i.cpu.setRegister(i.ft(), value);
    }

    static I32 fromCpu(Operands i) {
        return i.cpu.register(i.ft());
    }
}
