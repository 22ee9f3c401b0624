package dev.escapade.monitor.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.escapade.engine.EngineOptions;
import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Flags;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Rounding;
import dev.escapade.testing.Fpgen;
import dev.escapade.testing.FpgenCase;
import dev.escapade.testing.FpgenOperation;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** FPgen's binary32 cases as guest instructions in compiled code, so that they meet the fast paths' guards. */
class MipsFpgenTest {
    private static final Policy LEGACY_NANS = Policy.IEEE_754
            .withTopFractionBit(Policy.TopFractionBit.SIGNALLING)
            .withDefaultNaN(0x7FF7_FFFF_FFFF_FFFFL)
            .withQuieting(Policy.Quieting.DEFAULT_NAN);
    private static final List<FpgenOperation> FUNCTIONS = List.of(
            FpgenOperation.ADD,
            FpgenOperation.SUBTRACT,
            FpgenOperation.MULTIPLY,
            FpgenOperation.DIVIDE,
            FpgenOperation.SQUARE_ROOT);
    private static final List<Rounding> MODES =
            List.of(Rounding.NEAREST_EVEN, Rounding.TOWARD_ZERO, Rounding.UP, Rounding.DOWN);

    @ParameterizedTest
    @ValueSource(ints = {0, Flags.INEXACT})
    void resultsFlagsAndTrapsMatch(int alreadyFlagged) {
        List<FpgenCase> cases = Fpgen.binaryCases();
        for (int function = 0; function < FUNCTIONS.size(); function++) {
            MipsBench machine = new MipsBench(MipsBench.Chips.MIPS32, EngineOptions.JIT.compilingAfter(2));
            for (FpgenCase test : cases) {
                if (test.operation() == FUNCTIONS.get(function)
                        && test.format().equals(Format.BINARY32)
                        && MODES.contains(test.rounding())) {
                    check(machine.load(Mips.cop1(Mips.SINGLE, function, 4, 0, 2)), test, alreadyFlagged);
                }
            }
            assertTrue(machine.bench.statistics().instructions() > 0);
        }
    }

    private static void check(MipsBench machine, FpgenCase test, int alreadyFlagged) {
        for (int i = 0; i < test.operands().size(); i++) {
            machine.set("f" + 2 * i, test.operand(i, LEGACY_NANS).low());
        }
        machine.set("fcsr", MODES.indexOf(test.rounding()) | alreadyFlagged << 2 | test.traps() << 7);
        boolean trapped = machine.run().isPresent();
        int cause = (int) machine.get("fcsr") >> 12 & 0x3F;
        // FPgen detects tininess before rounding and MIPS after, which differs for results that round up to normal.
        boolean roundsUpToNormal = test.result().matches("[+-]1\\.000000P(-126|66)");
        int expected = roundsUpToNormal ? (test.flags() & ~Flags.UNDERFLOW) | (cause & Flags.UNDERFLOW) : test.flags();
        assertEquals((expected & test.traps()) != 0, trapped, test.source());
        if (trapped) {
            // FPgen's trapped overflow and underflow are inexact as their wrapped result is; MIPS has no such result.
            assertEquals(expected & ~Flags.INEXACT, cause & ~Flags.INEXACT, test.source());
        } else if ((test.flags() & test.traps()) == 0) {
            assertEquals(expected, cause, test.source());
            assertTrue(test.accepts(Bits.of(machine.get("f4")), LEGACY_NANS), test.source());
        }
    }
}
