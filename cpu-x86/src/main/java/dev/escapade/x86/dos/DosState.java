package dev.escapade.x86.dos;

import dev.escapade.machine.Outcome;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What DOS remembers outside the guest's memory, besides its drives and files. */
final class DosState {
    /** The segment of the current process's PSP. */
    int psp;

    /** The segment of the PSP that stands for the user's shell. A return to it ends the run. */
    int shell;

    /** A far pointer. */
    int transferArea;

    int childStatus;
    int allocationStrategy;
    int breakChecking;
    int verify;
    DosError lastError = DosError.NONE;

    /** The vector of the latest service, and a far pointer to its host call. */
    int service;

    int serviceAddress;

    /** Whether that service has yet to finish. */
    boolean suspended;

    @Nullable
    Outcome outcome;

    final Set<String> warnings = new HashSet<>();
}
