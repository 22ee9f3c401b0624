package dev.escapade.linux;

import dev.escapade.host.Gateway;
import dev.escapade.loader.ElfImage;
import dev.escapade.loader.Symbols;
import dev.escapade.memory.Memory;

/** The process, and the parts of the kernel that its system calls share. */
final class Task {
    final Abi abi;
    final Dialect dialect;
    final Gateway host;
    final ElfImage program;
    final Symbols symbols = new Symbols();
    final ProcessState state;
    final UserMemory memory;
    final AddressSpace space;
    final SharedMappings shared;
    final Signals signals;
    final Clocks clocks;
    final Waiting waiting;
    final GuestPaths paths;

    Task(Abi abi, Memory pages, Gateway host, ElfImage program) {
        this.abi = abi;
        this.dialect = abi.dialect();
        this.host = host;
        this.program = program;
        this.state = new ProcessState(host.identity());
        this.memory = new UserMemory(pages);
        this.space = new AddressSpace(pages, state, dialect);
        this.shared = new SharedMappings(pages, state, host);
        this.signals = new Signals(state, abi, space.returnCode(), symbols);
        this.clocks = new Clocks(state, host, signals);
        this.waiting = new Waiting(state, host, signals, clocks);
        this.paths = new GuestPaths(state, memory, host, program.bytes());
    }

    void warnOnce(String message) {
        if (state.warnings.add(message)) {
            host.warn(message);
        }
    }
}
