package dev.escapade.engine;

import dev.escapade.engine.Routine.Cell;
import dev.escapade.engine.Routine.Kind;
import dev.escapade.graph.Backend;
import dev.escapade.graph.Graph;
import dev.escapade.graph.Instruction;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Translation;
import dev.escapade.graph.Type;
import dev.escapade.ir.Code;
import dev.escapade.ir.PureFunction;
import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Translates one instruction for the interpreter. */
final class RoutineBuilder implements Backend {
    /** Value 0 is always zero, and stands in for the operands that a cell does not have. */
    private static final int NONE = 0;

    private final Graph graph = new Graph();
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Node, Integer> numbers = new IdentityHashMap<>();
    private final Map<Integer, Node> slotValues = new HashMap<>();
    private final boolean fastPath;
    private final boolean countsOperations;
    private long[] values = new long[16];
    private int valueCount = NONE + 1;
    private boolean runsJava;

    private RoutineBuilder(boolean fastPath, boolean countsOperations) {
        this.fastPath = fastPath;
        this.countsOperations = countsOperations;
    }

    static Routine build(long key, Instruction instruction, boolean fastPath, boolean countsOperations) {
        RoutineBuilder builder = new RoutineBuilder(fastPath, countsOperations);
        Translation translation = new Translation(builder, key, instruction.length());
        instruction.translate(new Code(translation));
        translation.commit();
        int next = builder.number(
                builder.graph.make(Op.JOIN, Type.LONG, translation.nextContext(), translation.nextAddress()));
        long[] values = Arrays.copyOf(builder.values, builder.valueCount);
        return new Routine(builder.cells.toArray(new Cell[0]), values, next, translation, builder.runsJava);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public boolean fastPath() {
        return fastPath && !runsJava;
    }

    @Override
    public boolean countsOperations() {
        return countsOperations;
    }

    @Override
    public Node read(int slot, Type type) {
        Node value = slotValues.get(slot);
        if (value == null) {
            value = graph.unique(Op.INPUT, type, null);
            add(Kind.READ, allocate(value), NONE, slot, type);
            slotValues.put(slot, value);
        }
        return value;
    }

    @Override
    public void write(int slot, Node value) {
        add(Kind.WRITE, NONE, number(value), slot, value.type());
        slotValues.put(slot, value);
    }

    @Override
    public void forget(int slot) {
        slotValues.remove(slot);
    }

    @Override
    public Node load(Width width, Node address) {
        Node value = graph.unique(Op.LOAD, Type.INT, null);
        add(Kind.LOAD, allocate(value), number(address), NONE, width);
        return value;
    }

    @Override
    public void store(List<Store> stores) {
        for (Store store : stores) {
            add(Kind.STORE, NONE, number(store.address()), number(store.value()), store.width());
        }
    }

    @Override
    public void require(Node condition) {
        if (!fastPath || runsJava) {
            throw new IllegalStateException("only a fast path that has run no Java code may require something");
        }
        if (!condition.is(1)) {
            add(Kind.REQUIRE, NONE, number(condition), NONE, Type.BOOL);
        }
    }

    @Override
    public void trapIf(Node condition, Trap trap) {
        runsJava |= condition.is(1);
        if (!condition.is(0)) {
            add(Kind.TRAP, NONE, number(condition), NONE, trap);
        }
    }

    @Override
    public void run(Runnable action) {
        add(Kind.RUN, NONE, NONE, NONE, action);
        slotValues.clear();
        runsJava = true;
    }

    @Override
    public void finishWith(Runnable action) {
        add(Kind.RUN, NONE, NONE, NONE, action);
    }

    private void add(Kind kind, int result, int a, int b, Object detail) {
        cells.add(new Cell(kind, Op.CONSTANT, Type.LONG, Type.LONG, result, a, b, NONE, NONE, detail));
    }

    /** The number of a node's value, with the cells that compute it added if they are not there yet. */
    private int number(Node node) {
        Integer known = numbers.get(node);
        if (known != null) {
            return known;
        }
        int[] in = new int[PureFunction.ARITY];
        for (int i = 0; i < node.arity(); i++) {
            in[i] = number(node.operand(i));
        }
        int result = allocate(node);
        if (node.isConstant()) {
            values[result] = node.value();
        } else {
            boolean call = node.op() == Op.CALL;
            Kind kind = call ? Kind.CALL : Kind.COMPUTE;
            Type from = call ? Type.LONG : node.operand(0).type();
            Object detail = call ? node.detail(PureFunction.class) : from;
            cells.add(new Cell(kind, node.op(), from, node.type(), result, in[0], in[1], in[2], in[3], detail));
        }
        return result;
    }

    private int allocate(Node node) {
        if (valueCount == values.length) {
            values = Arrays.copyOf(values, 2 * valueCount);
        }
        numbers.put(node, valueCount);
        return valueCount++;
    }
}
