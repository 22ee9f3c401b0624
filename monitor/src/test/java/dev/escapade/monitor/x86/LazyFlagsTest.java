package dev.escapade.monitor.x86;

import static dev.escapade.monitor.x86.X86Bench.CODE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.engine.EngineOptions;
import dev.escapade.graph.Backend;
import dev.escapade.graph.Graph;
import dev.escapade.graph.Instruction;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Translation;
import dev.escapade.graph.Type;
import dev.escapade.ir.Code;
import dev.escapade.ir.Trap;
import dev.escapade.ir.Width;
import dev.escapade.x86.X86Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A branch in the same block as the producer of its flags is one comparison. */
class LazyFlagsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            cmp eax, ecx; jl           | 39c8 7c10        | LESS
            cmp al, cl; jbe            | 38c8 7610        | LESS
            test eax, eax; jg          | 85c0 7f10        | LESS
            dec edx; jne               | 4a 7510          | EQUAL
            add eax, ecx; inc edx; jc  | 01c8 42 7210     | LESS
            shr eax, 1; jc             | d1e8 7210        | EQUAL
            sahf; ja                   | 9e 7710          | EQUAL
            inc edx; sahf; jp          | 42 9e 7a10       | EQUAL
            """)
    void aKnownProducerGivesOneComparison(String name, String code, Op comparison) {
        Node condition = conditionOf(code);
        assertEquals(comparison, (condition.op() == Op.NOT ? condition.operand(0) : condition).op());
        assertFalse(calls(condition));
    }

    @Test
    void anUnknownProducerIsWorkedOutByAFunction() {
        assertTrue(calls(conditionOf("7c10")));
    }

    private static Node conditionOf(String code) {
        X86Bench machine = new X86Bench(X86Model.I686, true, EngineOptions.INTERPRETER);
        machine.write(CODE, code);
        Block block = new Block(new Graph(), new HashMap<>());
        while (true) {
            Instruction instruction = machine.cpu.decode(machine.cpu.ip());
            Translation translation =
                    new Translation(block, machine.core.slots().key(), instruction.length());
            instruction.translate(new Code(translation));
            translation.commit();
            if (translation.nextAddress().op() == Op.SELECT) {
                return translation.nextAddress().operand(0);
            }
            machine.cpu.jump(machine.cpu.ip() + instruction.length());
        }
    }

    private static boolean calls(Node node) {
        return node.op() == Op.CALL || IntStream.range(0, node.arity()).anyMatch(n -> calls(node.operand(n)));
    }

    /** Forwards registers as the compiler does within a block, and expects nothing else. */
    private record Block(Graph graph, Map<Integer, Node> written) implements Backend {
        @Override
        public boolean fastPath() {
            return true;
        }

        @Override
        public boolean countsOperations() {
            return false;
        }

        @Override
        public Node read(int slot, Type type) {
            return written.getOrDefault(slot, graph.input(slot, type));
        }

        @Override
        public void write(int slot, Node value) {
            written.put(slot, value);
        }

        @Override
        public void forget(int slot) {
            written.remove(slot);
        }

        @Override
        public Node load(Width width, Node address) {
            throw new AssertionError("a load");
        }

        @Override
        public void store(List<Store> stores) {
            assertEquals(List.of(), stores);
        }

        @Override
        public void require(Node condition) {
            throw new AssertionError("a guard");
        }

        @Override
        public void trapIf(Node condition, Trap trap) {
            throw new AssertionError("a trap");
        }

        @Override
        public void run(Runnable action) {
            throw new AssertionError("Java code");
        }

        @Override
        public void finishWith(Runnable action) {
            run(action);
        }
    }
}
