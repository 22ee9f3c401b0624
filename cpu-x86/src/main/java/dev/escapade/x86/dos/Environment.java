package dev.escapade.x86.dos;

import dev.escapade.Refusal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The variables that the first program starts with. */
final class Environment {
    /** A host variable with this before its name is meant for DOS alone, and comes before any other. */
    private static final String PREFIX = "DOS_";

    private static final int LONGEST_INHERITED = 127;
    private static final int ROOM_FOR_INHERITED = 4096;
    static final int LARGEST = 0x8000;

    private Environment() {}

    /** Each variable followed by a zero. The host's paths would mislead a DOS program, so they are left out. */
    static String of(Map<String, String> host, DosPath program) {
        Map<String, String> variables = new LinkedHashMap<>();
        variables.put("COMSPEC", "C:\\COMMAND.COM");
        String home = program.parent().text();
        variables.put("PATH", home.equals("C:\\") ? home : "C:\\;" + home);
        int room = ROOM_FOR_INHERITED;
        for (Map.Entry<String, String> variable : new TreeMap<>(host).entrySet()) {
            String name = variable.getKey().toUpperCase(Locale.ROOT);
            String value = variable.getValue();
            int length = name.length() + 1 + value.length();
            if (name.startsWith(PREFIX) && name.length() > PREFIX.length()) {
                variables.put(name.substring(PREFIX.length()), value);
            } else if (!value.startsWith("/") && length <= Math.min(room, LONGEST_INHERITED)) {
                variables.putIfAbsent(name, value);
                room -= length + 1;
            }
        }
        StringBuilder block = new StringBuilder();
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            block.append(variable.getKey())
                    .append('=')
                    .append(variable.getValue())
                    .append('\0');
        }
        if (block.length() >= LARGEST) {
            throw new Refusal("the environment is over DOS's limit of 32 KiB", "shorten the " + PREFIX + " variables");
        }
        return CodePage.encode(block.toString());
    }

    /** The variables of a block in memory, in the same form. */
    static String at(Ram ram, int segment) throws DosException {
        int start = Ram.linear(segment, 0);
        if (segment == 0 || ram.octet(start) == 0) {
            return "";
        }
        for (int length = 1; length < LARGEST; length++) {
            if (ram.word(start + length - 1) == 0) {
                return ram.text(start, length);
            }
        }
        throw DosError.BAD_ENVIRONMENT.raise();
    }

    /** A whole block: the variables, and after them the program's own path. */
    static String block(String variables, DosPath program) {
        return (variables.isEmpty() ? "\0" : variables) + "\0\1\0" + program.text() + '\0';
    }
}
