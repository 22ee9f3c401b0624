package dev.escapade.testing;

import dev.escapade.coprocessor.Port;
import dev.escapade.coprocessor.Socket;
import dev.escapade.ir.State;
import java.nio.ByteOrder;
import java.util.Optional;

/** A socket with no settings, for testing a plug-in outside a machine. */
public record BareSocket(Port port, State state, ByteOrder order, boolean completesOperations) implements Socket {
    @Override
    public Optional<String> setting(String key) {
        return Optional.empty();
    }
}
