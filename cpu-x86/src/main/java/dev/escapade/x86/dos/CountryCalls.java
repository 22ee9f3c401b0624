package dev.escapade.x86.dos;

import static dev.escapade.x86.GeneralRegister.AL;
import static dev.escapade.x86.GeneralRegister.AX;
import static dev.escapade.x86.GeneralRegister.BX;
import static dev.escapade.x86.GeneralRegister.CX;
import static dev.escapade.x86.GeneralRegister.DI;
import static dev.escapade.x86.GeneralRegister.DL;
import static dev.escapade.x86.GeneralRegister.DX;
import static dev.escapade.x86.GeneralRegister.SI;
import static dev.escapade.x86.SegmentRegister.DS;
import static dev.escapade.x86.SegmentRegister.ES;

import dev.escapade.host.ByteStrings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The conventions of the United States, with code page 437. */
final class CountryCalls extends CallGroup {
    private static final int UNITED_STATES = 1;
    private static final int CODE_PAGE = 437;

    CountryCalls(Pc pc) {
        super(pc);
    }

    @Override
    boolean serve(int function) throws DosException {
        switch (function) {
            case 0x38 -> country();
            case 0x63 -> {
                caller.set(DS, SystemArea.SEGMENT);
                caller.set(SI, SystemArea.DOUBLE_BYTE_RANGES + 2);
                caller.set(AL, 0);
            }
            case 0x65 -> extended();
            case 0x66 -> {
                if (caller.get(AL) == 2 && caller.get(BX) != CODE_PAGE) {
                    throw DosError.FILE_NOT_FOUND.raise();
                }
                caller.set(BX, CODE_PAGE);
                caller.set(DX, CODE_PAGE);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void country() throws DosException {
        if ((caller.get(AL) == 0xFF ? caller.get(BX) : caller.get(AL)) > UNITED_STATES) {
            throw DosError.FILE_NOT_FOUND.raise();
        } else if (caller.get(DX) != 0xFFFF) {
            // Programs written for DOS 2 give 32 bytes, and the last ten are reserved anyway.
            ram.setBytes(caller.at(DS, DX), conventions());
        }
        caller.set(AX, UNITED_STATES);
        caller.set(BX, UNITED_STATES);
    }

    /** Date order; currency; the thousands, decimal, date and time separators; formats; case map; list separator. */
    private static byte[] conventions() {
        return buffer(24)
                .put(ByteStrings.bytes("\0\0" + "$\0\0\0\0" + ",\0.\0-\0:\0" + "\0\2\0"))
                .putInt(Firmware.FAR_RETURN)
                .put(ByteStrings.bytes(",\0"))
                .array();
    }

    private void extended() throws DosException {
        switch (caller.get(AL)) {
            case 1 ->
                answer(buffer(41)
                        .put((byte) 1)
                        .putShort((short) 38)
                        .putShort((short) UNITED_STATES)
                        .putShort((short) CODE_PAGE)
                        .put(conventions()));
            case 2, 4 -> table(SystemArea.UPPER_CASE, capitals().substring(0x80));
            case 5 -> table(SystemArea.FILE_NAME_CHARACTERS, "\1\0\377\0\0 \2\16.\"/\\[]:|<>+=;,");
            case 6 -> table(SystemArea.COLLATING, capitals());
            case 7 -> table(SystemArea.DOUBLE_BYTE_RANGES, "");
            case 0x20 -> caller.set(DL, capitals().charAt(caller.get(DL)));
            case 0x21 ->
                ram.setText(caller.at(DS, DX), CodePage.upperCase(ram.text(caller.at(DS, DX), caller.get(CX))));
            case 0x22 ->
                ram.setText(caller.at(DS, DX), CodePage.upperCase(ram.textBefore(caller.at(DS, DX), 0, 0xFFFF)));
            case 0x23 -> caller.set(AX, Math.floorMod("NY".indexOf(capitals().charAt(caller.get(DL))), 3));
            default -> throw unsupported();
        }
    }

    private void table(int offset, String contents) throws DosException {
        ram.setWord(Ram.linear(SystemArea.SEGMENT, offset), contents.length());
        ram.setText(Ram.linear(SystemArea.SEGMENT, offset + 2), contents);
        answer(buffer(5).put((byte) caller.get(AL)).putInt(Ram.far(SystemArea.SEGMENT, offset)));
    }

    private void answer(ByteBuffer answer) throws DosException {
        if (caller.get(CX) < 5) {
            throw DosError.INVALID_FUNCTION.raise();
        }
        caller.set(CX, Math.min(caller.get(CX), answer.capacity()));
        ram.setBytes(caller.at(ES, DI), Arrays.copyOf(answer.array(), caller.get(CX)));
    }

    private static String capitals() {
        char[] all = new char[256];
        for (char code = 0; code < all.length; code++) {
            all[code] = code;
        }
        return CodePage.upperCase(new String(all));
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
