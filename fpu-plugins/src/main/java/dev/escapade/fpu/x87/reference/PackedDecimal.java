package dev.escapade.fpu.x87.reference;

import dev.escapade.softfloat.Bits;

/** Eighteen decimal digits, two to a byte with the least significant first, and a byte that holds the sign. */
final class PackedDecimal {
    static final long LARGEST = 999_999_999_999_999_999L;

    private static final int DIGITS = 18;
    private static final int LOW_DIGITS = 16;
    private static final int SIGN = 0x8000;

    private PackedDecimal() {}

    static boolean isNegative(Bits packed) {
        return (packed.high() & SIGN) != 0;
    }

    /** Digits above nine are not checked: they count at their binary value. */
    static long magnitude(Bits packed) {
        long value = 0;
        for (int place = DIGITS - 1; place >= 0; place--) {
            value = value * 10 + ((place < LOW_DIGITS ? packed.low() : packed.high()) >>> (4 * place) & 0xF);
        }
        return value;
    }

    static Bits of(boolean negative, long magnitude) {
        long[] words = {0, negative ? SIGN : 0};
        long rest = magnitude;
        for (int place = 0; place < DIGITS; place++) {
            words[place / LOW_DIGITS] |= (rest % 10) << (4 * place);
            rest /= 10;
        }
        return new Bits(words[1], words[0]);
    }
}
