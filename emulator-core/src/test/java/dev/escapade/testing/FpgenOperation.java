package dev.escapade.testing;

/** The operations of the FPgen suite that the reader knows, with their symbols from its {@code syntax.txt}. */
public enum FpgenOperation {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    MULTIPLY_ADD("*+"),
    SQUARE_ROOT("V"),
    REMAINDER("%"),
    ROUND_TO_INTEGRAL("rfi"),
    CONVERT("cff"),
    MINIMUM("<C"),
    MAXIMUM(">C"),
    MINIMUM_MAGNITUDE("<A"),
    MAXIMUM_MAGNITUDE(">A"),
    COPY("cp"),
    NEGATE("~"),
    ABSOLUTE("A"),
    IS_SIGNED("?-"),
    IS_NORMAL("?n"),
    IS_FINITE("?f"),
    IS_ZERO("?0"),
    IS_SUBNORMAL("?s"),
    IS_INFINITE("?i"),
    IS_NAN("?N"),
    IS_SIGNALLING("?sN");

    private final String symbol;

    FpgenOperation(String symbol) {
        this.symbol = symbol;
    }

    /** Whether the result is 0 or 1 rather than a floating-point number. */
    public boolean isPredicate() {
        return symbol.startsWith("?");
    }

    /** Whether IEEE 754-2008 forbids it to signal, even on a signalling NaN. */
    public boolean isQuiet() {
        return isPredicate() || this == COPY || this == NEGATE || this == ABSOLUTE;
    }

    static FpgenOperation of(String symbol) {
        for (FpgenOperation operation : values()) {
            if (operation.symbol.equals(symbol)) {
                return operation;
            }
        }
        throw new IllegalArgumentException("unknown operation " + symbol);
    }
}
