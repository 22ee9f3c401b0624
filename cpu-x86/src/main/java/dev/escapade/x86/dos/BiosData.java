package dev.escapade.x86.dos;

/** The BIOS data area at 0040:0000, by linear address. */
final class BiosData {
    static final int EQUIPMENT = 0x410;
    static final int MEMORY_SIZE = 0x413;
    static final int SHIFT_KEYS = 0x417;
    static final int VIDEO_MODE = 0x449;
    static final int CURSOR = 0x450;
    static final int CURSOR_SHAPE = 0x460;
    static final int TICKS = 0x46C;
    static final int MIDNIGHT = 0x470;

    private static final int COPROCESSOR = 0x02;
    private static final int COLOUR_80_COLUMNS = 0x20;

    private BiosData() {}

    static void install(Ram ram, boolean coprocessor) {
        ram.setWord(EQUIPMENT, COLOUR_80_COLUMNS | (coprocessor ? COPROCESSOR : 0));
        ram.setWord(MEMORY_SIZE, Arena.TOP / 64);
        ram.setDoubleWord(0x41A, 0x001E_001E); // the key buffer's head and tail
        ram.setDoubleWord(0x480, 0x003E_001E); // and its bounds
        ram.setOctet(VIDEO_MODE, 3);
        ram.setWord(0x44A, Screen.COLUMNS);
        ram.setWord(0x44C, 0x1000); // the bytes of a display page
        ram.setWord(CURSOR_SHAPE, 0x0607);
        ram.setWord(0x463, 0x3D4); // the display controller's port
        ram.setOctet(0x475, 1); // fixed disks
        ram.setOctet(0x484, Screen.ROWS - 1);
    }
}
