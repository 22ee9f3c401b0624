package dev.escapade.x86.dos;

import java.util.Optional;

/** A name of up to eight and three capitals, in which a question mark stands for any character. */
record ShortName(String stem, String extension) {
    static final int STEM = 8;
    static final int EXTENSION = 3;
    static final int PADDED = STEM + EXTENSION;

    private static final String FORBIDDEN = "\"+,./:;<=>[\\]|";

    /** Reads a name as DOS does: it cuts what is too long, and fills the rest of a field after an asterisk. */
    static Optional<ShortName> parse(String name) {
        String upper = CodePage.upperCase(name);
        int dot = upper.indexOf('.');
        String stem = dot < 0 ? upper : upper.substring(0, dot);
        String extension = dot < 0 ? "" : upper.substring(dot + 1);
        for (char c : (stem + extension).toCharArray()) {
            if (isSeparator(c)) {
                return Optional.empty();
            }
        }
        ShortName parsed = new ShortName(field(stem, STEM), field(extension, EXTENSION));
        return parsed.stem.isEmpty() ? Optional.empty() : Optional.of(parsed);
    }

    /** From the eleven characters of a file control block. */
    static ShortName ofPadded(String padded) {
        String upper = CodePage.upperCase(padded);
        return new ShortName(field(upper.substring(0, STEM), STEM), field(upper.substring(STEM), EXTENSION));
    }

    /** The alias with this number for a name that DOS cannot spell, such as LONGFI~1.TXT. */
    static ShortName alias(String name, int number) {
        int start = 0;
        while (name.startsWith(".", start)) {
            start++;
        }
        int dot = name.lastIndexOf('.') > start ? name.lastIndexOf('.') : name.length();
        String tail = "~" + number;
        return new ShortName(
                field(spellable(name.substring(start, dot)), STEM - tail.length()) + tail,
                field(spellable(name.substring(dot)), EXTENSION));
    }

    private static String spellable(String text) {
        StringBuilder result = new StringBuilder();
        for (char c : CodePage.upperCase(text).toCharArray()) {
            if (c != ' ' && c != '.') {
                result.append(isSeparator(c) || c == '?' || c == '*' ? '_' : c);
            }
        }
        return result.toString();
    }

    static boolean isSeparator(int c) {
        return c < ' ' || FORBIDDEN.indexOf(c) >= 0;
    }

    static String field(String text, int width) {
        int star = text.indexOf('*');
        String filled = star < 0 ? text : text.substring(0, star) + "?".repeat(width);
        return filled.substring(0, Math.min(width, filled.length())).stripTrailing();
    }

    static String pad(String text, int width) {
        return text + " ".repeat(width - text.length());
    }

    String padded() {
        return pad(stem, STEM) + pad(extension, EXTENSION);
    }

    boolean isWild() {
        return stem.contains("?") || extension.contains("?");
    }

    boolean matches(ShortName name) {
        return filledFrom(name).padded().equals(name.padded());
    }

    /** This name, with each question mark replaced by the other's character in that place. */
    ShortName filledFrom(ShortName other) {
        char[] own = padded().toCharArray();
        String others = other.padded();
        for (int i = 0; i < PADDED; i++) {
            own[i] = own[i] == '?' ? others.charAt(i) : own[i];
        }
        return ofPadded(new String(own));
    }

    String text() {
        return extension.isEmpty() ? stem : stem + "." + extension;
    }
}
