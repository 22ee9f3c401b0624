package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
        Set<Node> written = writtenViews(loop, graph);
        dropUnread(written, loop);
        if (written.size() * loop.exits() <= MAX_WRITE_BACKS) {
            loop.deferred.addAll(written);
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Block block : loop.blocks) {
                changed |= propagate(block, loop);
                changed |= carryCopies(block, loop, graph);
            }
        }
        for (Block block : loop.blocks) {
            defer(block.statements, loop, graph);
            for (Node view : block.carriedOn) {
                Node result = block.results.get(View.slotOf(view));
                if (result != null && !loop.deferred.contains(view)) {
                    block.statements.add(new Statement.Carry(view, View.of(graph, view, result)));
                }
            }
        }
    }

    /** Views that between them hold all that the loop writes, in the form in which it is written. */
    private static Set<Node> writtenViews(Loop loop, Graph graph) {
        Map<Integer, List<Node>> values = new LinkedHashMap<>();
        for (Block block : loop.blocks) {
            for (Statement statement : block.statements) {
                if (statement instanceof Statement.Write write) {
                    values.computeIfAbsent(write.slot(), unused -> new ArrayList<>())
                            .add(write.value());
                }
            }
        }
        Set<Node> views = new LinkedHashSet<>();
        values.forEach((slot, written) -> views.addAll(View.holding(graph, slot, written)));
        return views;
    }

    /** An integer that the loop only writes is as cheap to store as to keep, and the host has few registers for it. */
    private static void dropUnread(Set<Node> written, Loop loop) {
        Set<Integer> kept = new HashSet<>();
        for (Block block : loop.blocks) {
            block.carried.forEach(view -> kept.add(View.slotOf(view)));
        }
        for (Node view : written) {
            if (view.type().isFloating()) {
                kept.add(View.slotOf(view));
            }
        }
        written.removeIf(view -> !kept.contains(View.slotOf(view)));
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

    /** A copy from slot to slot reads its source in the form of its destination, and the state may be stale for it. */
    private static boolean carryCopies(Block block, Loop loop, Graph graph) {
        List<Node> sources = new ArrayList<>();
        for (Node view : block.carriedOn) {
            Node result = block.results.get(View.slotOf(view));
            sources.add(result == null ? view : View.of(graph, view, result));
        }
        for (Statement statement : block.statements) {
            for (Node view : loop.deferred) {
                if (statement instanceof Statement.Write write && write.slot() == View.slotOf(view)) {
                    sources.add(View.of(graph, view, write.value()));
                }
            }
        }
        sources.removeIf(source -> !View.is(source));
        return block.carried.addAll(sources);
    }

    /** Turns writes of the state into writes of the locals that stand for it. */
    private static void defer(List<Statement> statements, Loop loop, Graph graph) {
        List<Statement> original = List.copyOf(statements);
        statements.clear();
        for (Statement statement : original) {
            int size = statements.size();
            for (Node view : loop.deferred) {
                if (statement instanceof Statement.Write write && write.slot() == View.slotOf(view)) {
                    statements.add(new Statement.Carry(view, View.of(graph, view, write.value())));
                }
            }
            if (statements.size() == size) {
                statements.add(statement);
            }
        }
    }
}
