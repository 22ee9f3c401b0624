package dev.escapade.x86.dos;

import org.jspecify.annotations.Nullable;

/** What a handle can lead to besides a file. */
enum Device {
    /** Standard input and output together. */
    CONSOLE(0x80D3),
    STANDARD_INPUT(0x80D3),
    STANDARD_OUTPUT(0x80D3),
    STANDARD_ERROR(0x80D3),
    NULL(0x8084),
    /** A serial or parallel port, with nothing attached. */
    PORT(0x80C0),
    CLOCK(0x80C8);

    /** The word that function 4400h gives. */
    final int information;

    Device(int information) {
        this.information = information;
    }

    /** A device's name is found in every directory, and with every extension. */
    static @Nullable Device named(ShortName name) {
        return switch (name.stem()) {
            case "CON" -> CONSOLE;
            case "NUL" -> NULL;
            case "AUX", "PRN", "COM1", "COM2", "COM3", "COM4", "LPT1", "LPT2", "LPT3" -> PORT;
            case "CLOCK$" -> CLOCK;
            default -> null;
        };
    }
}
