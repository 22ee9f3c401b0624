package dev.escapade.jit;

import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Slots;
import dev.escapade.graph.Type;
import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the code that moves values between the machine's state and a region's locals. */
final class StateWriter {
    private final RegionClass regionClass;
    private final MethodVisitor method;
    private final Bytecode bytecode;
    private final Locals locals;

    StateWriter(RegionClass regionClass, Locals locals) {
        this.regionClass = regionClass;
        this.method = regionClass.method();
        this.bytecode = new Bytecode(method);
        this.locals = locals;
    }

    /** Pushes a view's value. */
    void read(Node view) {
        if (view.op() == Op.INPUT) {
            pushSlot(View.slotOf(view));
            method.visitInsn(Opcodes.LALOAD);
            bytecode.convert(Type.LONG, view.type());
        } else {
            read(view.operand(0));
            bytecode.apply(view.op(), view.operand(0).type(), view.type());
        }
    }

    /** Fills the locals that carry views. */
    void load(Set<Node> views) {
        for (Node view : views) {
            read(view);
            bytecode.store(view.type(), locals.carrier(view));
        }
    }

    /** Stores the locals that carry views. */
    void writeBack(Set<Node> views) {
        for (Node view : views) {
            pushSlot(View.slotOf(view));
            bytecode.load(view.type(), locals.carrier(view));
            Node bits = view.op() == Op.REINTERPRET ? view.operand(0) : view;
            if (bits != view) {
                bytecode.apply(Op.REINTERPRET, view.type(), bits.type());
            }
            if (bits.op() == Op.INPUT) {
                bytecode.convert(bits.type(), Type.LONG);
            } else {
                mergeWord(bits);
            }
            method.visitInsn(Opcodes.LASTORE);
        }
    }

    /** Combines the int on the stack, which is one word of a slot, with the slot's other word. */
    private void mergeWord(Node word) {
        boolean high = word.op() == Op.HIGH_WORD;
        if (high) {
            bytecode.toHighWord();
        } else {
            bytecode.toLowWord();
        }
        read(word.operand(0));
        bytecode.push(Type.LONG, high ? 0xFFFF_FFFFL : -1L << Integer.SIZE);
        method.visitInsn(Opcodes.LAND);
        method.visitInsn(Opcodes.LOR);
    }

    void readInstructionCount() {
        pushSlot(Slots.INSTRUCTIONS);
        method.visitInsn(Opcodes.LALOAD);
        bytecode.store(Type.LONG, Locals.INSTRUCTIONS);
    }

    void writeInstructionCount() {
        pushSlot(Slots.INSTRUCTIONS);
        bytecode.load(Type.LONG, Locals.INSTRUCTIONS);
        method.visitInsn(Opcodes.LASTORE);
    }

    /** Pushes the array and index of a slot. */
    void pushSlot(int slot) {
        regionClass.pushState();
        bytecode.push(slot);
    }
}
