package dev.escapade.softfloat;

/** The operations that order two operands. */
final class Comparisons {
    private final Environment environment;
    private final NaNs nans;
    private final Unpacked x;
    private final Unpacked y;

    Comparisons(Environment environment) {
        this.environment = environment;
        nans = new NaNs(environment);
        x = new Unpacked(environment);
        y = new Unpacked(environment);
    }

    Relation compare(Format format, Bits a, Bits b, boolean signalling) {
        x.load(format, a);
        y.load(format, b);
        if (x.isNaN() || y.isNaN()) {
            environment.raise(signalling || x.signals() || y.signals() ? Flags.INVALID : 0);
            return Relation.UNORDERED;
        }
        return x.isZero() && y.isZero() ? Relation.EQUAL : relation(signedOrder());
    }

    /** The operand that stands to the other as {@code wanted}. */
    Bits select(Format format, Bits a, Bits b, Relation wanted, boolean byMagnitude) {
        x.load(format, a);
        y.load(format, b);
        if (x.signals() || y.signals() || (x.isNaN() && y.isNaN())) {
            return nans.propagate(format, x, y);
        }
        boolean first = y.isNaN();
        if (!x.isNaN() && !y.isNaN()) {
            int order = byMagnitude ? x.compareMagnitude(y) : 0;
            first = relation(order != 0 ? order : signedOrder()) == wanted;
        }
        Unpacked chosen = first ? x : y;
        return chosen.isZero() ? format.zero(chosen.negative) : format.withSign(first ? a : b, chosen.negative);
    }

    /** Puts -0 below +0. */
    private int signedOrder() {
        int order = x.negative == y.negative ? x.compareMagnitude(y) : 1;
        return x.negative ? -order : order;
    }

    private static Relation relation(int order) {
        return order < 0 ? Relation.LESS : order > 0 ? Relation.GREATER : Relation.EQUAL;
    }
}
