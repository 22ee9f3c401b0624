package dev.escapade.fpu.x87.math;

import static dev.escapade.fpu.x87.isa.Constants.INDEFINITE;
import static dev.escapade.fpu.x87.math.EarlyRounder.NORMALIZED;
import static dev.escapade.fpu.x87.math.TemporaryReal.BIAS;
import static dev.escapade.fpu.x87.math.TemporaryReal.exponent;
import static dev.escapade.fpu.x87.math.TemporaryReal.infinity;
import static dev.escapade.fpu.x87.math.TemporaryReal.integerBitExponent;
import static dev.escapade.fpu.x87.math.TemporaryReal.isDenormal;
import static dev.escapade.fpu.x87.math.TemporaryReal.isFinite;
import static dev.escapade.fpu.x87.math.TemporaryReal.isInfinite;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNaN;
import static dev.escapade.fpu.x87.math.TemporaryReal.isNegative;
import static dev.escapade.fpu.x87.math.TemporaryReal.isUnnormalized;
import static dev.escapade.fpu.x87.math.TemporaryReal.isZero;
import static dev.escapade.fpu.x87.math.TemporaryReal.withSign;
import static dev.escapade.fpu.x87.math.TemporaryReal.zero;
import static dev.escapade.softfloat.Flags.DENORMAL_OPERAND;
import static dev.escapade.softfloat.Flags.DIVIDE_BY_ZERO;
import static dev.escapade.softfloat.Flags.INEXACT;
import static dev.escapade.softfloat.Flags.INVALID;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.Relation;
import dev.escapade.softfloat.Rounding;
import dev.escapade.softfloat.SoftFloat;

/**
 * The arithmetic of the 8087 and 287 on 80-bit encodings: projective infinity, unnormal operands and results, and NaNs
 * that all signal. Intel's 80287 manual gives the outcomes (tables 1-9 to 1-17), and sections 2.6 to 2.11 of Coonen's
 * draft standard give the steps.
 */
public final class EarlyArithmetic {
    private final EarlyRounder rounder = new EarlyRounder();
    private final EarlyConversions conversions = new EarlyConversions(rounder);
    private final EarlyTranscendentals transcendentals = new EarlyTranscendentals(rounder);
    private Format precision = EXTENDED80;
    private boolean affine;

    /**
     * What FPREM leaves.
     *
     * @param quotient the low bits of the quotient's magnitude
     * @param complete whether the value is less than the modulus
     */
    public record Remainder(Bits value, long quotient, boolean complete) {}

    /** Takes the control word's choices for the next instruction, and lowers the flags. */
    public void begin(Rounding rounding, int precisionBits, boolean affineInfinity, int traps) {
        rounder.rounding = rounding;
        rounder.traps = traps;
        rounder.flags = 0;
        precision = EXTENDED80.withPrecision(precisionBits);
        affine = affineInfinity;
    }

    /** The soft-float flags raised since {@link #begin}. */
    public int flags() {
        return rounder.flags;
    }

    /** The loads and stores, which share these modes and flags. */
    public EarlyConversions conversions() {
        return conversions;
    }

    /** The transcendental instructions, which share these modes and flags. */
    public EarlyTranscendentals transcendentals() {
        return transcendentals;
    }

    /** FADD. The operand with the larger exponent decides whether the sum is normalized. */
    public Bits add(Bits a, Bits b) {
        if (hasNaN(a, b)) {
            return largerNaN(a, b);
        }
        if (isInfinite(a) && isInfinite(b) && !(affine && isNegative(a) == isNegative(b))) {
            return invalid();
        }
        if (isInfinite(a) || isInfinite(b)) {
            return isInfinite(a) ? a : b;
        }
        int exponent = Math.max(integerBitExponent(a), integerBitExponent(b));
        boolean normalizes = leads(a, exponent) || leads(b, exponent) || (isZero(a) && isZero(b));
        return rounded(SoftFloat::add, a, b, normalizes ? NORMALIZED : exponent);
    }

    /** FSUB. */
    public Bits subtract(Bits a, Bits b) {
        return add(a, isNaN(b) ? b : withSign(b, !isNegative(b)));
    }

    /** FMUL. The product is never shifted to the left. */
    public Bits multiply(Bits a, Bits b) {
        if (hasNaN(a, b)) {
            return largerNaN(a, b);
        }
        boolean negative = isNegative(a) != isNegative(b);
        boolean vanishes = isZero(a) || isZero(b);
        if (isInfinite(a) || isInfinite(b)) {
            return vanishes ? invalid() : infinity(negative);
        }
        return vanishes
                ? zero(negative)
                : rounded(SoftFloat::multiply, a, b, integerBitExponent(a) + integerBitExponent(b));
    }

    /** FDIV. The divisor must be normalized, and the quotient is shifted to the left by one bit at most. */
    public Bits divide(Bits a, Bits b) {
        if (hasNaN(a, b)) {
            return largerNaN(a, b);
        }
        boolean negative = isNegative(a) != isNegative(b);
        if (isUnnormalized(b) || (isInfinite(a) && isInfinite(b))) {
            return invalid();
        }
        if (isInfinite(a)) {
            return infinity(negative);
        }
        if (isZero(b)) {
            rounder.flags |= a.low() == 0 ? 0 : DIVIDE_BY_ZERO;
            return a.low() == 0 ? invalid() : infinity(negative);
        }
        return isZero(a) || isInfinite(b)
                ? zero(negative)
                : rounded(SoftFloat::divide, a, b, integerBitExponent(a) - integerBitExponent(b) - 1);
    }

    /** FSQRT. The operand must be normalized, and projective infinity has no root. */
    public Bits squareRoot(Bits a) {
        if (hasNaN(a, a) || isZero(a)) {
            return a;
        }
        if (isNegative(a) || isUnnormalized(a) || (isInfinite(a) && !affine)) {
            return invalid();
        }
        return isInfinite(a) ? a : rounded((unit, format, x, unused) -> unit.squareRoot(format, x), a, a, NORMALIZED);
    }

    /** FCOM and FTST. Projective infinity equals itself, whatever the signs, and compares with nothing else. */
    public Relation compare(Bits a, Bits b) {
        if (hasNaN(a, b)) {
            return Relation.UNORDERED;
        }
        if ((isUnnormalized(a) && a.low() != 0) || (isUnnormalized(b) && b.low() != 0)) {
            rounder.flags |= DENORMAL_OPERAND;
        }
        if (affine || (isFinite(a) && isFinite(b))) {
            return rounder.unit.compare(EXTENDED80, a, b, false);
        }
        rounder.flags |= isInfinite(a) == isInfinite(b) ? 0 : INVALID;
        return isInfinite(a) == isInfinite(b) ? Relation.EQUAL : Relation.UNORDERED;
    }

    /** FPREM, which finds 64 bits of the quotient at most. The modulus must be normalized; the result always is. */
    public Remainder remainder(Bits a, Bits modulus) {
        if (hasNaN(a, modulus)) {
            return new Remainder(largerNaN(a, modulus), 0, true);
        }
        if (isInfinite(a) || isZero(modulus) || isUnnormalized(modulus)) {
            return new Remainder(invalid(), 0, true);
        }
        if (isInfinite(modulus)) {
            return new Remainder(a, 0, true);
        }
        SoftFloat unit = rounder.unit;
        int excess = a.low() == 0 ? 0 : Math.max(exponent(a) - exponent(modulus) - 63, 0);
        Bits divisor = unit.scale(EarlyRounder.WIDE, rounder.widen(modulus), excess);
        Bits rest = unit.truncatedRemainder(EarlyRounder.WIDE, rounder.widen(a), divisor);
        return new Remainder(rounder.round(EXTENDED80, rest, NORMALIZED), unit.quotientBits(), excess == 0);
    }

    /** FRNDINT, whose result is normalized. */
    public Bits roundToIntegral(Bits a) {
        if (!isFinite(a)) {
            rounder.flags |= isNaN(a) ? INVALID : 0;
            return a;
        }
        Bits whole = rounder.unit(rounder.rounding).roundToIntegral(EarlyRounder.WIDE, rounder.widen(a));
        rounder.flags |= rounder.unit.flags() & INEXACT;
        return rounder.round(EXTENDED80, whole, NORMALIZED);
    }

    /** FSCALE, which only adds to the exponent. A power beyond 16 bits gives the indefinite, and no exception. */
    public Bits scale(Bits a, Bits power) {
        if (isNaN(a) || isNaN(power)) {
            rounder.flags |= INVALID;
            return largerNaN(a, power);
        }
        if (isZero(a)) {
            return a;
        }
        if (isInfinite(power)) {
            return invalid();
        }
        if (isInfinite(a)) {
            return a;
        }
        SoftFloat unit = rounder.unit(Rounding.TOWARD_ZERO);
        int count = (int) unit.toInteger(EXTENDED80, power, Short.SIZE);
        if ((unit.flags() & INVALID) != 0) {
            return INDEFINITE;
        }
        Bits scaled = unit.scale(EarlyRounder.WIDE, rounder.widen(a), count);
        return rounder.round(EXTENDED80, scaled, integerBitExponent(a) + count);
    }

    /** The exponent that FXTRACT leaves in ST(1): that of the integer bit, set or not. */
    public Bits extractExponent(Bits a) {
        return isZero(a) || !isFinite(a)
                ? extractSignificand(a)
                : rounder.unit.fromInteger(EXTENDED80, Bits.signExtended(integerBitExponent(a)));
    }

    /** The significand that FXTRACT leaves in ST(0). */
    public Bits extractSignificand(Bits a) {
        if (!isFinite(a)) {
            rounder.flags |= INVALID;
            return isNaN(a) ? a : INDEFINITE;
        }
        return isZero(a) ? a : TemporaryReal.of(isNegative(a), BIAS, a.low());
    }

    /** Signals what the operands of an arithmetic instruction call for, and tells whether one is a NaN. */
    private boolean hasNaN(Bits a, Bits b) {
        boolean found = isNaN(a) || isNaN(b);
        rounder.flags |= (isDenormal(a) || isDenormal(b) ? DENORMAL_OPERAND : 0) | (found ? INVALID : 0);
        return found;
    }

    private static Bits largerNaN(Bits a, Bits b) {
        return !isNaN(b) || (isNaN(a) && Long.compareUnsigned(a.low(), b.low()) >= 0) ? a : b;
    }

    /** Whether the operand is still normalized once it is aligned to this exponent. */
    private static boolean leads(Bits operand, int exponent) {
        return operand.low() < 0 && integerBitExponent(operand) == exponent;
    }

    private Bits rounded(EarlyRounder.Operation operation, Bits a, Bits b, int leastExponent) {
        return rounder.round(precision, rounder.preliminary(operation, a, b), leastExponent);
    }

    private Bits invalid() {
        rounder.flags |= INVALID;
        return INDEFINITE;
    }
}
