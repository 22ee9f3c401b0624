package dev.escapade.x86;

import static dev.escapade.x86.FlagRecord.ADD;
import static dev.escapade.x86.FlagRecord.LOGIC;
import static dev.escapade.x86.FlagRecord.MULTIPLY;
import static dev.escapade.x86.FlagRecord.MULTIPLY_SIGNED;
import static dev.escapade.x86.FlagRecord.SHIFT_LEFT;
import static dev.escapade.x86.FlagRecord.SHIFT_RIGHT;
import static dev.escapade.x86.FlagRecord.SHIFT_RIGHT_SIGNED;
import static dev.escapade.x86.FlagRecord.SUBTRACT;

import dev.escapade.ir.Bool;
import dev.escapade.ir.Code;
import dev.escapade.ir.I32;

/** A layer of the {@link FlagRecord} that is known at translation, so that conditions can test its operands. */
final class Producer {
    /** Bit n is set when n has an even number of ones. */
    private static final int EVEN_NIBBLES = 0x9669;

    private final Code code;
    private final int operation;
    private final int spare;
    private final I32 left;
    private final I32 right;
    private final Bool carryIn;

    Producer(Code code, int layer, I32 left, I32 right, Bool carryIn) {
        this.code = code;
        this.operation = FlagRecord.operationOf(layer);
        this.spare = FlagRecord.spareOf(layer);
        this.left = left;
        this.right = operation == LOGIC ? code.constant(0) : right;
        this.carryIn = carryIn;
    }

    Bool test(Condition condition) {
        boolean compares = (operation == SUBTRACT || operation == LOGIC)
                && carryIn.toBit().known().orElse(1) == 0;
        return switch (condition) {
            case OVERFLOW -> overflow();
            case BELOW -> carry();
            case EQUAL -> compares ? left.equalTo(right) : result().isZero();
            case BELOW_OR_EQUAL -> compares ? right.below(left).not() : carry().or(result().isZero());
            case SIGN -> result().isNegative();
            case PARITY -> parity();
            case LESS -> compares ? left.lessThan(right) : less();
            case LESS_OR_EQUAL -> compares ? right.lessThan(left).not() : less().or(result().isZero());
        };
    }

    private I32 result() {
        return switch (operation) {
            case ADD -> left.add(right).add(carryIn.toBit().shiftLeft(spare));
            case SUBTRACT -> left.subtract(right).subtract(carryIn.toBit().shiftLeft(spare));
            case SHIFT_LEFT -> left.shiftLeft(1);
            case SHIFT_RIGHT -> left.shiftRight(1).and(-1 << spare);
            case SHIFT_RIGHT_SIGNED -> left.shiftRightSigned(1).and(-1 << spare);
            case MULTIPLY_SIGNED -> left.multiply(right);
            default -> left;
        };
    }

    private Bool carry() {
        return switch (operation) {
            case ADD -> result().below(left).or(carryIn.and(result().equalTo(left)));
            case SUBTRACT -> left.below(right).or(carryIn.and(left.equalTo(right)));
            case SHIFT_LEFT -> left.isNegative();
            case SHIFT_RIGHT, SHIFT_RIGHT_SIGNED -> left.hasAny(1 << spare);
            case MULTIPLY -> right.isZero().not();
            case MULTIPLY_SIGNED ->
                left.signed()
                        .multiply(right.signed())
                        .equalTo(result().signed())
                        .not();
            default -> code.constant(false);
        };
    }

    private Bool overflow() {
        return switch (operation) {
            case ADD -> left.xor(result()).and(right.xor(result())).isNegative();
            case SUBTRACT -> left.xor(right).and(left.xor(result())).isNegative();
            case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_SIGNED ->
                left.xor(result()).isNegative();
            default -> carry();
        };
    }

    private Bool less() {
        return result().shiftRight(Integer.SIZE - 1).equalTo(overflow().toBit()).not();
    }

    private Bool parity() {
        I32 low = result().shiftRight(spare);
        return code.constant(EVEN_NIBBLES)
                .shiftRight(low.xor(low.shiftRight(4)).and(0xF))
                .hasAny(1);
    }
}
