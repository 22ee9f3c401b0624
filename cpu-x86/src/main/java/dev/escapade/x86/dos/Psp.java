package dev.escapade.x86.dos;

import java.util.HexFormat;

/** A program segment prefix. */
record Psp(Ram ram, int segment) {
    static final int SIZE = 0x100;
    static final int PARAGRAPHS = SIZE / 16;
    static final int MEMORY_TOP = 0x02;
    static final int TERMINATE_ADDRESS = 0x0A;
    static final int PARENT = 0x16;
    static final int ENVIRONMENT = 0x2C;
    static final int STACK = 0x2E;
    static final int FIRST_FCB = 0x5C;
    static final int SECOND_FCB = 0x6C;
    static final int TAIL = 0x80;
    static final int LONGEST_TAIL = 126;
    static final int OWN_HANDLES = 20;

    private static final int CPM_CALL = 0x05;
    private static final int HANDLES = 0x18;
    private static final int HANDLE_COUNT = 0x32;
    private static final int HANDLE_POINTER = 0x34;
    private static final int PREVIOUS = 0x38;
    private static final int VERSION = 0x40;
    private static final int DOS_CALL = 0x50;

    /** Those of INT 22h, 23h and 24h. */
    private static final int SAVED_VECTORS = 3 * 4;

    int at(int offset) {
        return Ram.linear(segment, offset);
    }

    /** Fills in a prefix with no handles and no arguments. */
    void create(int parent, int memoryTop, int environment) {
        ram.setBytes(at(0), new byte[SIZE]);
        ram.setBytes(at(0), HexFormat.of().parseHex("CD20")); // INT 20h
        ram.setWord(at(MEMORY_TOP), memoryTop);
        ram.setOctet(at(CPM_CALL), 0x9A); // CALL FAR
        ram.setDoubleWord(at(CPM_CALL + 1), Firmware.CPM_ENTRY);
        saveVectors();
        ram.setWord(at(PARENT), parent);
        ram.setText(at(HANDLES), String.valueOf((char) FileTable.UNUSED).repeat(OWN_HANDLES));
        ram.setWord(at(ENVIRONMENT), environment);
        setHandles(Ram.far(segment, HANDLES), OWN_HANDLES);
        ram.setDoubleWord(at(PREVIOUS), -1);
        ram.setWord(at(VERSION), SystemCalls.VERSION);
        ram.setBytes(at(DOS_CALL), HexFormat.of().parseHex("CD21CB")); // INT 21h; RETF
    }

    private void saveVectors() {
        ram.setBytes(at(TERMINATE_ADDRESS), ram.bytes(4 * 0x22, SAVED_VECTORS));
    }

    void restoreVectors() {
        ram.setBytes(4 * 0x22, ram.bytes(at(TERMINATE_ADDRESS), SAVED_VECTORS));
    }

    int parent() {
        return ram.word(at(PARENT));
    }

    int environment() {
        return ram.word(at(ENVIRONMENT));
    }

    int handles() {
        return Ram.linear(ram.doubleWord(at(HANDLE_POINTER)));
    }

    int handleCount() {
        return ram.word(at(HANDLE_COUNT));
    }

    void setHandles(int pointer, int count) {
        ram.setDoubleWord(at(HANDLE_POINTER), pointer);
        ram.setWord(at(HANDLE_COUNT), count);
    }
}
