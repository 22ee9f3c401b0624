package dev.escapade.jit;
import java.util.Collections;
import java.util.ArrayDeque;
import java.util.Deque;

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

    /**
     * The edges within innermost loops. Carrying values round an outer loop as well would only make the inner one spill
     * them, so a block belongs to the smallest loop that holds it.
     */
    private static Map<Block, List<Block>> loopEdges(List<Block> blocks) {
        Map<Block, List<Block>> predecessors = new HashMap<>();
        for (Block block : blocks) {
            for (Block successor : successors(block)) {
                predecessors.computeIfAbsent(successor, unused -> new ArrayList<>()).add(block);
            }
        }
        Map<Block, List<Block>> edges = new HashMap<>();
        for (int i = blocks.size() - 1; i >= 0; i--) {
            Set<Block> loop = blocks.get(i).isLoopHeader ? loopAt(blocks.subList(i, blocks.size()), predecessors) : Set.of();
            if (Collections.disjoint(loop, edges.keySet())) {
                for (Block block : loop) {
                    List<Block> inLoop = successors(block);
                    inLoop.retainAll(loop);
                    edges.put(block, inLoop);
                }
            }
        }
        return edges;
    }

    /** Those of the blocks that lead back to the first without a call. */
    private static Set<Block> loopAt(List<Block> blocks, Map<Block, List<Block>> predecessors) {
        Set<Block> loop = new HashSet<>();
        Deque<Block> work = new ArrayDeque<>(next(predecessors, blocks.get(0)));
        while (!work.isEmpty()) {
            Block block = work.pop();
            if (blocks.contains(block) && loop.add(block)) {
                work.addAll(next(predecessors, block));
            }
        }
        return loop.contains(blocks.get(0)) ? loop : Set.of();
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
