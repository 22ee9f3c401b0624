package dev.escapade.x86.dos;

/** Function 29h: reads a drive and a name from a command line into a file control block. */
final class FcbName {
    static final int SKIP_SEPARATOR = 1;

    private static final int KEEP_DRIVE = 2;
    private static final int KEEP_STEM = 4;
    private static final int KEEP_EXTENSION = 8;

    private final Pc pc;
    private final Ram ram;
    private final String text;
    private int at;

    FcbName(Pc pc, String text) {
        this.pc = pc;
        this.ram = pc.ram;
        this.text = CodePage.upperCase(text);
    }

    /** How many characters have been read. */
    int consumed() {
        return at;
    }

    /** Returns 0, or 1 if the name has wildcards, or FFh if its drive does not exist. */
    int parseInto(int fcb, int options) {
        skipBlanks();
        if ((options & SKIP_SEPARATOR) != 0 && ":;,=+".indexOf(peek(0)) >= 0) {
            at++;
            skipBlanks();
        }
        boolean validDrive = true;
        if (peek(1) == ':' && !ShortName.isSeparator(peek(0))) {
            validDrive = pc.drives.exists(peek(0) - 'A');
            ram.setOctet(fcb, peek(0) - 'A' + 1);
            at += 2;
        } else if ((options & KEEP_DRIVE) == 0) {
            ram.setOctet(fcb, 0);
        }
        String stem = field(ShortName.STEM);
        if (!stem.isEmpty() || (options & KEEP_STEM) == 0) {
            ram.setText(fcb + 1, ShortName.pad(stem, ShortName.STEM));
        }
        boolean dotted = peek(0) == '.';
        at += dotted ? 1 : 0;
        String extension = dotted ? field(ShortName.EXTENSION) : "";
        if (dotted || (options & KEEP_EXTENSION) == 0) {
            ram.setText(fcb + 1 + ShortName.STEM, ShortName.pad(extension, ShortName.EXTENSION));
        }
        ram.setDoubleWord(fcb + 1 + ShortName.PADDED, 0);
        if (!validDrive) {
            return 0xFF;
        }
        return new ShortName(stem, extension).isWild() ? 1 : 0;
    }

    /** Skips the rest of a word, such as a path, of which a file control block holds only the start. */
    void skipWord() {
        while (peek(0) > ' ' && ";,=+".indexOf(peek(0)) < 0) {
            at++;
        }
    }

    private String field(int width) {
        int start = at;
        while (peek(0) != ' ' && !ShortName.isSeparator(peek(0))) {
            at++;
        }
        return ShortName.field(text.substring(start, at), width);
    }

    private void skipBlanks() {
        while (peek(0) == ' ' || peek(0) == '\t') {
            at++;
        }
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : '\r';
    }
}
