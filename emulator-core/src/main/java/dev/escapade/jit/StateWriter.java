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

    /** Stores the locals that carry views of whole slots. */
    void writeBack(Set<Node> views) {
        for (Node view : views) {
            pushSlot(View.slotOf(view));
            bytecode.load(view.type(), locals.carrier(view));
            bytecode.apply(view.type() == Type.DOUBLE ? Op.REINTERPRET : Op.CONVERT, view.type(), Type.LONG);
            method.visitInsn(Opcodes.LASTORE);
        }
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
