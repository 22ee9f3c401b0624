package dev.escapade.x86.dos;

import static dev.escapade.x86.GeneralRegister.AL;
import static dev.escapade.x86.GeneralRegister.AX;
import static dev.escapade.x86.GeneralRegister.BX;
import static dev.escapade.x86.GeneralRegister.CH;
import static dev.escapade.x86.GeneralRegister.CL;
import static dev.escapade.x86.GeneralRegister.CX;
import static dev.escapade.x86.GeneralRegister.DH;
import static dev.escapade.x86.GeneralRegister.DL;
import static dev.escapade.x86.GeneralRegister.DX;
import static dev.escapade.x86.SegmentRegister.DS;
import static dev.escapade.x86.SegmentRegister.ES;

import dev.escapade.x86.Eflags;
import java.time.LocalDateTime;

/** The functions on vectors, the clock and DOS itself. */
final class SystemCalls extends CallGroup {
    /** 5.00, with the major number in the lower byte. */
    static final int VERSION = 0x0005;

    SystemCalls(Pc pc) {
        super(pc);
    }

    @Override
    boolean serve(int function) {
        switch (function) {
            // Left over from CP/M.
            case 0x18, 0x1D, 0x1E, 0x20, 0x61, 0x6B -> caller.set(AL, 0);
            case 0x25 -> ram.setVector(caller.get(AL), caller.pointer(DS, DX));
            case 0x2A -> date();
            case 0x2B, 0x2D -> setClock(function == 0x2B);
            case 0x2C -> time();
            case 0x2E -> pc.state.verify = caller.get(AL) & 1;
            case 0x30 -> {
                caller.set(BX, caller.get(AL) == 1 ? 0 : 0xFF00);
                caller.set(CX, 0);
                caller.set(AX, VERSION);
            }
            case 0x33 -> settings();
            case 0x34 -> caller.point(ES, BX, Ram.far(SystemArea.SEGMENT, SystemArea.IN_DOS));
            case 0x35 -> caller.point(ES, BX, ram.vector(caller.get(AL)));
            case 0x37 -> {
                caller.set(DL, caller.get(AL) == 0 ? '/' : 0xFF);
                caller.set(AL, caller.get(AL) <= 3 ? 0 : 0xFF);
            }
            case 0x52 -> caller.point(ES, BX, Ram.far(SystemArea.SEGMENT, SystemArea.LIST_OF_LISTS));
            case 0x54 -> caller.set(AL, pc.state.verify);
            case 0x59 -> {
                DosError error = pc.state.lastError;
                caller.set(AX, error.code);
                caller.set(BX, error.errorClass << 8 | error.action);
                caller.set(CX, error.locus << 8 | caller.get(CL));
            }
            // Programs probe for long file names, and this answer tells them that there are none.
            case 0x71 -> {
                caller.set(AL, 0);
                caller.setFlag(Eflags.CF, true);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void date() {
        LocalDateTime now = pc.clock.now();
        caller.set(CX, now.getYear());
        caller.set(DX, now.getMonthValue() << 8 | now.getDayOfMonth());
        caller.set(AL, now.getDayOfWeek().getValue() % 7);
    }

    private void time() {
        LocalDateTime now = pc.clock.now();
        caller.set(CX, now.getHour() << 8 | now.getMinute());
        caller.set(DX, now.getSecond() << 8 | Clock.hundredths(now));
    }

    private void setClock(boolean date) {
        boolean valid = date
                ? pc.clock.setDate(caller.get(CX), caller.get(DH), caller.get(DL))
                : pc.clock.setTime(caller.get(CH), caller.get(CL), caller.get(DH), caller.get(DL));
        if (valid && !date) {
            pc.timer.setCountFromClock();
        }
        caller.set(AL, valid ? 0 : 0xFF);
    }

    private void settings() {
        int old = pc.state.breakChecking;
        switch (caller.get(AL)) {
            case 0 -> caller.set(DL, old);
            case 1 -> pc.state.breakChecking = caller.get(DL) & 1;
            case 2 -> {
                pc.state.breakChecking = caller.get(DL) & 1;
                caller.set(DL, old);
            }
            case 5 -> caller.set(DL, Drives.C + 1);
            case 6 -> {
                caller.set(BX, VERSION);
                caller.set(DX, 0);
            }
            default -> caller.set(AL, 0xFF);
        }
    }
}
