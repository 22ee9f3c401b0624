package dev.escapade.machine;

import dev.escapade.Refusal;
import dev.escapade.coprocessor.Coprocessor;
import dev.escapade.coprocessor.Plugin;
import dev.escapade.coprocessor.Port;
import dev.escapade.coprocessor.Socket;
import dev.escapade.ir.State;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The FPU that was chosen, with its settings, before it is plugged in. */
public final class FpuChoice {
    /** The name of the empty socket. */
    public static final String NONE = "none";

    private final Optional<Plugin> plugin;
    private final Port port;
    private final Map<String, String> settings;

    FpuChoice(Optional<Plugin> plugin, Port port, Map<String, String> settings) {
        this.plugin = plugin;
        this.port = port;
        this.settings = settings;
    }

    /** Makes the chip; empty for the empty socket. See {@link Socket#completesOperations}. */
    public Optional<Coprocessor> plug(State state, ByteOrder order, boolean completesOperations) {
        Set<String> asked = new TreeSet<>();
        Socket socket = new Wiring(port, state, order, completesOperations, settings, asked);
        Optional<Coprocessor> chip =
                plugin.isPresent() ? Optional.of(plugin.get().create(socket)) : Optional.empty();
        for (String key : settings.keySet()) {
            if (!asked.contains(key)) {
                throw new Refusal(
                        "FPU " + plugin.map(Plugin::name).orElse(NONE) + " has no setting '" + key + "'",
                        asked.isEmpty() ? "give its name alone" : "use " + String.join(", ", asked));
            }
        }
        return chip;
    }

    private record Wiring(
            Port port,
            State state,
            ByteOrder order,
            boolean completesOperations,
            Map<String, String> settings,
            Set<String> asked)
            implements Socket {
        @Override
        public Optional<String> setting(String key) {
            asked.add(key);
            return Optional.ofNullable(settings.get(key));
        }
    }
}
