package dev.escapade.softfloat;

import dev.escapade.softfloat.Policy.DenormalOperands;
import dev.escapade.softfloat.Policy.InvalidInteger;
import dev.escapade.softfloat.Policy.NaNChoice;
import dev.escapade.softfloat.Policy.NaNConversion;
import dev.escapade.softfloat.Policy.Quieting;
import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TinyResults;
import dev.escapade.softfloat.Policy.TopFractionBit;
import dev.escapade.softfloat.Policy.TrappedResults;
import dev.escapade.softfloat.Policy.UnsupportedOperands;

/** The contents of a {@link Policy}, kept out of its public surface so that choices can be added. */
final class Choices {
    long defaultNaN = 0x7FF8_0000_0000_0000L;
    TopFractionBit topFractionBit = TopFractionBit.QUIET;
    Quieting quieting = Quieting.FLIP_BIT;
    NaNChoice nanChoice = NaNChoice.SIGNALLING_THEN_FIRST;
    NaNConversion nanConversion = NaNConversion.KEEP_PAYLOAD;
    Tininess tininess = Tininess.AFTER_ROUNDING;
    TinyResults tinyResults = TinyResults.GRADUAL;
    DenormalOperands denormalOperands = DenormalOperands.BY_VALUE;
    UnsupportedOperands unsupportedOperands = UnsupportedOperands.BY_VALUE;
    InvalidInteger invalidInteger = InvalidInteger.SATURATE;
    TrappedResults trappedResults = TrappedResults.DEFAULT;

    Choices copy() {
        Choices copy = new Choices();
        copy.defaultNaN = defaultNaN;
        copy.topFractionBit = topFractionBit;
        copy.quieting = quieting;
        copy.nanChoice = nanChoice;
        copy.nanConversion = nanConversion;
        copy.tininess = tininess;
        copy.tinyResults = tinyResults;
        copy.denormalOperands = denormalOperands;
        copy.unsupportedOperands = unsupportedOperands;
        copy.invalidInteger = invalidInteger;
        copy.trappedResults = trappedResults;
        return copy;
    }
}
