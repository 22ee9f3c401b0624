package dev.escapade.fpu.cop1;

import dev.escapade.softfloat.Format;

/** The formats of the {@code fmt} field. */
enum Fmt {
    S("s", Format.BINARY32),
    D("d", Format.BINARY64);

    /** What a format's rows have in the lowest bit of the field. */
    final String bit = Integer.toString(ordinal());

    final String suffix;
    final Format format;

    Fmt(String suffix, Format format) {
        this.suffix = suffix;
        this.format = format;
    }
}
