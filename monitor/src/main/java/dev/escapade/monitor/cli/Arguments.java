package dev.escapade.monitor.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What followed a command's name.
 *
 * @param options the values of each option that was given, by its name
 * @param operands the program, and then its arguments
 */
public record Arguments(Map<String, List<String>> options, List<String> operands) {
    public boolean has(Option option) {
        return options.containsKey(option.name());
    }

    public List<String> values(Option option) {
        return options.getOrDefault(option.name(), List.of());
    }

    /** The last value counts, so that an alias can be overridden. */
    public Optional<String> value(Option option) {
        List<String> values = values(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }
}
