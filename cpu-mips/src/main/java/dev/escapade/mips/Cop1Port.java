package dev.escapade.mips;

import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Handover;
import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;
import java.util.Optional;

/** The CPU's part in an instruction of coprocessor 1. */
final class Cop1Port implements Handover {
    /** The behaviour of every instruction that goes through the port. */
    static final Behaviour HAND_OVER = Cop1Port::handOver;

    private static final int SPECIAL = 0b000000;
    private static final int COP1X = 0b010011;
    private static final int LIKELY = 1 << 17;

    private final Operands i;

    private Cop1Port(Operands i) {
        this.i = i;
    }

    @Override
    public int word() {
        return i.word;
    }

    @Override
    public int address() {
        return i.instructionAddress();
    }

    @Override
    public I32 load(Width width, int offset) {
        return i.code.load(width, operandAddress().add(offset));
    }

    @Override
    public void store(Width width, int offset, I32 value) {
        i.code.store(width, operandAddress().add(offset), value);
    }

    @Override
    public I32 register(int number) {
        return i.register(number);
    }

    @Override
    public void setRegister(int number, I32 value) {
        i.deliver(number, value);
    }

    @Override
    public void condition(Bool holds) {
        if (i.word >>> 26 == SPECIAL) {
            i.moveIf(holds);
        } else if ((i.word & LIKELY) != 0 && i.cpu().model() == MipsModel.MIPS32R2) {
            i.branchLikelyIf(holds);
        } else {
            i.branchIf(holds);
        }
    }

    private I32 operandAddress() {
        if (i.word >>> 26 != COP1X) {
            return i.address();
        }
        boolean roundsDown = (i.word & 0b100) != 0; // luxc1 and suxc1
        return i.s().add(i.t()).and(roundsDown ? -8 : -1);
    }

    private static void handOver(Operands i) {
        Optional<Coprocessor> fpu = i.cpu().fpu();
        if (fpu.isPresent()) {
            fpu.get().translate(i.code, new Cop1Port(i));
        } else {
            Exceptions.unusable(i);
        }
    }
}
