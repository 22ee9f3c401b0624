package dev.escapade.sparc;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;

/**
 * The nPC. Whether it is anything but PC + 4 is a mode, so the compiler resolves delay slots completely, and yet the
 * machine can stop or trap between any two instructions.
 */
final class Pipeline {
    /** Which kind of transfer the current instruction follows. To the guest the last three are alike. */
    enum Slot {
        NONE,
        JUMP,
        CALL,
        RETURN
    }

    private final IntRegister pc;
    private final Mode slot;

    /** The nPC, in a delay slot. */
    private final IntRegister destination;

    /** The kind of slot that the last trap came in, so that RETT can take up a call or a return again. */
    private final IntRegister interrupted;

    Pipeline(State state) {
        pc = state.show(state.programCounter());
        slot = state.declareMode("delay_slot", 2);
        destination = state.declareInt("branch_destination");
        interrupted = state.declareInt("interrupted_slot");
        interrupted.set(Slot.JUMP.ordinal());
        state.show("npc", Integer.SIZE, () -> Integer.toUnsignedLong(npc()), bits -> resume(pc(), (int) bits));
    }

    int pc() {
        return pc.get();
    }

    int npc() {
        return slot.get() == Slot.NONE.ordinal() ? pc.get() + 4 : destination.get();
    }

    void resume(int address, int next) {
        pc.set(address);
        destination.set(next);
        slot.set((next == address + 4 ? Slot.NONE : Slot.JUMP).ordinal());
    }

    void enterTrap(int vector) {
        interrupted.set(Math.max(slot.get(), Slot.JUMP.ordinal()));
        resume(vector, vector + 4);
    }

    /** The pipeline as one instruction finds it and leaves it. */
    final class Stage {
        private final Code code;
        private final int address;
        private final I32 npc;
        private Slot found;
        private I32 next;
        private boolean delays;

        Stage(Code code, int address) {
            this.code = code;
            this.address = address;
            found = Slot.values()[code.get(slot)];
            npc = found == Slot.NONE ? code.constant(address + 4) : code.get(destination);
            next = npc;
        }

        int address() {
            return address;
        }

        /** A transfer after the next instruction. */
        void delay(Slot kind, I32 target) {
            delay(code.constant(kind.ordinal()), target);
        }

        void branch(Bool taken, I32 target) {
            delay(Slot.JUMP, taken.select(target, npc.add(4)));
        }

        /** A branch whose delay slot runs only if it is taken. */
        void branchOrAnnul(Bool taken, I32 target) {
            delay(taken.select(Slot.JUMP.ordinal(), Slot.NONE.ordinal()), target);
            next = taken.select(npc, npc.add(4));
        }

        /** A transfer whose delay slot is annulled. */
        void skipTo(I32 target) {
            next = target;
        }

        void returnFromTrap(I32 target) {
            Bool sequential = target.equalTo(npc.add(4));
            delay(sequential.select(code.constant(Slot.NONE.ordinal()), code.get(interrupted)), target);
        }

        /** The instruction replaces the return address, so a call that it follows is a tail call. */
        void dropReturnAddress() {
            found = found == Slot.CALL ? Slot.JUMP : found;
        }

        void finish() {
            if (!delays) {
                code.set(slot, Slot.NONE.ordinal());
                code.forget(destination);
            }
            switch (found) {
                case NONE, JUMP -> code.jump(next);
                case CALL -> code.call(next);
                case RETURN -> code.returnTo(next);
            }
        }

        private void delay(I32 kind, I32 target) {
            code.set(slot, kind);
            code.set(destination, target);
            delays = true;
        }
    }
}
