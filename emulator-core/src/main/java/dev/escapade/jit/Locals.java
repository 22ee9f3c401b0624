package dev.escapade.jit;

import dev.escapade.graph.Node;
import dev.escapade.graph.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** The local variables of a region's method. */
final class Locals {
    /** The instruction count at the start of the current block. */
    static final int INSTRUCTIONS = 1;

    /** The key that the last call came back with. */
    static final int RETURNED_KEY = 3;

    private final Map<Node, Integer> carriers = new HashMap<>();
    private final Map<Type, Deque<Integer>> free = new EnumMap<>(Type.class);
    private int next = RETURNED_KEY + 2;

    /** The local that carries a view round loops. */
    int carrier(Node view) {
        return carriers.computeIfAbsent(view, unused -> fresh(view.type()));
    }

    int take(Type type) {
        Integer reused = freeList(type).poll();
        return reused != null ? reused : fresh(type);
    }

    void release(Type type, int local) {
        freeList(type).push(local);
    }

    private Deque<Integer> freeList(Type type) {
        return free.computeIfAbsent(type, unused -> new ArrayDeque<>());
    }

    private int fresh(Type type) {
        int local = next;
        next += type == Type.LONG || type == Type.DOUBLE ? 2 : 1;
        return local;
    }
}
