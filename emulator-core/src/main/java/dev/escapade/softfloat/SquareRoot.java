package dev.escapade.softfloat;

/** Square roots: the host guesses, Newton's steps lengthen the guess, and the exact remainder corrects it. */
final class SquareRoot {
    /** Few enough that a guess made with 53 bits is off by one at most. */
    private static final int GUESS_BITS = 48;

    private static final int STEP_BITS = 40;

    private SquareRoot() {}

    /** Replaces a positive value of up to {@code precision} bits by its root, with guard bits and a sticky bit. */
    static void extract(Unpacked value, int precision) {
        int length = GUESS_BITS;
        Bits root = Bits.of((long) Math.sqrt(radicand(value, length).approximate()));
        while (length < precision + 2) {
            int bits = Math.min(STEP_BITS, precision + 2 - length);
            double correction = remainder(value, length, root).approximate() / (2 * root.approximate());
            root = root.shiftLeft(bits).plus(Bits.signExtended((long) (correction * (double) (1L << bits))));
            length += bits;
        }
        while (remainder(value, length, root).isNegative()) {
            root = root.minus(Bits.ONE);
        }
        while (!remainder(value, length, root.plus(Bits.ONE)).isNegative()) {
            root = root.plus(Bits.ONE);
        }
        value.set(
                root,
                (value.exponent >> 1) - (length - 1),
                !remainder(value, length, root).isZero());
    }

    /** Both terms may overflow, but their difference is a small multiple of the root. */
    private static Bits remainder(Unpacked value, int length, Bits root) {
        return radicand(value, length).minus(root.times(root));
    }

    /** The low 128 bits of the value, scaled by a power of four so that its root has {@code length} bits. */
    private static Bits radicand(Unpacked value, int length) {
        int shift = 2 * (length - 1) + (value.exponent & 1) - (Bits.SIZE - 1);
        return value.significand.upperHalf().shiftLeft(Math.max(shift, 0)).shiftRight(Math.max(-shift, 0));
    }
}
