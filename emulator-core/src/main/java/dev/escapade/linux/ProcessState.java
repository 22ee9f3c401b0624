package dev.escapade.linux;

import dev.escapade.host.Identity;
import dev.escapade.machine.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the kernel remembers of the process. It is plain data that names host files only by their handles, so a
 * copy of it, with the registers, the memory and the journal's position, is a checkpoint.
 */
final class ProcessState {
    /** A resource limit. */
    record Limit(long soft, long hard) {}

    /** An interval timer, in nanoseconds on its own clock. */
    record Timer(long expiry, long interval) {}

    /** Pages whose changes must reach a file. */
    record SharedMapping(long start, long end, OpenFile file, long offset) {}

    final Identity identity;
    String name = "";
    String executable = "";
    final Map<Integer, Limit> limits = new HashMap<>();
    final Set<String> warnings = new HashSet<>();

    @Nullable
    Outcome outcome;

    final DescriptorTable descriptors = new DescriptorTable();
    int workingFolder;
    int creationMask;
    byte @Nullable [] terminalSettings;

    long breakStart;
    long programBreak;
    /** No page is free from here up to where mappings start. */
    long mappingCeiling;

    final List<SharedMapping> sharedMappings = new ArrayList<>();
    /** By address, what each of their pages held when it last agreed with its file. */
    final Map<Long, Long> sharedPageChecksums = new HashMap<>();

    final Map<Integer, SignalAction> actions = new HashMap<>();
    final List<SignalInfo> pending = new ArrayList<>();
    SignalSet mask = SignalSet.EMPTY;
    /** The mask to go back to after a call, such as sigsuspend, that waits under another. */
    @Nullable
    SignalSet savedMask;

    int alternateStack;
    int alternateStackSize;

    final Map<Integer, Timer> timers = new HashMap<>();
    /** The instruction count at which the timers are next looked at. */
    long nextTimerCheck;
    /** The nanoseconds spent waiting, which are not processor time. */
    long idle;

    /** Whether the CPU stands at a call that is waiting. */
    boolean blocked;
    /** When that call gives up, in elapsed nanoseconds. */
    @Nullable
    Long deadline;

    ProcessState(Identity identity) {
        this.identity = identity;
        this.creationMask = identity.creationMask();
    }
}
