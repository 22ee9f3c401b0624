package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Type;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Keeps a loop's registers in locals. Outside loops a block reads and writes the state, and uses locals within itself.
 */
final class LoopCarrier {
    /** Each exit has its own copy of the write-back, so a loop with many of both keeps the state up to date instead. */
    private static final int MAX_WRITE_BACKS = 96;

    private LoopCarrier() {}

    static void carry(Loop loop, Graph graph) {
        for (Block block : loop.blocks) {
            block.loop = loop;
            block.carried.addAll(new Uses(block).views());
        }
        Map<Integer, Node> deferred = wholeViews(loop, graph);
        if (deferred.size() * loop.exits() <= MAX_WRITE_BACKS) {
            loop.deferred.addAll(deferred.values());
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Block block : loop.blocks) {
                changed |= propagate(block, loop);
            }
        }
        for (Block block : loop.blocks) {
            block.statements.replaceAll(statement -> defer(statement, loop, deferred, graph));
            for (Node view : block.carriedOn) {
                Node result = block.results.get(View.slotOf(view));
                if (result != null && !loop.deferred.contains(view)) {
                    block.statements.add(new Statement.Carry(view, View.of(graph, view, result)));
                }
            }
        }
    }

    /** For each slot that the loop writes, the view that holds all of it in the form that is written. */
    private static Map<Integer, Node> wholeViews(Loop loop, Graph graph) {
        Map<Integer, Node> views = new LinkedHashMap<>();

        for (Block block : loop.blocks) {
            for (Statement statement : block.statements) {
                if (statement instanceof Statement.Write write) {
                    Node value = write.value();
                    Node slot = graph.input(write.slot(), value.type());
                    if (value.op() == Op.REINTERPRET && value.type() == Type.LONG) {
                        views.put(write.slot(), graph.make(Op.REINTERPRET, Type.DOUBLE, slot));
                    } else {
                        views.putIfAbsent(write.slot(), slot);
                    }
                }
            }
        }
        return views;
    }

    private static boolean propagate(Block block, Loop loop) {
        boolean changed = block.carried.addAll(loop.deferred);
        for (Block.Edge edge : block.edges) {
            if (edge.target() != null && loop.contains(edge.target())) {
                block.carriedOn.addAll(edge.target().carried);
            }
        }
        for (Node view : block.carriedOn) {
            changed |= !block.results.containsKey(View.slotOf(view)) && block.carried.add(view);
        }
        return changed;
    }

    private static Statement defer(Statement statement, Loop loop, Map<Integer, Node> views, Graph graph) {
        if (statement instanceof Statement.Write write) {
            Node view = views.get(write.slot());
            if (view != null && loop.deferred.contains(view)) {
                return new Statement.Carry(view, View.of(graph, view, write.value()));
            }
        }
        return statement;
    }
}
