package dev.escapade.fpu.x87.math;

import static dev.escapade.fpu.x87.isa.Constants.INDEFINITE;
import static dev.escapade.fpu.x87.math.TemporaryReal.BIAS;
import static dev.escapade.fpu.x87.math.TemporaryReal.INTEGER_BIT;
import static dev.escapade.fpu.x87.math.TemporaryReal.SPECIAL_EXPONENT;
import static dev.escapade.fpu.x87.math.TemporaryReal.biasedExponent;
import static dev.escapade.fpu.x87.math.TemporaryReal.integerBitExponent;
import static dev.escapade.fpu.x87.math.TemporaryReal.isDenormal;
import static dev.escapade.fpu.x87.math.TemporaryReal.isFinite;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNegative;
import static dev.escapade.fpu.x87.math.TemporaryReal.isUnnormalized;
import static dev.escapade.fpu.x87.math.TemporaryReal.isZero;
import static dev.escapade.softfloat.Flags.DENORMAL_OPERAND;
import static dev.escapade.softfloat.Flags.INEXACT;
import static dev.escapade.softfloat.Flags.INVALID;
import static dev.escapade.softfloat.Flags.UNDERFLOW;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.SoftFloat;

/** The loads and stores of the 8087 and 287, which normalize nothing and pass NaNs on in silence. */
public final class EarlyConversions {
    private final EarlyRounder rounder;

    EarlyConversions(EarlyRounder rounder) {
        this.rounder = rounder;
    }

    /** Widens a short or long real. A denormal signals, and becomes the unnormal with the same digits. */
    public Bits load(Format format, long bits) {
        boolean negative = format.isNegative(bits);
        int exponent = format.exponent(bits);
        long fraction = format.fraction(bits) << (63 - format.fractionBits());
        if (exponent == 0) {
            rounder.flags |= fraction == 0 ? 0 : DENORMAL_OPERAND;
            return TemporaryReal.of(negative, fraction == 0 ? 0 : BIAS + 1 - format.bias(), fraction);
        }
        int biased = exponent > 2 * format.bias() ? SPECIAL_EXPONENT : exponent - format.bias() + BIAS;
        return TemporaryReal.of(negative, biased, INTEGER_BIT | fraction);
    }

    /** FLD of a temporary real, which signals a denormal too. */
    public Bits load(Bits value) {
        rounder.flags |= isDenormal(value) ? DENORMAL_OPERAND : 0;
        return value;
    }

    /**
     * Narrows to a short or long real. An unnormal is invalid unless it fits a denormal's place, at the format's least
     * exponent or below.
     */
    public long store(Format format, Bits value) {
        if (!isFinite(value) || isZero(value)) {
            return pack(format, value);
        }
        int exponent = integerBitExponent(value);
        if (isUnnormalized(value) && exponent > 1 - format.bias()) {
            rounder.flags |= INVALID;
            return pack(format, INDEFINITE);
        }
        if (isUnnormalized(value)) {
            rounder.flags |= UNDERFLOW;
        }
        return pack(format, rounder.round(format, rounder.widen(value), exponent));
    }

    /** FIST, and the digits of FBSTP. The operand must be normalized or a true zero. */
    public long toInteger(Bits value, int width) {
        SoftFloat unit = rounder.unit(rounder.rounding);
        long integer = unit.toInteger(EXTENDED80, value, width);
        if (isUnnormalized(value) || isDenormal(value) || (unit.flags() & INVALID) != 0) {
            rounder.flags |= INVALID;
            return -1L << (width - 1);
        }
        rounder.flags |= unit.flags() & INEXACT;
        return integer;
    }

    /** Chops the fields of a value that is already in the format's range. */
    private static long pack(Format format, Bits value) {
        int exponent = value.low() < 0 ? Math.max(biasedExponent(value) - BIAS + format.bias(), 0) : 0;
        long field = isFinite(value) ? exponent : 2L * format.bias() + 1;
        long fraction = (value.low() << 1) >>> (Long.SIZE - format.fractionBits());
        return format.withSign((field << format.fractionBits()) | fraction, isNegative(value));
    }
}
