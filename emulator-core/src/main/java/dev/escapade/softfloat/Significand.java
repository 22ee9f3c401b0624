package dev.escapade.softfloat;

/** A mutable unsigned integer of 256 bits: room for the exact product of any two operands, and for a carry. */
final class Significand {
    private long word3;
    private long word2;
    private long word1;
    private long word0;

    void set(Bits upperHalf, boolean sticky) {
        word3 = upperHalf.high();
        word2 = upperHalf.low();
        word1 = 0;
        word0 = sticky ? 1 : 0;
    }

    /** The upper 128 bits, the last of them set if any lower one is. */
    Bits upperHalf() {
        return new Bits(word3, word2 | ((word1 | word0) != 0 ? 1 : 0));
    }

    boolean isZero() {
        return (word3 | word2 | word1 | word0) == 0;
    }

    /** Shifts a number other than zero left until its top bit is set, and says by how much. */
    int normalise() {
        int skipped = 0;
        while (word3 == 0) {
            word3 = word2;
            word2 = word1;
            word1 = word0;
            word0 = 0;
            skipped += 64;
        }
        int count = Long.numberOfLeadingZeros(word3);
        word3 = Words.shiftLeft(word3, word2, count);
        word2 = Words.shiftLeft(word2, word1, count);
        word1 = Words.shiftLeft(word1, word0, count);
        word0 <<= count;
        return skipped + count;
    }

    /** Shifts right, and sets the last bit if a set bit is lost. */
    void shiftRightSticky(int distance) {
        long lost = 0;
        int count = Math.min(distance, 256);
        while (count >= 64) {
            lost |= word0;
            word0 = word1;
            word1 = word2;
            word2 = word3;
            word3 = 0;
            count -= 64;
        }
        lost |= Words.shiftRight(word0, 0, count);
        word0 = Words.shiftRight(word1, word0, count) | (lost != 0 ? 1 : 0);
        word1 = Words.shiftRight(word2, word1, count);
        word2 = Words.shiftRight(word3, word2, count);
        word3 >>>= count;
    }

    /** Adds or subtracts modulo 2^256. */
    void add(Significand other, boolean subtract) {
        long invert = subtract ? -1 : 0;
        add(other.word3 ^ invert, other.word2 ^ invert, other.word1 ^ invert, other.word0 ^ invert, -invert);
    }

    /** Becomes the product of the two upper halves. */
    void multiply(Significand other) {
        long high = word3;
        long low = word2;
        word3 = Words.multiplyHigh(high, other.word3);
        word2 = high * other.word3;
        word1 = 0;
        word0 = 0;
        if ((low | other.word2) != 0) {
            add(0, Words.multiplyHigh(high, other.word2), high * other.word2, 0, 0);
            add(0, Words.multiplyHigh(low, other.word3), low * other.word3, 0, 0);
            add(0, 0, Words.multiplyHigh(low, other.word2), low * other.word2, 0);
        }
    }

    int compareTo(Significand other) {
        if (word3 != other.word3) {
            return Long.compareUnsigned(word3, other.word3);
        }
        if (word2 != other.word2) {
            return Long.compareUnsigned(word2, other.word2);
        }
        return word1 != other.word1
                ? Long.compareUnsigned(word1, other.word1)
                : Long.compareUnsigned(word0, other.word0);
    }

    private void add(long addend3, long addend2, long addend1, long addend0, long carry) {
        long sum0 = word0 + addend0 + carry;
        long sum1 = word1 + addend1 + Words.carry(word0, addend0, sum0);
        long sum2 = word2 + addend2 + Words.carry(word1, addend1, sum1);
        word3 += addend3 + Words.carry(word2, addend2, sum2);
        word2 = sum2;
        word1 = sum1;
        word0 = sum0;
    }
}
