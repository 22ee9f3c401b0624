package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Type;
import java.util.ArrayList;
import java.util.List;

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

    /** Views that hold all that changes in a slot that is given these values: the whole of it, or its words. */
    static List<Node> holding(Graph graph, int slot, List<Node> values) {
        Node whole = graph.input(slot, values.get(0).type());
        if (whole.type() == Type.INT) {
            return List.of(whole);
        }
        List<Node> words = new ArrayList<>();
        for (Op half : List.of(Op.HIGH_WORD, Op.CONVERT)) {
            Node word = graph.make(half, Type.INT, whole);
            Node view = null;
            for (Node value : values) {
                if (value.op() != Op.JOIN) {
                    return List.of(asWritten(graph, whole, Type.DOUBLE, value));
                }
                Node written = of(graph, word, value);
                view = written == word ? view : asWritten(graph, word, Type.FLOAT, written);
            }
            if (view != null) {
                words.add(view);
            }
        }
        return words;
    }

    private static Node asWritten(Graph graph, Node view, Type floating, Node value) {
        return value.op() == Op.REINTERPRET ? graph.make(Op.REINTERPRET, floating, view) : view;
    }

    /** What the view shows once its slot holds {@code value}. */
    static Node of(Graph graph, Node view, Node value) {
        return view.op() == Op.INPUT ? value : graph.make(view.op(), view.type(), of(graph, view.operand(0), value));
    }
}
