package dev.escapade.softfloat;

/** The modes and flags that the parts of one {@link SoftFloat} share. */
final class Environment {
    Policy policy;
    Rounding rounding = Rounding.NEAREST_EVEN;
    int traps;
    int flags;

    Environment(Policy policy) {
        this.policy = policy;
    }

    Choices choices() {
        return policy.choices;
    }

    void raise(int raised) {
        flags |= raised;
    }

    boolean traps(int flag) {
        return (traps & flag) != 0;
    }

    /** Signals an invalid operation and gives its result. */
    Bits invalid(Format format) {
        raise(Flags.INVALID);
        return policy.defaultNaN(format);
    }
}
