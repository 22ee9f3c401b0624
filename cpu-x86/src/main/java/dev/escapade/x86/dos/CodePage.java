package dev.escapade.x86.dos;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.escapade.host.ByteStrings;
import java.nio.charset.Charset;
import java.util.Locale;

/** Code page 437. The guest's text is held in {@link ByteStrings}. */
final class CodePage {
    /** What the display shows for the codes below the space. */
    private static final String PICTURES = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

    private static final int DELETE = 0x7F;

    private CodePage() {}

    static String decode(String guestText) {
        return isAscii(guestText) ? guestText : new String(ByteStrings.bytes(guestText), Charset.forName("IBM437"));
    }

    /** A character that the code page lacks becomes a question mark. */
    static String encode(String text) {
        return isAscii(text) ? text : ByteStrings.of(text.getBytes(Charset.forName("IBM437")));
    }

    static String fromHost(String hostBytes) {
        return encode(new String(ByteStrings.bytes(hostBytes), UTF_8));
    }

    static String toHost(String guestText) {
        return ByteStrings.ofText(decode(guestText));
    }

    /** What a cell of the display shows. */
    static char picture(int code) {
        if (code < PICTURES.length()) {
            return PICTURES.charAt(code);
        }
        return code == DELETE ? '⌂' : decode(String.valueOf((char) code)).charAt(0);
    }

    /** A letter whose capital the code page lacks stays as it is. */
    static String upperCase(String guestText) {
        if (isAscii(guestText)) {
            return guestText.toUpperCase(Locale.ROOT);
        }
        char[] letters = guestText.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            char capital =
                    Character.toUpperCase(decode(String.valueOf(letters[i])).charAt(0));
            char code = encode(String.valueOf(capital)).charAt(0);
            letters[i] = code == '?' || letters[i] >= 0xE0 ? letters[i] : code;
        }
        return new String(letters);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > DELETE) {
                return false;
            }
        }
        return true;
    }
}
