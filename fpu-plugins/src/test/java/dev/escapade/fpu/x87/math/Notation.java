package dev.escapade.fpu.x87.math;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Flags;
import java.util.Locale;

/** Writes 80-bit values as {@code 3FFF.8}, without the significand's trailing zeros, and flags as Intel's letters. */
public final class Notation {
    private static final int[] FLAGS = {
        Flags.INVALID, Flags.DENORMAL_OPERAND, Flags.DIVIDE_BY_ZERO, Flags.OVERFLOW, Flags.UNDERFLOW, Flags.INEXACT
    };

    private Notation() {}

    public static Bits bits(String text) {
        String digits = text.substring(5);
        return new Bits(
                Long.parseLong(text.substring(0, 4), 16),
                Long.parseUnsignedLong(digits, 16) << (64 - 4 * digits.length()));
    }

    public static String text(Bits value) {
        return String.format(Locale.ROOT, "%04X.%016X", value.high(), value.low())
                .replaceFirst("(?<=\\..{1,16})0+$", "");
    }

    /** A result, followed by the letters of any flags. */
    public static String outcome(Object result, int flags) {
        StringBuilder text =
                new StringBuilder(result instanceof Bits value ? text(value) : result.toString()).append(' ');
        for (int i = 0; i < FLAGS.length; i++) {
            text.append((flags & FLAGS[i]) != 0 ? "IDZOUP".substring(i, i + 1) : "");
        }
        return text.toString().strip();
    }
}
