package dev.escapade.linux;

import java.util.HashMap;
import java.util.Map;

/** The names of one port's system calls. */
public final class CallNames {
    private final Map<Integer, String> names = new HashMap<>();

    /** Each row of the table has the number of its first call, and then names in order. */
    public CallNames(String table) {
        for (String row : table.split("\n", -1)) {
            String[] words = row.split(" ", -1);
            int first = Integer.parseInt(words[0]);
            for (int i = 1; i < words.length; i++) {
                names.put(first + i - 1, words[i]);
            }
        }
    }

    /** A call that the kernel does not have is known by its number. */
    public String name(int number) {
        String name = names.get(number);
        return name == null ? Integer.toString(number) : name;
    }
}
