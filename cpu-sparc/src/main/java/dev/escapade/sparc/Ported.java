package dev.escapade.sparc;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Handover;
import dev.escapade.coprocessor.InstructionTable;
import dev.escapade.coprocessor.Port;
import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;
import java.util.Optional;

/**
 * An instruction that goes through a port, to the FPU or to the coprocessor.
 *
 * @param bytes the size of its memory operand, or 1 if it has none
 */
record Ported(Port port, int bytes, boolean privileged) implements Behaviour {
    static void define(InstructionTable<Behaviour> table) {
        define(table, Port.FPOP, "0", "f", "F");
        define(table, Port.CPOP, "1", "c", "C");
    }

    /** The two ports' encodings differ in one bit. */
    private static void define(InstructionTable<Behaviour> table, Port port, String bit, String unit, String letter) {
        Behaviour plain = new Ported(port, 1, false);
        Behaviour word = new Ported(port, Integer.BYTES, false);
        Behaviour doubleword = new Ported(port, Long.BYTES, false);
        String memory = "11 " + unit.repeat(5) + " 1" + bit;
        String address = " sssss aaaaaaaaaaaaaa";
        table.define("00 ?---- 11" + bit + " bbbbbbbbbbbbbbbbbbbbbb", unit + "b? b", plain);
        table.define("10 ----- 1101" + bit + "- ----- --------------", ".word w", plain);
        table.define(memory + "0000" + address, "ld [a]," + unit, word);
        table.define(memory + "0001" + address, "ld [a]," + letter, word);
        table.define(memory + "0011" + address, "ldd [a]," + unit, doubleword);
        table.define(memory + "0100" + address, "st " + unit + ",[a]", word);
        table.define(memory + "0101" + address, "st " + letter + ",[a]", word);
        table.define(memory + "0110" + address, "std Q,[a]", new Ported(port, Long.BYTES, true));
        table.define(memory + "0111" + address, "std " + unit + ",[a]", doubleword);
    }

    @Override
    public void translate(Operands i) {
        if (privileged) {
            i.privileged();
        }
        ProcessorState psr = i.cpu.psr();
        Bool enabled = port == Port.FPOP
                ? i.code.constant(i.code.get(psr.fpuEnabled) != 0)
                : i.code.get(psr.control).hasAny(ProcessorState.EC);
        i.trapIf(enabled.not(), port == Port.FPOP ? TrapType.FP_DISABLED : TrapType.CP_DISABLED);
        Optional<Coprocessor> chip = i.cpu.chip(port);
        if (chip.isPresent()) {
            chip.get().translate(i.code, new Handed(i, bytes == 1 ? i.code.constant(0) : i.address(bytes)));
        }
    }

    private record Handed(Operands i, I32 operand) implements Handover {
        @Override
        public int word() {
            return i.format.word();
        }

        @Override
        public int address() {
            return i.stage.address();
        }

        @Override
        public I32 load(Width width, int offset) {
            return i.code.load(width, operand.add(offset));
        }

        @Override
        public void store(Width width, int offset, I32 value) {
            i.code.store(width, operand.add(offset), value);
        }

        @Override
        public I32 register(int number) {
            return i.register(number);
        }

        @Override
        public void setRegister(int number, I32 value) {
            i.setRegister(number, value);
        }

        @Override
        public void condition(Bool holds) {
            ControlTransfers.branch(i, holds);
        }
    }
}
