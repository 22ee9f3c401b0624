package dev.escapade.sparc;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;
import dev.escapade.ir.IntRegister;
import dev.escapade.ir.Mode;
import dev.escapade.ir.State;

/**
 * The icc, kept as the operands of the instruction that set them. What it did with them is a mode, so a branch
 * compiles to one comparison of those operands wherever it stands.
 */
final class ConditionCodes {
    static final int N = 8;
    static final int Z = 4;
    static final int V = 2;
    static final int C = 1;

    private enum Producer {
        /** A logical result counts as itself less zero, which keeps most code in this one mode. */
        SUBTRACT,
        ADD,
        /** The left operand holds the four bits. */
        BITS
    }

    private final Mode producer;
    private final IntRegister left;
    private final IntRegister right;

    ConditionCodes(State state) {
        producer = state.declareMode("icc_producer", 2);
        left = state.declareInt("icc_left");
        right = state.declareInt("icc_right");
        set(0);
    }

    int get() {
        Producer kind = Producer.values()[producer.get()];
        if (kind == Producer.BITS) {
            return left.get();
        }
        int sign = kind == Producer.ADD ? 1 : -1;
        long signed = left.get() + sign * (long) right.get();
        long unsigned = left.read() + sign * right.read();
        int result = (int) signed;
        return (result < 0 ? N : 0) | (result == 0 ? Z : 0) | (signed != result ? V : 0) | (int) (unsigned >>> 32 & C);
    }

    void set(int bits) {
        // The usual mode can say this much, and code that starts in it is compiled once less.
        producer.set((bits == 0 ? Producer.SUBTRACT : Producer.BITS).ordinal());
        left.set(bits == 0 ? 1 : bits);
        right.set(0);
    }

    /** The codes as one instruction finds and leaves them. */
    final class View {
        private final Code code;
        private final Producer kind;

        View(Code code) {
            this.code = code;
            this.kind = Producer.values()[code.get(producer)];
        }

        void setBySubtraction(I32 minuend, I32 subtrahend) {
            produce(Producer.SUBTRACT, minuend, subtrahend);
        }

        void setByAddition(I32 augend, I32 addend) {
            produce(Producer.ADD, augend, addend);
        }

        /** Sets N and Z, and clears V and C. */
        void setByResult(I32 result) {
            setBySubtraction(result, code.constant(0));
        }

        void set(I32 result, Bool overflow, Bool carry) {
            setBits(pack(result.isNegative(), result.isZero(), overflow, carry));
        }

        void setBits(I32 bits) {
            produce(Producer.BITS, bits, code.constant(0));
        }

        I32 bits() {
            return kind == Producer.BITS ? left() : pack(negative(), zero(), overflow(), carry());
        }

        /** The test that the cond field of a Bicc or a Ticc names (V8 manual, B.21). */
        Bool test(int cond) {
            boolean compared = kind == Producer.SUBTRACT;
            Bool holds = switch (cond & 7) {
                case 0 -> code.constant(false);
                case 1 -> zero();
                case 2 -> compared ? right().lessThan(left()).not() : zero().or(less());
                case 3 -> less();
                case 4 -> compared ? right().below(left()).not() : carry().or(zero());
                case 5 -> carry();
                case 6 -> negative();
                default -> overflow();
            };
            return cond < 8 ? holds : holds.not();
        }

        /** N xor V. */
        Bool less() {
            return switch (kind) {
                case SUBTRACT -> left().lessThan(right());
                case ADD -> left().signed().add(right().signed()).lessThan(code.constant(0L));
                case BITS -> left().xor(left().shiftLeft(2)).hasAny(N);
            };
        }

        Bool carry() {
            return switch (kind) {
                case SUBTRACT -> left().below(right());
                case ADD -> result().below(left());
                case BITS -> left().hasAny(C);
            };
        }

        private Bool negative() {
            return kind == Producer.BITS ? left().hasAny(N) : result().isNegative();
        }

        private Bool zero() {
            return kind == Producer.BITS ? left().hasAny(Z) : result().isZero();
        }

        private Bool overflow() {
            return kind == Producer.BITS
                    ? left().hasAny(V)
                    : overflows(left(), kind == Producer.ADD ? right() : right().not(), result());
        }

        private I32 result() {
            return kind == Producer.ADD ? left().add(right()) : left().subtract(right());
        }

        private I32 left() {
            return code.get(left);
        }

        private I32 right() {
            return code.get(right);
        }

        private void produce(Producer next, I32 first, I32 second) {
            code.set(producer, next.ordinal());
            code.set(left, first);
            code.set(right, second);
        }
    }

    /** Whether a sum has the wrong sign. A subtrahend is passed inverted. */
    static Bool overflows(I32 augend, I32 addend, I32 sum) {
        return augend.xor(sum).and(addend.xor(sum)).isNegative();
    }

    private static I32 pack(Bool negative, Bool zero, Bool overflow, Bool carry) {
        return negative.select(N, 0)
                .or(zero.select(Z, 0))
                .or(overflow.select(V, 0))
                .or(carry.select(C, 0));
    }
}
