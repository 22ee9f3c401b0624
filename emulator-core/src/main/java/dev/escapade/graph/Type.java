package dev.escapade.graph;

/** The type of a value. Outside compiled code any value is a {@code long}: its bits, sign-extended. */
public enum Type {
    BOOL,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    /** The words of a memory page; compiled code only. */
    PAGE;

    public boolean isInteger() {
        return this == INT || this == LONG;
    }

    public boolean isFloating() {
        return this == FLOAT || this == DOUBLE;
    }
}
