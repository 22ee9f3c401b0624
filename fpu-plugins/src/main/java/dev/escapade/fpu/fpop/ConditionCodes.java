package dev.escapade.fpu.fpop;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.LongRegister;
import dev.escapade.ir.PureFunction;
import dev.escapade.ir.Real;
import dev.escapade.ir.State;
import dev.escapade.softfloat.Relation;
import java.util.List;

/** FSR.fcc, kept as two doubles that compare as it says. A branch is then one comparison, wherever it stands. */
final class ConditionCodes {
    /** The relations in the order of their codes. */
    static final List<Relation> CODES = List.of(Relation.EQUAL, Relation.LESS, Relation.GREATER, Relation.UNORDERED);

    private static final List<Double> COMPARED_WITH_ZERO = List.of(0.0, -1.0, 1.0, Double.NaN);
    private static final PureFunction CODE_OF = (a, b, c, d) -> codeOf(a, b);
    private static final PureFunction OPERAND_FOR = (code, b, c, d) -> operandFor((int) code);

    private final LongRegister left;
    private final LongRegister right;

    ConditionCodes(State state) {
        left = state.declareLong("fcc_left");
        right = state.declareLong("fcc_right");
    }

    int read() {
        return codeOf(left.read(), right.read());
    }

    void write(int code) {
        left.write(operandFor(code));
        right.write(0);
    }

    I32 read(Code code) {
        return code.apply(CODE_OF, code.get(left), code.get(right)).low();
    }

    void write(Code code, I32 value) {
        code.set(left, code.apply(OPERAND_FOR, value.signed()));
        code.set(right, code.constant(0L));
    }

    void compare(Code code, Real a, Real b) {
        code.set(left, a.toDouble().bits());
        code.set(right, b.toDouble().bits());
    }

    /** The condition of FBfcc. The top bit of {@code cond} negates it. */
    Bool test(Code code, int cond) {
        Real a = code.get(left).asDouble();
        Real b = code.get(right).asDouble();
        Bool holds = switch (cond & 7) {
            case 1 -> a.equalTo(b).not();
            case 2 -> a.lessThan(b).or(b.lessThan(a));
            case 3 -> b.atMost(a).not();
            case 4 -> a.lessThan(b);
            case 5 -> a.atMost(b).not();
            case 6 -> b.lessThan(a);
            case 7 -> a.equalTo(a).and(b.equalTo(b)).not();
            default -> code.constant(false);
        };
        return cond < 8 ? holds : holds.not();
    }

    private static int codeOf(long leftBits, long rightBits) {
        double a = Double.longBitsToDouble(leftBits);
        double b = Double.longBitsToDouble(rightBits);
        return a == b ? 0 : a < b ? 1 : a > b ? 2 : 3;
    }

    private static long operandFor(int code) {
        return Double.doubleToRawLongBits(COMPARED_WITH_ZERO.get(code & 3));
    }
}
