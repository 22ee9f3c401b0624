package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the registers that a loop reads in locals. The state is brought up to date all the same, so an exit has
 * nothing to write back, and a value that the loop never reads again takes up no host register.
 */
final class LoopCarrier {
    private LoopCarrier() {}

    static void carry(List<Block> blocks, Graph graph) {
        Map<Block, List<Block>> nextInLoop = loopEdges(blocks);
        for (Block block : blocks) {
            if (!next(nextInLoop, block).isEmpty()) {
                block.carried.addAll(new Uses(block).views());
            }
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = blocks.size() - 1; i >= 0; i--) {
                changed |= propagate(blocks.get(i), next(nextInLoop, blocks.get(i)));
            }
        }
        for (Block block : blocks) {
            for (Node view : block.carriedOn) {
                Node result = block.results.get(View.slotOf(view));
                Node value = result == null ? view : View.of(graph, view, result);
                if (value != view || !block.carried.contains(view)) {
                    block.statements.add(new Statement.Carry(view, value));
                }
            }
        }
    }

    private static boolean propagate(Block block, List<Block> successors) {
        boolean changed = false;
        for (Block successor : successors) {
            block.carriedOn.addAll(successor.carried);
        }
        for (Node view : block.carriedOn) {
            changed |= !block.results.containsKey(View.slotOf(view)) && block.carried.add(view);
        }
        return changed;
    }

    /** Each block's successors from which it can be reached again without a call. */
    private static Map<Block, List<Block>> loopEdges(List<Block> blocks) {
        Map<Block, Set<Block>> reachable = new HashMap<>();
        for (Block block : blocks) {
            Set<Block> found = new HashSet<>();
            collect(block, found);
            reachable.put(block, found);
        }
        Map<Block, List<Block>> edges = new HashMap<>();
        for (Block block : blocks) {
            List<Block> inLoop = successors(block);
            inLoop.removeIf(
                    successor -> !reachable.getOrDefault(successor, Set.of()).contains(block));
            edges.put(block, inLoop);
        }
        return edges;
    }

    private static void collect(Block block, Set<Block> found) {
        if (found.add(block)) {
            for (Block successor : successors(block)) {
                collect(successor, found);
            }
        }
    }

    private static List<Block> successors(Block block) {
        List<Block> successors = new ArrayList<>();
        for (Block.Edge edge : block.edges) {
            if (edge.target() != null && !block.last.callsOut()) {
                successors.add(edge.target());
            }
        }
        return successors;
    }

    private static List<Block> next(Map<Block, List<Block>> edges, Block block) {
        return edges.getOrDefault(block, List.of());
    }
}
