package dev.escapade.monitor.cli;

/**
 * An option, as the help shows it.
 *
 * @param label what its value is called; empty if it takes none
 */
public record Option(String name, String label, String description) {
    public static Option flag(String name, String description) {
        return new Option(name, "", description);
    }

    boolean takesValue() {
        return !label.isEmpty();
    }
}
