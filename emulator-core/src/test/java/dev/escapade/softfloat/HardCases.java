package dev.escapade.softfloat;

import dev.escapade.softfloat.Oracle.Mode;
import dev.escapade.softfloat.Policy.Tininess;
import dev.escapade.softfloat.Policy.TrappedResults;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/** Draws modes and operands that aim at ties, cancellation, subnormals and overflow. */
final class HardCases {
    private static final List<Layout> LAYOUTS = List.of(
            Layout.of(8, 23),
            Layout.of(11, 52),
            Layout.of(15, 112),
            Layout.extended(64),
            Layout.extended(53),
            Layout.extended(24),
            Layout.of(8, 7),
            Layout.of(17, 64));

    final Random random;
    final Mode mode;
    final Layout layout;

    HardCases(long seed) {
        random = new Random(seed);
        layout = anyLayout();
        mode = new Mode(
                layout,
                oneOf(Rounding.values()),
                oneOf(Tininess.values()),
                oneOf(TrappedResults.values()),
                random.nextBoolean() ? 0 : random.nextInt(32));
    }

    Layout anyLayout() {
        int choice = random.nextInt(LAYOUTS.size() + 2);
        return choice < LAYOUTS.size() ? LAYOUTS.get(choice) : Layout.of(random.nextInt(2, 13), random.nextInt(1, 113));
    }

    /** Up to {@code length} bits: noise, a few runs of ones, or noise that ends early. */
    BigInteger pattern(int length) {
        BigInteger bits = random.nextInt(3) == 0 ? new BigInteger(length, random) : BigInteger.ZERO;
        for (int runs = random.nextInt(4); runs > 0; runs--) {
            int end = oneOf(length, 1, random.nextInt(length + 1), random.nextInt(length + 1));
            bits = bits.xor(BigInteger.ONE.shiftLeft(end).subtract(BigInteger.ONE));
        }
        int cleared = random.nextInt(3) == 0 ? random.nextInt(length + 1) : 0;
        return bits.shiftRight(cleared).shiftLeft(cleared);
    }

    /** An exponent where something happens: at either end of the range, or around the integers. */
    int power() {
        int least = 1 - layout.bias();
        int around = oneOf(
                least,
                least - random.nextInt(layout.precision() + 1),
                layout.bias(),
                0,
                random.nextInt(layout.fractionBits() + 1),
                random.nextInt(least, layout.bias() + 1));
        return around + random.nextInt(-2, 3);
    }

    /** A number near {@code 2^power}, or now and then a zero or an infinity. */
    Bits number(Layout in, int power) {
        boolean negative = random.nextBoolean();
        if (random.nextInt(30) == 0) {
            return in.pack(negative, oneOf(0, in.special()), BigInteger.ZERO);
        }
        int field = Math.min(power + in.bias(), in.special() - 1);
        BigInteger significand = pattern(in.fractionBits()).setBit(in.fractionBits());
        int shift = Math.min(Math.max(1 - field, 0), in.fractionBits());
        return in.pack(negative, Math.max(field, 0), significand.shiftRight(shift));
    }

    /** Three operands, of which the operation takes as many as it needs. */
    List<Bits> operands(Operation operation) {
        int power = power();
        Bits a = number(layout, power);
        Exact x = layout.decode(a);
        Bits b = switch (operation) {
            case MULTIPLY, MULTIPLY_ADD -> number(layout, power() - power);
            case DIVIDE -> number(layout, power - power());
            default -> partner(x);
        };
        Exact y = layout.decode(b);
        if (operation == Operation.SQUARE_ROOT && random.nextBoolean()) {
            a = near(y.times(y));
        } else if (operation == Operation.DIVIDE && random.nextBoolean()) {
            a = near(y.times(layout.decode(number(layout, power()))));
        }
        return List.of(a, b, partner(x.times(y)));
    }

    /** A number that cancels the value, overlaps it in part, lies at its last place, or is unrelated. */
    private Bits partner(Exact value) {
        return switch (random.nextInt(4)) {
            case 0 -> near(value.withSign(random.nextBoolean()));
            case 1 ->
                number(layout, value.order() + random.nextInt(-2 * layout.precision() - 3, layout.precision() + 4));
            case 2 -> number(layout, value.order() + oneOf(-1, 0, 1) * layout.precision() + random.nextInt(-1, 2));
            default -> number(layout, power());
        };
    }

    private Bits near(Exact value) {
        Mode plain = new Mode(layout.full(), oneOf(Rounding.values()), mode.tininess(), TrappedResults.DEFAULT, 0);
        Exact nudge = Exact.of(BigInteger.valueOf(oneOf(-1, 0, 0, 1)), value.order() - layout.fractionBits());
        return new Oracle(plain).round(value.plus(nudge));
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
