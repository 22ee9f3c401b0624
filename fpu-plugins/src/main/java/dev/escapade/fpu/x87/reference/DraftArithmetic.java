package dev.escapade.fpu.x87.reference;

import static dev.escapade.fpu.x87.state.StatusWord.C0;
import static dev.escapade.fpu.x87.state.StatusWord.C1;
import static dev.escapade.fpu.x87.state.StatusWord.C2;
import static dev.escapade.fpu.x87.state.StatusWord.C3;
import static dev.escapade.softfloat.Format.EXTENDED80;

import dev.escapade.fpu.x87.isa.Constants;
import dev.escapade.fpu.x87.isa.DataType;
import dev.escapade.fpu.x87.isa.Operation;
import dev.escapade.fpu.x87.math.EarlyArithmetic;
import dev.escapade.fpu.x87.state.ControlWord;
import dev.escapade.fpu.x87.state.Registers;
import dev.escapade.fpu.x87.state.StatusWord;
import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Flags;
import dev.escapade.softfloat.Relation;

/** The arithmetic of the 8087 and 287, which is that of the draft standard: {@link EarlyArithmetic} in the chip. */
final class DraftArithmetic extends StandardArithmetic {
    private final EarlyArithmetic early = new EarlyArithmetic();
    private final ControlWord control;
    private final StatusWord status;

    DraftArithmetic(Unit unit, Registers registers) {
        super(unit);
        control = registers.control;
        status = registers.status;
    }

    @Override
    public Bits load(DataType type, Bits memory) {
        return switch (type) {
            case EXTENDED -> report(begin().conversions().load(memory));
            case SINGLE, DOUBLE -> report(begin().conversions().load(formatOf(type), memory.low()));
            default -> super.load(type, memory);
        };
    }

    @Override
    public Bits operand(DataType type, Bits memory) {
        return load(type, memory);
    }

    @Override
    public Bits store(DataType type, Bits value) {
        return switch (type) {
            case EXTENDED -> value;
            case SINGLE, DOUBLE -> Bits.of(report(begin().conversions().store(formatOf(type), value)));
            case PACKED_DECIMAL -> packed(value, report(begin().conversions().toInteger(value, Long.SIZE)));
            default -> Bits.of(report(begin().conversions().toInteger(value, Byte.SIZE * type.bytes())));
        };
    }

    @Override
    public Bits add(Bits a, Bits b) {
        return report(begin().add(a, b));
    }

    @Override
    public Bits subtract(Bits a, Bits b) {
        return report(begin().subtract(a, b));
    }

    @Override
    public Bits multiply(Bits a, Bits b) {
        return report(begin().multiply(a, b));
    }

    @Override
    public Bits divide(Bits a, Bits b) {
        return report(begin().divide(a, b));
    }

    @Override
    public Bits squareRoot(Bits a) {
        return report(begin().squareRoot(a));
    }

    @Override
    public Bits roundToInteger(Bits a) {
        return report(begin().roundToIntegral(a));
    }

    @Override
    public Bits scale(Bits a, Bits power) {
        return report(begin().scale(a, power));
    }

    @Override
    public Two extract(Bits a) {
        return report(new Two(begin().extractExponent(a), early.extractSignificand(a)));
    }

    /** Condition bits that the quotient does not reach keep an earlier value (8087 data sheet, table 4b). */
    @Override
    public Remainder remainder(Bits a, Bits b, boolean nearest) {
        EarlyArithmetic.Remainder step = report(begin().remainder(a, b));
        if (!step.complete()) {
            return new Remainder(step.value(), 4 * bit(C0) + 2 * bit(C3) + bit(C1), false);
        }
        long quotient = step.quotient();
        int stale = (quotient >>> 2 == 0 ? 4 * bit(C3) : 0) + (quotient >>> 1 == 0 ? 2 * bit(C1) : 0);
        return new Remainder(step.value(), (int) quotient | stale, true);
    }

    /** C1 stays as it is (8087 data sheet, table 4a). */
    @Override
    public Relation compare(Bits a, Bits b, boolean signalling) {
        unit.raise(bit(C1) * Flags.ROUNDED_UP);
        return report(begin().compare(a, b));
    }

    @Override
    public int examine(Bits a) {
        return switch (EXTENDED80.classify(a)) {
            case PSEUDO_NAN -> C0;
            case PSEUDO_INFINITY -> C2 | C0;
            default -> super.examine(a);
        };
    }

    @Override
    public Bits transcendental(Operation operation, Bits st0, Bits st1) {
        return report(
                switch (operation) {
                    case F2XM1 -> begin().transcendentals().exp2MinusOne(st0);
                    case FYL2X -> begin().transcendentals().yLog2X(st1, st0);
                    case FYL2XP1 -> begin().transcendentals().yLog2XPlusOne(st1, st0);
                    default -> begin().transcendentals().arctangent(st1, st0);
                });
    }

    @Override
    public Two twoFunctions(Operation operation, Bits angle) {
        return new Two(report(begin().transcendentals().tangent(angle)), Constants.ONE);
    }

    @Override
    public boolean isOutOfRange(Bits angle) {
        return false;
    }

    private int bit(int condition) {
        return (status.get() & condition) != 0 ? 1 : 0;
    }

    private EarlyArithmetic begin() {
        early.begin(soft.rounding(), control.precision(), (control.get() & ControlWord.AFFINE) != 0, traps());
        return early;
    }

    /** An unmasked denormal operand takes precedence over every other exception. */
    private <T> T report(T result) {
        unit.raise(early.flags());
        if ((unit.flags() & traps() & Flags.DENORMAL_OPERAND) != 0) {
            unit.withdraw(Flags.EXCEPTIONS);
        }
        return result;
    }

    private int traps() {
        return StatusWord.toFlags(control.unmasked());
    }
}
