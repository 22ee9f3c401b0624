package dev.escapade.testing;

import dev.escapade.softfloat.Bits;
import dev.escapade.softfloat.Category;
import dev.escapade.softfloat.Format;
import dev.escapade.softfloat.Policy;
import dev.escapade.softfloat.Rounding;
import java.math.BigInteger;
import java.util.List;

/**
 * One binary case of the FPgen suite. It assumes tininess before rounding, and wrapped results under an enabled trap.
 *
 * @param source the file's name and the line's text
 * @param traps the enabled traps, as {@link dev.escapade.softfloat.Flags}
 * @param flags the exceptions that IEEE 754-2008 requires
 */
public record FpgenCase(
        String source,
        FpgenOperation operation,
        Format format,
        Format resultFormat,
        Rounding rounding,
        int traps,
        List<String> operands,
        String result,
        int flags) {

    /** An operand. The suite gives only a NaN's kind, which is encoded as the policy would have it. */
    public Bits operand(int index, Policy policy) {
        return encode(format, operands.get(index), policy);
    }

    /** Whether this is the expected result. Where the invalid trap withholds it, any quiet NaN is. */
    public boolean accepts(Bits actual, Policy policy) {
        return switch (result) {
            case "Q", "#" ->
                resultFormat.classify(actual) == Category.NAN && !policy.isSignalling(resultFormat, actual);
            case "S" -> policy.isSignalling(resultFormat, actual);
            case "0x0", "0x1" -> asksSignOfNaN() || actual.equals(Bits.of(Long.decode(result)));
            default -> actual.equals(encode(resultFormat, result, policy));
        };
    }

    @Override
    public String toString() {
        return source;
    }

    /** The suite has both answers to this, for NaNs whose signs it does not print. */
    private boolean asksSignOfNaN() {
        return operation == FpgenOperation.IS_SIGNED && List.of("Q", "S").contains(operands.get(0));
    }

    private static Bits encode(Format format, String text, Policy policy) {
        int point = format.fractionBits();
        BigInteger infinity = BigInteger.valueOf(2L * format.bias() + 1).shiftLeft(point);
        if (text.equals("Q") || text.equals("S")) {
            Bits topClear = Encodings.bits(infinity.setBit(0));
            return policy.isSignalling(format, topClear) == text.equals("S")
                    ? topClear
                    : Encodings.bits(infinity.setBit(0).setBit(point - 1));
        }
        BigInteger magnitude = switch (text.substring(1)) {
            case "Zero" -> BigInteger.ZERO;
            case "Inf" -> infinity;
            default -> {
                String[] parts = text.substring(1).split("[.P]", -1);
                int exponent = parts[0].equals("0") ? 0 : Integer.parseInt(parts[2]) + format.bias();
                yield BigInteger.valueOf(exponent).shiftLeft(point).or(new BigInteger(parts[1], 16));
            }
        };
        return Encodings.bits(text.startsWith("-") ? magnitude.setBit(format.width() - 1) : magnitude);
    }
}
