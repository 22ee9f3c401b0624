package dev.escapade.softfloat;

/** Which neighbour stands for a result that the format cannot hold. */
public enum Rounding {
    /** The nearer one; at a tie, the one whose last bit is zero. */
    NEAREST_EVEN,
    /** The one of smaller magnitude. */
    TOWARD_ZERO,
    /** The one toward positive infinity. */
    UP,
    /** The one toward negative infinity. */
    DOWN,
    /** The nearer one; at a tie, the one of greater magnitude. */
    NEAREST_AWAY,
    /** The one of greater magnitude. */
    AWAY_FROM_ZERO;

    /** Whether every inexact result of this sign grows in magnitude. */
    boolean isOutward(boolean negative) {
        return this == AWAY_FROM_ZERO || this == (negative ? DOWN : UP);
    }

    boolean isNearest() {
        return this == NEAREST_EVEN || this == NEAREST_AWAY;
    }

    /** Whether an inexact magnitude grows, given its last kept bit, its first lost bit, and the sticky bit. */
    boolean increments(boolean negative, boolean odd, boolean half, boolean sticky) {
        return isNearest() ? half && (sticky || odd || this == NEAREST_AWAY) : isOutward(negative);
    }
}
