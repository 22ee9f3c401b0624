package dev.escapade.softfloat;

/** How the first operand of a comparison stands to the second. */
public enum Relation {
    LESS,
    EQUAL,
    GREATER,
    /** At least one of them is not a number. */
    UNORDERED
}
