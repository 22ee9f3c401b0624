package dev.escapade.softfloat;

/** Steps of unsigned arithmetic on numbers that span several 64-bit words. */
final class Words {
    private Words() {}

    /** The carry, 0 or 1, out of the addition that gave {@code sum}, whether or not a carry went in. */
    static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }

    static long multiplyHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
    }

    /** The upper word of the pair after a shift by 0 to 63. */
    static long shiftLeft(long upper, long lower, int count) {
        return upper << count | lower >>> 1 >>> (63 - count);
    }

    /** The lower word of the pair after a shift by 0 to 63. */
    static long shiftRight(long upper, long lower, int count) {
        return lower >>> count | upper << 1 << (63 - count);
    }
}
