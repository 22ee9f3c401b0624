package dev.escapade.linux;

/** A signal on its way, with the first words of the union in {@code siginfo_t}: an address, or a sender and a value. */
record SignalInfo(int signal, int code, int first, int second, int third) {
    static final int SI_USER = 0;
    static final int SI_TKILL = -6;
    static final int SI_KERNEL = 0x80;

    Struct encode(Dialect dialect) {
        return dialect.blank(Structure.SIGINFO)
                .set("signo", signal)
                .set("code", code)
                .set("first", first)
                .set("second", second)
                .set("third", third);
    }
}
