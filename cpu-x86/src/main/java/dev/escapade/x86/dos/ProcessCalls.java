package dev.escapade.x86.dos;

import static dev.escapade.x86.GeneralRegister.AH;
import static dev.escapade.x86.GeneralRegister.AL;
import static dev.escapade.x86.GeneralRegister.AX;
import static dev.escapade.x86.GeneralRegister.BL;
import static dev.escapade.x86.GeneralRegister.BX;
import static dev.escapade.x86.GeneralRegister.DX;
import static dev.escapade.x86.GeneralRegister.SI;
import static dev.escapade.x86.SegmentRegister.ES;

import dev.escapade.Refusal;
import dev.escapade.host.ErrnoException;

/** The functions on memory and programs. */
final class ProcessCalls extends CallGroup {
    private static final int LOAD_AND_RUN = 0;
    private static final int LOAD = 1;
    private static final int OVERLAY = 3;
    private static final int FCB_BYTES = 12;

    ProcessCalls(Pc pc) {
        super(pc);
    }

    @Override
    boolean serve(int function) throws DosException, ErrnoException {
        switch (function) {
            case 0x00 -> pc.processes.exit(0);
            case 0x26 -> copyPsp(ram.word(pc.psp().at(Psp.MEMORY_TOP)));
            case 0x31 -> pc.processes.stayResident(caller.get(AL), caller.get(DX));
            case 0x48 -> allocate();
            case 0x49 -> pc.arena.free(caller.get(ES));
            case 0x4A -> resize();
            case 0x4B -> execute();
            case 0x4C -> pc.processes.exit(caller.get(AL));
            case 0x4D -> {
                caller.set(AX, pc.state.childStatus);
                pc.state.childStatus = 0;
            }
            case 0x50 -> pc.state.psp = caller.get(BX);
            case 0x51, 0x62 -> caller.set(BX, pc.state.psp);
            case 0x55 -> {
                pc.processes.suspend(pc.psp());
                pc.files.inherit(pc.psp(), copyPsp(caller.get(SI)));
                pc.state.psp = caller.get(DX);
            }
            case 0x58 -> strategy();
            default -> {
                return false;
            }
        }
        return true;
    }

    private Psp copyPsp(int memoryTop) {
        Psp copy = new Psp(ram, caller.get(DX));
        byte[] arguments = ram.bytes(pc.psp().at(Psp.FIRST_FCB), Psp.SIZE - Psp.FIRST_FCB);
        byte[] handles = ram.bytes(pc.psp().handles(), Psp.OWN_HANDLES);
        boolean child = caller.get(AH) == 0x55;
        copy.create(
                child ? pc.state.psp : pc.psp().parent(), memoryTop, pc.psp().environment());
        ram.setBytes(copy.at(Psp.FIRST_FCB), arguments);
        if (!child) {
            ram.setBytes(copy.handles(), handles);
        }
        return copy;
    }

    private void allocate() throws DosException {
        int size = caller.get(BX);
        caller.set(BX, Math.min(size, pc.arena.largestFree()));
        caller.set(AX, pc.arena.allocate(size, pc.state.psp));
    }

    private void resize() throws DosException {
        int size = pc.arena.resize(caller.get(ES), caller.get(BX));
        if (size < caller.get(BX)) {
            caller.set(BX, size);
            throw DosError.NOT_ENOUGH_MEMORY.raise();
        }
        pc.arena.setOwner(caller.get(ES), pc.state.psp);
        caller.set(AX, caller.get(ES));
    }

    /** There are no upper memory blocks to link. */
    private void strategy() throws DosException {
        switch (caller.get(AL)) {
            case 0 -> caller.set(AX, pc.state.allocationStrategy);
            case 1 -> pc.state.allocationStrategy = caller.get(BL);
            case 2 -> caller.set(AL, 0);
            default -> throw DosError.INVALID_FUNCTION.raise();
        }
    }

    private void execute() throws DosException, ErrnoException {
        int block = caller.at(ES, BX);
        switch (caller.get(AL)) {
            case LOAD_AND_RUN -> pc.processes.enter(loadChild(block));
            case LOAD -> {
                Processes.Loaded child = loadChild(block);
                int stack = Ram.far(child.stack() >>> 16, child.stack() - 2);
                ram.setWord(Ram.linear(stack), pc.processes.driveValidity(child.psp()));
                ram.setDoubleWord(block + 0x0E, stack);
                ram.setDoubleWord(block + 0x12, child.entry());
            }
            case OVERLAY -> {
                Executable overlay = read();
                if (ram.word(block) + overlay.imageParagraphs() > 0x10000) {
                    throw DosError.NOT_ENOUGH_MEMORY.raise();
                }
                overlay.load(ram, ram.word(block), ram.word(block + 2));
            }
            default -> throw unsupported();
        }
    }

    private Processes.Loaded loadChild(int block) throws DosException, ErrnoException {
        Executable program = read();
        String variables = Environment.at(ram, ram.word(block) == 0 ? pc.psp().environment() : ram.word(block));
        byte[] tail = pointee(block + 2, Psp.SIZE - Psp.TAIL);
        byte[] first = pointee(block + 6, FCB_BYTES);
        byte[] second = pointee(block + 10, FCB_BYTES);
        pc.processes.suspend(pc.psp());
        Processes.Loaded child =
                pc.processes.load(program, pc.drives.locate(path()).path(), variables);
        ram.setVector(0x22, caller.returnAddress());
        ram.setDoubleWord(child.psp().at(Psp.TERMINATE_ADDRESS), caller.returnAddress());
        ram.setBytes(child.psp().at(Psp.TAIL), tail);
        ram.setBytes(child.psp().at(Psp.FIRST_FCB), first);
        ram.setBytes(child.psp().at(Psp.SECOND_FCB), second);
        return child;
    }

    private byte[] pointee(int address, int length) {
        return ram.bytes(Ram.linear(ram.doubleWord(address)), length);
    }

    private Executable read() throws DosException, ErrnoException {
        DosPath path = path();
        if (pc.drives.device(path) != null) {
            throw DosError.FILE_NOT_FOUND.raise();
        } else if (path.relativeText().equals("COMMAND.COM") && !pc.disk.exists(path)) {
            pc.warnOnce("the guest asked for COMMAND.COM, which Escapade lacks; put one in the current folder");
        }
        OpenFile file = pc.disk.open(path, OpenFile.READ);
        try {
            int length = Math.min(pc.transfers.size(file), Executable.MOST_BYTES_NEEDED);
            return new Executable(path.text(), pc.transfers.read(file, length));
        } catch (Refusal e) {
            throw DosError.BAD_FORMAT.raise();
        } finally {
            pc.transfers.close(file);
        }
    }
}
