package dev.escapade.ir;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Type;

/** Something that an instruction computes when it runs. A value belongs to the {@link Code} that it came from. */
public abstract sealed class Value permits Bool, I32, I64, Real {
    final Graph graph;
    final Node node;

    Value(Graph graph, Node node) {
        this.graph = graph;
        this.node = node;
    }

    final Node binary(Op op, Value other) {
        return graph.binary(op, node, other.node);
    }

    final Node unary(Op op, Type type) {
        return graph.make(op, type, node);
    }

    final Bool compare(Op op, Value other) {
        return new Bool(graph, graph.compare(op, node, other.node));
    }
}
