package dev.escapade.sparc;

/** The fields of an instruction (V8 manual, Figure 5-1). */
record Format(int word) {
    int rd() {
        return word >>> 25 & 31;
    }

    int rs1() {
        return word >>> 14 & 31;
    }

    int rs2() {
        return word & 31;
    }

    int op3() {
        return word >>> 19 & 63;
    }

    boolean isImmediate() {
        return (word & 1 << 13) != 0;
    }

    int simm13() {
        return word << 19 >> 19;
    }

    int asi() {
        return word >>> 5 & 0xFF;
    }

    int cond() {
        return word >>> 25 & 15;
    }

    boolean annuls() {
        return (word & 1 << 29) != 0;
    }

    /** The distance in bytes that a branch goes. */
    int disp22() {
        return word << 10 >> 8;
    }

    /** The distance in bytes that a call goes. */
    int disp30() {
        return word << 2;
    }
}
