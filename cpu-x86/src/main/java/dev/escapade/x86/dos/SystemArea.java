package dev.escapade.x86.dos;

/** The tables in low memory that DOS hands out pointers to. */
final class SystemArea {
    static final int SEGMENT = 0x0070;
    static final int LIST_OF_LISTS = 0x26;
    static final int IN_DOS = 0xA1;
    static final int MEDIA_DESCRIPTOR = 0xA2;
    static final int DOUBLE_BYTE_RANGES = 0xA4;
    static final int SEARCH = 0xB0;
    static final int UPPER_CASE = 0x100;
    static final int FILE_NAME_CHARACTERS = 0x190;
    static final int COLLATING = 0x200;

    private SystemArea() {}

    static void install(Ram ram, int drives) {
        int list = Ram.linear(SEGMENT, LIST_OF_LISTS);
        ram.setWord(list - 2, Arena.FIRST);
        // No chain of drive parameter blocks, file tables, directories or drivers.
        for (int pointer : new int[] {0x00, 0x04, 0x12, 0x16, 0x1A, 0x22}) {
            ram.setDoubleWord(list + pointer, -1);
        }
        ram.setWord(list + 0x10, 512);
        ram.setOctet(list + 0x20, drives);
        ram.setOctet(list + 0x21, drives);
        ram.setWord(list + 0x26, 0x8004);
        ram.setText(list + 0x2C, "NUL     ");
        ram.setOctet(Ram.linear(SEGMENT, MEDIA_DESCRIPTOR), 0xF8);
    }
}
