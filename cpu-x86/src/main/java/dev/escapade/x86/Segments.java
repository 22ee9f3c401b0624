package dev.escapade.x86;

import static dev.escapade.x86.SegmentRegister.CS;
import static dev.escapade.x86.SegmentRegister.DS;
import static dev.escapade.x86.SegmentRegister.ES;
import static dev.escapade.x86.SegmentRegister.SS;

import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;
import dev.escapade.x86.X86Trap.Cause;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The segment registers with their hidden parts, and the modes that follow from those. */
final class Segments {
    static final int PARAGRAPH_BITS = 4;

    private static final int PRIVILEGE_MASK = 3;

    final Mode protectedMode;

    /** Whether CS, DS, ES and SS all have base zero in protected mode. */
    final Mode flat;

    final Mode bigCode;
    final Mode bigStack;

    private final Map<SegmentRegister, IntRegister> selectors = new EnumMap<>(SegmentRegister.class);
    private final Map<SegmentRegister, IntRegister> bases = new EnumMap<>(SegmentRegister.class);
    private Descriptor.@Nullable Tables tables;

    Segments(State state) {
        for (SegmentRegister segment : SegmentRegister.ALL) {
            String name = segment.name().toLowerCase(Locale.ROOT);
            selectors.put(segment, state.declareInt(name));
            bases.put(segment, state.declareInt(name + " base"));
        }
        protectedMode = state.declareMode("protected", 1);
        flat = state.declareMode("flat", 1);
        bigCode = state.declareMode("big code", 1);
        bigStack = state.declareMode("big stack", 1);
    }

    IntRegister selector(SegmentRegister segment) {
        return Objects.requireNonNull(selectors.get(segment));
    }

    IntRegister base(SegmentRegister segment) {
        return Objects.requireNonNull(bases.get(segment));
    }

    void enterProtectedMode(Descriptor.Tables descriptorTables) {
        tables = descriptorTables;
        protectedMode.set(1);
    }

    Descriptor descriptor(int selector) {
        return Objects.requireNonNull(tables).find(selector);
    }

    /** Loads a segment register, or throws the {@link X86Trap} that protected mode has for the selector. */
    void load(SegmentRegister segment, int selector) {
        if (protectedMode.get() == 0) {
            base(segment).set(selector << PARAGRAPH_BITS);
        } else {
            loadDescriptor(segment, selector);
        }
        selector(segment).set(selector);
    }

    private void loadDescriptor(SegmentRegister segment, int selector) {
        Descriptor descriptor = descriptor(selector);
        int errorCode = selector & ~PRIVILEGE_MASK;
        boolean fits = switch (segment) {
            case CS -> descriptor.has(Descriptor.USER | Descriptor.CODE);
            case SS -> descriptor.isWritable() && (selector & PRIVILEGE_MASK) == PRIVILEGE_MASK;
            default -> descriptor.isReadable() || errorCode == 0;
        };
        if (!fits) {
            throw new X86Trap(Cause.GENERAL_PROTECTION, errorCode, 0);
        }
        if (errorCode != 0 && !descriptor.has(Descriptor.PRESENT)) {
            throw new X86Trap(segment == SS ? Cause.STACK_FAULT : Cause.SEGMENT_NOT_PRESENT, errorCode, 0);
        }
        base(segment).set(descriptor.base());
        if (segment == CS || segment == SS) {
            (segment == CS ? bigCode : bigStack).set(descriptor.has(Descriptor.BIG) ? 1 : 0);
        }
        flat.set((base(CS).get() | base(DS).get() | base(ES).get() | base(SS).get()) == 0 ? 1 : 0);
    }
}
