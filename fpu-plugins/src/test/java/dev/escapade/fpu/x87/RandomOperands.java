package dev.escapade.fpu.x87;

import dev.escapade.softfloat.Bits;
import java.math.BigInteger;
import java.util.Random;

/** Seeded 80-bit numbers that crowd around ties, cancellation, powers of two and the edges of every range. */
final class RandomOperands {
    private static final int BIAS = 16383;
    private static final int[] EDGES = {
        -16382, -1074, -1022, -1011, -968, -935, -900, -511, -450, -149, -126, -64, -40, 15, 31, 51, 63, 127, 511, 1023,
        16383
    };

    private final Random random;
    private Bits last = new Bits(BIAS, Long.MIN_VALUE);

    RandomOperands(Random random) {
        this.random = random;
    }

    /** A number that is often close to the one before it, or to its reciprocal or its square. */
    Bits next(boolean wild) {
        int exponent = (int) last.high() & 0x7FFF;
        long sign = random.nextInt(2) << 15;
        boolean related = last.low() < 0 && Math.abs(exponent - BIAS) < (wild ? 2000 : 60);
        last = switch (random.nextInt(related ? 16 : 10)) {
            case 0 -> wild ? special(sign) : new Bits(sign, 0);
            case 1, 2, 3 -> number(sign, wild ? around(EDGES[random.nextInt(EDGES.length)], 2) : around(0, 66));
            case 10 -> new Bits(sign | exponent, last.low());
            case 11 -> new Bits(sign | exponent, (last.low() + (around(0, 2) << random.nextInt(13))) | Long.MIN_VALUE);
            case 12 -> number(sign, exponent - BIAS + around(0, 130));
            case 13 -> fromInteger(sign, significand().pow(2));
            case 14 -> fromInteger(sign, significand().multiply(BigInteger.valueOf(1 + random.nextInt(100))));
            case 15 -> fromInteger(sign, BigInteger.ONE.shiftLeft(128).divide(significand()));
            default -> number(sign, around(0, 3));
        };
        return last;
    }

    private Bits special(long sign) {
        return switch (random.nextInt(6)) {
            case 0 -> new Bits(sign, 0);
            case 1, 2 -> new Bits(sign | 0x7FFF, Long.MIN_VALUE);
            default -> new Bits(sign | new int[] {0, BIAS, 0x7FFF}[random.nextInt(3)], pattern());
        };
    }

    private Bits number(long sign, int exponent) {
        return new Bits(sign | ((exponent + BIAS) & 0x7FFF), pattern() | Long.MIN_VALUE);
    }

    private long pattern() {
        int shift = random.nextInt(64);
        return switch (random.nextInt(12)) {
            case 0 -> 0;
            case 1 -> -1L >>> shift;
            case 2 -> -1L << shift;
            case 3 -> (1L << shift) | (1L << random.nextInt(64));
            case 4 -> ~(1L << shift);
            case 5, 6 -> random.nextLong() << shift;
            case 7 -> random.nextLong() << 11;
            case 8 -> (((random.nextLong() << 1) | 1) << (random.nextBoolean() ? 10 : 39)) + around(0, 1);
            default -> random.nextLong();
        };
    }

    private BigInteger significand() {
        return new BigInteger(Long.toUnsignedString(last.low()));
    }

    private Bits fromInteger(long sign, BigInteger value) {
        return new Bits(
                sign | (BIAS + around(0, 2)),
                value.shiftRight(value.bitLength() - 64).longValue());
    }

    private int around(int centre, int spread) {
        return centre + random.nextInt(2 * spread + 1) - spread;
    }
}
