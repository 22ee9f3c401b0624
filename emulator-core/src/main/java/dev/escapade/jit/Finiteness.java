package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Infinities and NaNs propagate, so the test that a result is finite makes the same test of its operands needless. */
final class Finiteness {
    private Finiteness() {}

    /** The value that a condition finds finite, if it is that test. */
    static @Nullable Node subjectOf(Node condition, Graph graph) {
        if (condition.op() != Op.LESS_OR_EQUAL || condition.operand(0).op() != Op.ABS) {
            return null;
        }
        Node value = condition.operand(0).operand(0);
        return graph.isFinite(value) == condition ? value : null;
    }

    /** The tests that hold whenever {@code value} is finite. */
    static Set<Node> impliedBy(Node value, Graph graph) {
        Set<Node> tests = new HashSet<>();
        collect(value, graph, tests);
        return tests;
    }

    private static void collect(Node value, Graph graph, Set<Node> tests) {
        int propagating = switch (value.op()) {
            case ADD, SUBTRACT, MULTIPLY, MULTIPLY_ADD, NEGATE, ABS, SQUARE_ROOT, CONVERT -> value.arity();
            case DIVIDE -> 1;
            default -> 0;
        };
        for (int i = 0; i < propagating; i++) {
            Node operand = value.operand(i);
            if (operand.type().isFloating() && tests.add(graph.isFinite(operand))) {
                collect(operand, graph, tests);
            }
        }
    }
}
