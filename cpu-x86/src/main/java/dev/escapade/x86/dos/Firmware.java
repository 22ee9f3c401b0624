package dev.escapade.x86.dos;

import dev.escapade.x86.X86Cpu;
import java.util.HexFormat;

/** The code in ROM. Each vector leads to a few real instructions, so programs can hook it and chain to it. */
final class Firmware {
    private static final int SEGMENT = 0xF000;
    private static final int STUBS = 0xE000;
    private static final int STUB_BYTES = 16;
    private static final int VECTORS = 256;

    /** The offset is also the size of a CP/M program's memory. */
    static final int CPM_ENTRY = Ram.far(0xEF40, 0xFEF0);

    static final int FAR_RETURN = Ram.far(SEGMENT, 0xF000);

    /** Host calls have their vector's number. That of the user's tick, which needs none, serves the reset address. */
    static final int RESET = 0x1C;

    private static final String IRET = "CF";
    private static final String RETF = "CB";

    /** MOV AL,20h; OUT 20h,AL. */
    private static final String END_OF_INTERRUPT = "B020" + "E620";

    private Firmware() {}

    static void install(Ram ram, boolean at) {
        for (int vector = 0; vector < VECTORS; vector++) {
            ram.setVector(vector, stub(vector));
            ram.setBytes(Ram.linear(stub(vector)), HexFormat.of().parseHex(code(vector)));
        }
        // CALL 5 leaves a near return address under a far one, and the function in CL.
        // POP AX; PUSH BP; MOV BP,SP; MOV AX,[BP+2]; XCHG AX,[BP+4]; MOV [BP+2],AX; POP BP; MOV AH,CL; INT 21h; RETF
        put(ram, CPM_ENTRY, "58" + "55" + "89E5" + "8B4602" + "874604" + "894602" + "5D" + "88CC" + "CD21" + RETF);
        put(ram, FAR_RETURN, RETF);
        put(ram, Ram.far(SEGMENT, 0xFFF0), hostCall(RESET));
        ram.setText(Ram.linear(SEGMENT, 0xFFF5), "01/01/90");
        ram.setOctet(Ram.linear(SEGMENT, 0xFFFE), at ? 0xFC : 0xFE);
    }

    /** Whether a vector still leads straight here. */
    static boolean owns(Ram ram, int vector) {
        return ram.vector(vector) == stub(vector);
    }

    private static int stub(int vector) {
        return Ram.far(SEGMENT, STUBS + STUB_BYTES * vector);
    }

    private static String code(int vector) {
        return switch (vector) {
            // INT 1Ch; PUSH AX; ...; POP AX
            case 0x08 -> hostCall(vector) + "CD1C" + "50" + END_OF_INTERRUPT + "58" + IRET;
            // PUSH AX; XOR AL,AL; OUT F0h,AL; ...; OUT A0h,AL; POP AX; INT 2
            case 0x75 -> "50" + "30C0" + "E6F0" + END_OF_INTERRUPT + "E6A0" + "58" + "CD02" + IRET;
            // MOV AL,3, which fails the call that met a critical error.
            case 0x24 -> "B003" + IRET;
            // The absolute disk services leave the flags on the stack.
            case 0x25, 0x26 -> hostCall(vector) + "F9" + RETF;
            case 0x01, 0x03, 0x04, 0x09, 0x1B, 0x1C, 0x23, 0x28, 0x2A -> IRET;
            default -> hostCall(vector) + IRET;
        };
    }

    private static String hostCall(int number) {
        return HexFormat.of().formatHex(X86Cpu.hostCall(number));
    }

    private static void put(Ram ram, int pointer, String code) {
        ram.setBytes(Ram.linear(pointer), HexFormat.of().parseHex(code));
    }
}
