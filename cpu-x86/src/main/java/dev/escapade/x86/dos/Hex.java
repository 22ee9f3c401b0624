package dev.escapade.x86.dos;

import java.util.HexFormat;

/** Numbers as the PC's manuals write them. */
final class Hex {
    private Hex() {}

    static String octet(int value) {
        return HexFormat.of().withUpperCase().toHexDigits((byte) value) + "h";
    }

    static String word(int value) {
        return digits(value) + "h";
    }

    static String pointer(int pointer) {
        return digits(pointer >>> 16) + ":" + digits(pointer);
    }

    private static String digits(int value) {
        return HexFormat.of().withUpperCase().toHexDigits((short) value);
    }
}
