package dev.escapade.softfloat;

/**
 * Long division of significands. The host's division guesses each digit, and the exact remainder corrects it.
 *
 * @param quotient the low 128 bits of the quotient
 * @param remainder what is left, less than the divisor
 */
record Division(Bits quotient, Bits remainder) {
    /** Few enough that a guess made with 53 bits is off by one at most. */
    private static final int DIGIT_BITS = 48;

    /** Divides {@code dividend * 2^shift}. The divisor is below 2^120, and the dividend is below twice the divisor. */
    static Division of(Bits dividend, Bits divisor, int shift) {
        double reciprocal = 1 / divisor.approximate();
        Bits quotient = Bits.ZERO;
        Bits remainder = dividend;
        int left = shift;
        do {
            int bits = Math.min(left, DIGIT_BITS);
            Bits digit = Bits.signExtended((long) (remainder.approximate() * reciprocal * (double) (1L << bits)));
            // Both terms overflow, but their difference is small. If it is out of range, the next digit makes up.
            remainder = remainder.shiftLeft(bits).minus(divisor.times(digit));
            quotient = quotient.shiftLeft(bits).plus(digit);
            left -= bits;
        } while (left > 0);
        while (remainder.isNegative()) {
            remainder = remainder.plus(divisor);
            quotient = quotient.minus(Bits.ONE);
        }
        while (remainder.compareUnsigned(divisor) >= 0) {
            remainder = remainder.minus(divisor);
            quotient = quotient.plus(Bits.ONE);
        }
        return new Division(quotient, remainder);
    }
}
