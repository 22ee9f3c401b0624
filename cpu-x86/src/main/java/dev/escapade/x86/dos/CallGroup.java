package dev.escapade.x86.dos;

import static dev.escapade.x86.GeneralRegister.AX;
import static dev.escapade.x86.GeneralRegister.DX;
import static dev.escapade.x86.SegmentRegister.DS;

import dev.escapade.host.ErrnoException;

/** Some of the functions of INT 21h. */
abstract class CallGroup {
    final Pc pc;
    final Caller caller;
    final Ram ram;

    CallGroup(Pc pc) {
        this.pc = pc;
        this.caller = pc.caller;
        this.ram = pc.ram;
    }

    /** Performs the function with this number in AH, and says whether it is one of this group's. */
    abstract boolean serve(int function) throws DosException, ErrnoException;

    /** The path at DS:DX. */
    final DosPath path() throws DosException {
        return pc.drives.parse(ram.string(caller.at(DS, DX)));
    }

    /** Names a subfunction in AL that is missing, and gives the error for it. */
    final DosException unsupported() {
        pc.unsupported(0x21, "AX=" + Hex.word(caller.get(AX)));
        return DosError.INVALID_FUNCTION.raise();
    }
}
