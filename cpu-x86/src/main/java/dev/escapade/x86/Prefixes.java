package dev.escapade.x86;

import dev.escapade.ir.Width;
import org.jspecify.annotations.Nullable;

/**
 * What an instruction's prefixes and its code segment say.
 *
 * @param length their bytes
 * @param segment the override, if there is one
 */
record Prefixes(
        int length,
        @Nullable SegmentRegister segment,
        Width operandWidth,
        Width addressWidth,
        Repeat repeat,
        boolean lock) {
    /** REP is REPE to the instructions that compare nothing, and so is REPNE. */
    enum Repeat {
        ONCE,
        WHILE_EQUAL,
        WHILE_UNEQUAL
    }

    SegmentRegister segmentOr(SegmentRegister usual) {
        return segment == null ? usual : segment;
    }
}
