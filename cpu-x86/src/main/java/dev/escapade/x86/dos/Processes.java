package dev.escapade.x86.dos;

import static dev.escapade.x86.GeneralRegister.AX;
import static dev.escapade.x86.GeneralRegister.BP;
import static dev.escapade.x86.GeneralRegister.BX;
import static dev.escapade.x86.GeneralRegister.CX;
import static dev.escapade.x86.GeneralRegister.DI;
import static dev.escapade.x86.GeneralRegister.DX;
import static dev.escapade.x86.GeneralRegister.SI;
import static dev.escapade.x86.GeneralRegister.SP;
import static dev.escapade.x86.SegmentRegister.DS;
import static dev.escapade.x86.SegmentRegister.ES;
import static dev.escapade.x86.SegmentRegister.SS;

import dev.escapade.Refusal;
import dev.escapade.host.ByteStrings;
import dev.escapade.host.ErrnoException;
import dev.escapade.machine.Order;
import dev.escapade.machine.Outcome;
import dev.escapade.x86.Eflags;
import java.util.List;
import java.util.Optional;

/** Starts and ends programs. While a child runs, its parent's registers lie on the parent's stack, as in DOS. */
final class Processes {
    /** A program in memory, with far pointers to its first instruction and its stack. */
    record Loaded(Psp psp, int entry, int stack) {}

    /** The owner of a program's blocks until its PSP is known. */
    private static final int LOADING = 7;

    private static final int RESIDENT = 0x300;
    private static final int SMALLEST_RESIDENT = 6;

    private final Pc pc;
    private final Ram ram;
    private final Caller caller;

    Processes(Pc pc) {
        this.pc = pc;
        this.ram = pc.ram;
        this.caller = pc.caller;
    }

    /** Does what COMMAND.COM would, and leaves a PSP in its place to be the program's parent. */
    void startFirst(Order order) {
        String name = order.program().name();
        Executable program = new Executable(name, order.program().bytes());
        String tail = order.arguments().isEmpty() ? "" : CodePage.encode(" " + String.join(" ", order.arguments()));
        if (tail.length() > Psp.LONGEST_TAIL) {
            throw new Refusal(
                    "the arguments take " + tail.length() + " characters, and DOS has room for " + Psp.LONGEST_TAIL,
                    "shorten them, or use a response file");
        }
        DosPath path = pathOf(name);
        String variables = Environment.of(order.host().environment(), path);
        try {
            startShell(variables);
            Loaded loaded = load(program, path, variables);
            Psp psp = loaded.psp();
            ram.setText(psp.at(Psp.TAIL), (char) tail.length() + tail + '\r');
            FcbName names = new FcbName(pc, tail);
            names.parseInto(psp.at(Psp.FIRST_FCB), FcbName.SKIP_SEPARATOR);
            names.skipWord();
            names.parseInto(psp.at(Psp.SECOND_FCB), FcbName.SKIP_SEPARATOR);
            enter(loaded);
        } catch (DosException e) {
            throw new Refusal(
                    name + " needs " + program.minimum() / 64 + " KiB, which is more than DOS has free",
                    "give a program that fits in conventional memory");
        }
    }

    /** A program that is on no drive is said to be in C:\. */
    private DosPath pathOf(String name) {
        Optional<DosPath> found = pc.drives.pathOf(ByteStrings.ofText(name));
        if (found.isPresent()) {
            return found.get();
        }
        String last = CodePage.encode(name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(':')) + 1));
        return new DosPath(
                Drives.C,
                List.of(ShortName.parse(last).orElse(ShortName.alias(last, 1)).text()));
    }

    private void startShell(String variables) throws DosException {
        Psp shell = new Psp(ram, pc.arena.allocate(Psp.PARAGRAPHS, LOADING));
        pc.arena.setOwner(shell.segment(), shell.segment());
        pc.arena.setName(shell.segment(), "COMMAND");
        int environment = store(variables + '\0', shell.segment());
        shell.create(shell.segment(), shell.segment() + Psp.PARAGRAPHS, environment);
        pc.state.shell = shell.segment();
        pc.state.psp = shell.segment();
        Device[] standard = {
            Device.STANDARD_INPUT, Device.STANDARD_OUTPUT, Device.STANDARD_ERROR, Device.PORT, Device.PORT
        };
        for (int handle = 0; handle < standard.length; handle++) {
            pc.files.attach(shell, handle, new OpenFile(standard[handle], OpenFile.READ_WRITE));
        }
    }

    private int store(String text, int owner) throws DosException {
        int segment = pc.arena.allocate(Ram.paragraphs(text.length()), owner);
        ram.setText(Ram.linear(segment, 0), text);
        return segment;
    }

    /** Loads a child of the current process, and makes it the current one. */
    Loaded load(Executable program, DosPath path, String variables) throws DosException {
        int environment = store(Environment.block(variables, path), LOADING);

        int size = Math.min(program.maximum(), pc.arena.largestFree());
        if (size < program.minimum()) {
            pc.arena.reassign(LOADING, Arena.FREE);
            throw DosError.NOT_ENOUGH_MEMORY.raise();
        }
        int segment = pc.arena.allocate(size, LOADING);
        pc.arena.reassign(LOADING, segment);
        pc.arena.setName(segment, path.shortName().orElseThrow().stem());
        Psp psp = new Psp(ram, segment);
        psp.create(pc.state.psp, segment + size, environment);
        pc.files.inherit(pc.psp(), psp);
        program.load(ram, program.loadSegment(segment, size), program.loadSegment(segment, size));
        pc.state.psp = segment;
        pc.state.transferArea = Ram.far(segment, Psp.TAIL);
        return new Loaded(psp, program.entry(segment, size), program.prepareStack(ram, segment, size));
    }

    /** Sets the registers as MS-DOS leaves them, which small programs rely on. */
    void enter(Loaded program) {
        int psp = program.psp().segment();
        caller.set(AX, driveValidity(program.psp()));
        caller.set(BX, caller.get(AX));
        caller.set(CX, 0x00FF);
        caller.set(DX, psp);
        caller.set(SI, program.entry());
        caller.set(DI, program.stack());
        caller.set(BP, 0x091C);
        caller.set(DS, psp);
        caller.set(ES, psp);
        caller.point(SS, SP, program.stack());
        caller.start(program.entry());
    }

    /** FFh in the byte for each of the two FCBs whose drive does not exist. */
    int driveValidity(Psp psp) {
        return driveValidity(psp.at(Psp.FIRST_FCB)) | driveValidity(psp.at(Psp.SECOND_FCB)) << 8;
    }

    private int driveValidity(int fcb) {
        return ram.octet(fcb) == 0 || pc.drives.exists(ram.octet(fcb) - 1) ? 0 : 0xFF;
    }

    /** Keeps the caller's registers where {@link #resumeParent} finds them. */
    void suspend(Psp parent) {
        ram.setDoubleWord(parent.at(Psp.STACK), caller.save());
    }

    void exit(int status) {
        Psp psp = pc.psp();
        try {
            if (psp.parent() != psp.segment()) {
                pc.files.closeAll();
                pc.arena.reassign(psp.segment(), Arena.FREE);
            }
        } catch (DosException | ErrnoException e) {
            pc.warnOnce("a program ended with its memory control blocks destroyed or a file that could not be closed");
        }
        resumeParent(status);
    }

    void stayResident(int status, int paragraphs) throws DosException {
        pc.arena.resize(pc.state.psp, Math.max(SMALLEST_RESIDENT, paragraphs));
        resumeParent(RESIDENT | status);
    }

    /** A process that is its own parent, as a command interpreter makes itself, goes on at its terminate address. */
    private void resumeParent(int status) {
        Psp child = pc.psp();
        pc.state.childStatus = status;
        if (child.parent() == pc.state.shell) {
            throw pc.end(Outcome.exited(status & 0xFF));
        }
        child.restoreVectors();
        pc.state.psp = child.parent();
        pc.state.transferArea = Ram.far(pc.state.psp, Psp.TAIL);
        caller.restore(ram.doubleWord(pc.psp().at(Psp.STACK)));
        caller.setReturnAddress(ram.vector(0x22));
        caller.setFlag(Eflags.CF, false);
    }
}
