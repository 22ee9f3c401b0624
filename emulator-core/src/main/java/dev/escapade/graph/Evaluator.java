package dev.escapade.graph;

/** The meaning of the pure operations, for the interpreter and for constant folding. */
public final class Evaluator {
    private Evaluator() {}

    /** Applies an operation whose first operand has type {@code from} and whose result has type {@code to}. */
    public static long evaluate(Op op, Type from, Type to, long a, long b, long c) {
        if (from.isFloating() && op != Op.REINTERPRET) {
            return floating(op, to, toDouble(from, a), toDouble(from, b), toDouble(from, c));
        }
        long result = integer(op, from, to, a, b, c);
        return to == Type.INT ? (int) result : result;
    }

    /** Division that is defined for a zero divisor, because an unselected value may still be computed. */
    public static long divide(long dividend, long divisor) {
        return divisor == 0 ? 0 : dividend / divisor;
    }

    /** The remainder that goes with {@link #divide}. */
    public static long remainder(long dividend, long divisor) {
        return divisor == 0 ? dividend : dividend % divisor;
    }

    /** The bits of the {@code type} value nearest to {@code value}. */
    public static long fromDouble(Type type, double value) {
        return switch (type) {
            case INT -> (int) value;
            case LONG -> (long) value;
            case FLOAT -> Float.floatToRawIntBits((float) value);
            default -> Double.doubleToRawLongBits(value);
        };
    }

    private static long integer(Op op, Type from, Type to, long a, long b, long c) {
        boolean word = from == Type.INT;
        return switch (op) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> divide(a, b);
            case REMAINDER -> remainder(a, b);
            case MULTIPLY_HIGH -> Math.multiplyHigh(a, b);
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case SHIFT_LEFT -> word ? (int) a << (int) b : a << b;
            case SHIFT_RIGHT -> word ? (int) a >>> (int) b : a >>> b;
            case SHIFT_RIGHT_SIGNED -> word ? (int) a >> (int) b : a >> b;
            case LEADING_ZEROS -> word ? Integer.numberOfLeadingZeros((int) a) : Long.numberOfLeadingZeros(a);
            case EQUAL -> a == b ? 1 : 0;
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            case NOT -> a ^ 1;
            case SELECT -> a != 0 ? b : c;
            case CONVERT -> fromInteger(to, a);
            case REINTERPRET -> a;
            case HIGH_WORD -> a >> 32;
            case JOIN -> a << 32 | (b & 0xFFFF_FFFFL);
            default -> throw new IllegalArgumentException(op + " of " + from);
        };
    }

    /** Singles are computed as doubles: with more than twice the precision, rounding twice changes nothing. */
    private static long floating(Op op, Type to, double a, double b, double c) {
        return switch (op) {
            case ADD -> fromDouble(to, a + b);
            case SUBTRACT -> fromDouble(to, a - b);
            case MULTIPLY -> fromDouble(to, a * b);
            case DIVIDE -> fromDouble(to, a / b);
            case NEGATE -> fromDouble(to, -a);
            case ABS -> fromDouble(to, Math.abs(a));
            case SQUARE_ROOT -> fromDouble(to, Math.sqrt(a));
            case MULTIPLY_ADD -> fromDouble(to, Math.fma(a, b, c));
            case ROUND -> fromDouble(to, Math.rint(a));
            case FLOOR -> fromDouble(to, Math.floor(a));
            case CEILING -> fromDouble(to, Math.ceil(a));
            case CONVERT -> fromDouble(to, a);
            case EQUAL -> a == b ? 1 : 0;
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            default -> throw new IllegalArgumentException(op + " of a floating-point value");
        };
    }

    private static long fromInteger(Type type, long value) {
        return switch (type) {
            case FLOAT -> Float.floatToRawIntBits((float) value);
            case DOUBLE -> Double.doubleToRawLongBits((double) value);
            default -> value;
        };
    }

    private static double toDouble(Type type, long bits) {
        return type == Type.FLOAT ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
}
