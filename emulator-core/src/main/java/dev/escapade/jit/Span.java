package dev.escapade.jit;

import dev.escapade.graph.Graph;
import dev.escapade.graph.Node;
import dev.escapade.graph.Op;
import dev.escapade.graph.Type;
import dev.escapade.ir.Width;
import dev.escapade.memory.Memory;
import dev.escapade.memory.PageTable;
import java.util.ArrayList;
import java.util.List;

/**
 * One page look-up, shared by the accesses of a block that lie near each other off one base: a stack frame, a
 * structure, the two words of a double.
 */
final class Span {
    private final Graph graph;
    private final Node address;
    private final int offset;
    private final Width alignment;
    private final Profile.Reach reach;
    private final Node page;
    private final Node index;
    private final List<Profile> sharers = new ArrayList<>();
    private int lowestWord;
    private int highestWord;
    private boolean writable;

    /** A look-up of {@code address}, which lies {@code offset} bytes from its base. */
    Span(Graph graph, Node address, int offset, Width alignment, Profile.Reach reach) {
        this.graph = graph;
        this.address = address;
        this.offset = offset;
        this.alignment = alignment;
        this.reach = reach;
        this.page = graph.unique(Op.PAGE, Type.PAGE, this, graph.binary(Op.SHIFT_RIGHT, address, PageTable.PAGE_BITS));
        // A rotation takes the index of a misaligned word out of range, so one test finds that and straddling too.
        Node words = graph.binary(Op.SHIFT_RIGHT, address, 2);
        this.index = isWordAligned()
                ? graph.binary(
                        Op.AND,
                        graph.binary(Op.OR, words, graph.binary(Op.SHIFT_LEFT, address, 30)),
                        Integer.rotateRight(PageTable.OFFSET_MASK, 2))
                : graph.binary(Op.AND, words, PageTable.PAGE_WORDS - 1);
    }

    Node page() {
        return page;
    }

    boolean isWritable() {
        return writable;
    }

    /** Whether the position of an access within its word is known when the code is compiled. */
    boolean isWordAligned() {
        return alignment == Width.WORD;
    }

    /** Whether an access at another offset from the same base can use this look-up. */
    boolean covers(int otherOffset, Width width, Profile.Reach otherReach) {
        int distance = otherOffset - offset;
        if (!isWordAligned()) {
            return distance == 0 && width == alignment;
        }
        int word = distance >> 2;
        if (address.isConstant()) {
            return Memory.isAligned(width, distance) && (otherOffset ^ offset) >>> PageTable.PAGE_BITS == 0;
        }
        long extent = 4L * (Math.max(highestWord, word) - Math.min(lowestWord, word));
        return Memory.isAligned(width, distance) && extent <= Math.min(reach.bytes, otherReach.bytes);
    }

    /** Adds an access, and returns the index of its word in the page. */
    Node join(int otherOffset, boolean write, Profile profile) {
        int word = (otherOffset - offset) >> 2;
        lowestWord = Math.min(lowestWord, word);
        highestWord = Math.max(highestWord, word);
        writable |= write;
        sharers.add(profile);
        return graph.binary(Op.ADD, index, word);
    }

    /** The byte within its word at which an access starts. */
    Node lane(int otherOffset) {
        return isWordAligned() ? graph.constant((otherOffset - offset) & 3) : graph.binary(Op.AND, address, 3);
    }

    void addChecks(Exit exit, List<Statement> statements) {
        if (isWordAligned()) {
            Exit outside = lowestWord == highestWord ? exit : exit.straddling(this);
            addGuard(graph.not(graph.compare(Op.LESS, index, graph.constant(-lowestWord))), outside, statements);
            addGuard(
                    graph.compare(Op.LESS, index, graph.constant(PageTable.PAGE_WORDS - highestWord)),
                    outside,
                    statements);
        } else {
            Node misalignment = graph.binary(Op.AND, address, alignment.bytes() - 1);
            addGuard(graph.compare(Op.EQUAL, misalignment, graph.constant(0)), exit, statements);
        }
        addGuard(graph.make(Op.PRESENT, Type.BOOL, page), exit, statements);
    }

    /** Makes the instructions that shared this look-up share less when they are next compiled. */
    void narrow() {
        for (Profile sharer : sharers) {
            sharer.narrow(highestWord - lowestWord > 1 ? Profile.Reach.FRAME : sharer.reach());
        }
    }

    private static void addGuard(Node condition, Exit exit, List<Statement> statements) {
        if (!condition.is(1)) {
            statements.add(new Statement.Guard(condition, exit));
        }
    }
}
