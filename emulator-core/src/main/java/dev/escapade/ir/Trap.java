package dev.escapade.ir;

/** An event that abandons the current instruction. It is control flow, so it has no stack trace and may be reused. */
public abstract class Trap extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A trap with a short description. */
    protected Trap(String description) {
        super(description, null, false, false);
    }
}
