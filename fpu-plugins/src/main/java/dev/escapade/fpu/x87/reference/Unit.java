package dev.escapade.fpu.x87.reference;

import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.fpu.x87.isa.Constants;
import dev.escapade.fpu.x87.state.ControlWord;
import dev.escapade.fpu.x87.state.StatusWord;
import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Flags;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Policy.InvalidInteger;
import dev.escapade.softfloat.Policy.NaNChoice;
import dev.escapade.softfloat.Policy.TrappedResults;
import dev.escapade.softfloat.Policy.UnsupportedOperands;
import dev.escapade.softfloat.SoftFloat;

/** The soft float that one instruction computes with, set up from the control word, and what it has raised so far. */
final class Unit {
    private static final Policy POLICY = Policy.IEEE_754
            .withDefaultNaN(0xFFF8_0000_0000_0000L)
            .withNaNChoice(NaNChoice.LARGER_SIGNIFICAND)
            .withUnsupportedOperands(UnsupportedOperands.INVALID)
            .withInvalidInteger(InvalidInteger.MOST_NEGATIVE)
            .withTrappedResults(TrappedResults.WRAPPED);

    final SoftFloat soft = new SoftFloat(POLICY);

    private final ControlWord control;
    private Format rounded = EXTENDED80;
    private int raised;
    private int withdrawn;

    Unit(ControlWord control) {
        this.control = control;
    }

    /** Starts an instruction. */
    void begin() {
        soft.clearFlags();
        soft.setRounding(control.rounding());
        soft.setTraps(control.unmasked() == 0 ? 0 : StatusWord.toFlags(control.unmasked()));
        rounded = rounded.withPrecision(control.precision());
        raised = 0;
        withdrawn = 0;
    }

    /** The format that precision control selects. */
    Format rounded() {
        return rounded;
    }

    /** The bits of {@link Flags} that the instruction has raised. */
    int flags() {
        return (soft.flags() | raised) & ~withdrawn;
    }

    void raise(int flags) {
        raised |= flags;
    }

    /** Keeps these flags from being reported for the instruction. */
    void withdraw(int flags) {
        withdrawn |= flags;
    }

    /** Raises invalid and nothing else, and gives the masked response. */
    Bits invalid() {
        raise(Flags.INVALID);
        withdraw(~Flags.INVALID);
        return Constants.INDEFINITE;
    }
}
