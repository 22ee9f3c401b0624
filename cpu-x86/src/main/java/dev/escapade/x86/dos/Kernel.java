package dev.escapade.x86.dos;

import static dev.escapade.x86.GeneralRegister.AL;
import static dev.escapade.x86.GeneralRegister.AX;

import dev.escapade.host.ErrnoException;
import dev.escapade.x86.Eflags;
import java.util.List;

/** INT 21h. */
final class Kernel {
    private final Pc pc;
    private final Caller caller;
    private final List<CallGroup> groups;

    Kernel(Pc pc) {
        this.pc = pc;
        this.caller = pc.caller;
        this.groups = List.of(
                new ConsoleCalls(pc),
                new HandleCalls(pc),
                new ProcessCalls(pc),
                new SystemCalls(pc),
                new PathCalls(pc),
                new FcbCalls(pc),
                new CountryCalls(pc));
    }

    void serve(int function) {
        try {
            if (reportsByCarry(function)) {
                caller.setFlag(Eflags.CF, false);
            }
            for (CallGroup group : groups) {
                if (group.serve(function)) {
                    return;
                }
            }
            pc.unsupported(0x21, "AH=" + Hex.octet(function));
            fail(function, DosError.INVALID_FUNCTION);
        } catch (DosException e) {
            fail(function, e.error);
        } catch (ErrnoException e) {
            fail(function, DosError.of(e.errno()));
        }
    }

    private void fail(int function, DosError error) {
        pc.state.lastError = error;
        if (reportsByCarry(function)) {
            caller.set(AX, error.code);
            caller.setFlag(Eflags.CF, true);
        } else if (function > 0x6C) {
            caller.set(AL, 0);
            caller.setFlag(Eflags.CF, true);
        } else {
            caller.set(AL, 0xFF);
        }
    }

    /** The functions that DOS 1 had report in AL, and a few later ones cannot fail. */
    private static boolean reportsByCarry(int function) {
        return switch (function) {
            case 0x4C, 0x50, 0x51, 0x52, 0x54, 0x55, 0x59, 0x61, 0x62, 0x6B -> false;
            default -> function >= 0x38 && function <= 0x6C;
        };
    }
}
