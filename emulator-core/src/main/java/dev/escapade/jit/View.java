package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;

/**
 * A view is a slot of the state seen as some type: itself, one of its words, or either as a floating-point number.
 * Loops carry views rather than slots, so a register pair stays in the form in which the loop uses it.
 */
final class View {
    private View() {}

    static boolean is(Node node) {
        return node.op() == Op.INPUT
                || ((node.op() == Op.REINTERPRET || node.op() == Op.HIGH_WORD || node.isLowWord())
                        && is(node.operand(0)));
    }

    static int slotOf(Node view) {
        return view.op() == Op.INPUT ? (int) view.value() : slotOf(view.operand(0));
    }

    /** What the view shows once its slot holds {@code value}. */
    static Node of(Graph graph, Node view, Node value) {
        return view.op() == Op.INPUT ? value : graph.make(view.op(), view.type(), of(graph, view.operand(0), value));
    }
}
