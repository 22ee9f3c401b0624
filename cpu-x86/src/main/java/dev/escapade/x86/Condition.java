package dev.escapade.x86;

import static dev.escapade.x86.Eflags.CF;
import static dev.escapade.x86.Eflags.OF;
import static dev.escapade.x86.Eflags.PF;
import static dev.escapade.x86.Eflags.SF;
import static dev.escapade.x86.Eflags.ZF;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import java.util.List;

/** What Jcc, SETcc and CMOVcc test, in the order of their encoding, where each is followed by its opposite. */
enum Condition {
    OVERFLOW(OF),
    BELOW(CF),
    EQUAL(ZF),
    BELOW_OR_EQUAL(CF | ZF),
    SIGN(SF),
    PARITY(PF),
    LESS(SF | OF),
    LESS_OR_EQUAL(SF | OF | ZF);

    static final List<Condition> ALL = List.of(values());

    private static final int SF_TO_OF = 4;

    /** The flags that it depends on. */
    final int flags;

    Condition(int flags) {
        this.flags = flags;
    }

    Bool holdsIn(I32 eflags) {
        return switch (this) {
            case LESS -> eflags.shiftLeft(SF_TO_OF).xor(eflags).hasAny(OF);
            case LESS_OR_EQUAL -> eflags.hasAny(ZF).or(LESS.holdsIn(eflags));
            default -> eflags.hasAny(flags);
        };
    }
}
