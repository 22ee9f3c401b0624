package dev.escapade.jit;

import dev.escapade.graph.Backend;
import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Type;
import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import dev.escapade.memory.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the instructions of one block into statements.
 *
 * <p>Register writes are put off until a <i>checkpoint</i>, and a failed guard goes back to the last one, from where
 * the interpreter does the work again. A store cannot be taken back, so the first guard after one makes a checkpoint.
 */
final class Trace implements Backend {
    private final Graph graph;
    private final boolean countsOperations;
    private final MemoryAccesses accesses;
    private final List<Statement> statements = new ArrayList<>();
    private final Map<Integer, Node> results = new HashMap<>();
    private final Map<Integer, Node> pending = new LinkedHashMap<>();
    private final Map<Integer, Node> written = new HashMap<>();
    private final Set<Node> guarded = new HashSet<>();
    private @Nullable Site site;
    private int completed = -1;
    private @Nullable Exit checkpoint;

    Trace(Graph graph, Memory memory, boolean countsOperations) {
        this.graph = graph;
        this.countsOperations = countsOperations;
        this.accesses = new MemoryAccesses(graph, memory, this);
    }

    /** Starts the next instruction. */
    void begin(Site next) {
        site = next;
        completed++;
        if (completed == 0) {
            checkpoint();
        } else if (next.profile().fallsBackOften()) {
            checkpoint = null;
        }
    }

    /** Ends the block with the state up to date. */
    List<Statement> finish() {
        writePending();
        List<Statement> finished = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Lookup lookup) {
                lookup.span().addChecks(lookup.exit(), finished);
            } else {
                finished.add(statement);
            }
        }
        return finished;
    }

    Map<Integer, Node> results() {
        return results;
    }

    Profile profile() {
        return Objects.requireNonNull(site).profile();
    }

    void add(Statement statement) {
        statements.add(statement);
    }

    /** The exit that a guard takes at this point. */
    Exit checkpoint() {
        if (checkpoint == null) {
            writePending();
            checkpoint = new Exit(Exit.Kind.ROLLBACK, Objects.requireNonNull(site), completed, null);
        }
        return checkpoint;
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public boolean fastPath() {
        return true;
    }

    @Override
    public boolean countsOperations() {
        return countsOperations;
    }

    @Override
    public Node read(int slot, Type type) {
        Node result = results.get(slot);
        return result != null ? result : graph.input(slot, type);
    }

    @Override
    public void write(int slot, Node value) {
        results.put(slot, value);
        pending.put(slot, value);
    }

    @Override
    public void forget(int slot) {
        pending.remove(slot);
    }

    @Override
    public Node load(Width width, Node address) {
        return accesses.load(width, address);
    }

    @Override
    public void store(List<Store> stores) {
        if (!stores.isEmpty()) {
            accesses.store(stores);
            checkpoint = null;
        }
    }

    @Override
    public void require(Node condition) {
        if (condition.op() == Op.AND) {
            require(condition.operand(0));
            require(condition.operand(1));
        } else if (!condition.is(1) && guarded.add(condition)) {
            Exit exit = checkpoint();
            Node finite = Finiteness.subjectOf(condition, graph);
            if (finite != null) {
                guarded.add(graph.compare(Op.EQUAL, finite, finite));
                Set<Node> implied = Finiteness.impliedBy(finite, graph);
                statements.removeIf(earlier -> earlier instanceof Statement.Guard guard
                        && guard.exit() == exit
                        && implied.contains(guard.condition()));
            }
            add(new Statement.Guard(condition, exit));
        }
    }

    @Override
    public void trapIf(Node condition, Trap trap) {
        require(graph.not(condition));
    }

    @Override
    public void run(Runnable action) {
        require(graph.constant(false));
    }

    @Override
    public void finishWith(Runnable action) {
        writePending();
        add(new Statement.Run(action));
    }

    private void writePending() {
        for (Map.Entry<Integer, Node> write : pending.entrySet()) {
            int slot = write.getKey();
            Node value = write.getValue();
            if (value != written.getOrDefault(slot, graph.input(slot, value.type()))) {
                add(new Statement.Write(slot, value));
                written.put(slot, value);
            }
        }
        pending.clear();
    }
}
