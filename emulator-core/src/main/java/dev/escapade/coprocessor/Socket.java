package dev.escapade.coprocessor;

import dev.escapade.ir.State;
import java.nio.ByteOrder;
import java.util.Optional;

/** What a machine offers to the chip that is being plugged into it. */
public interface Socket {
    Port port();

    /** Where the chip declares its registers. */
    State state();

    /** The byte order of the machine's memory. */
    ByteOrder order();

    /**
     * Whether the machine stands for an operating system that finishes, unseen by the guest, what the chip leaves to
     * software. The plug-in then gives that software's result itself, and never traps as unimplemented.
     */
    boolean completesOperations();

    /** The value that the user gave as {@code NAME:key=value}. The machine refuses keys that nobody asks for. */
    Optional<String> setting(String key);
}
