package dev.escapade.monitor.cli;

import dev.escapade.Refusal;
import java.util.Collection;
import java.util.Locale;

/** Refuses a word that is not known, and suggests the one that was probably meant. */
public final class Spelling {
    private static final int SHORTEST_ABBREVIATION = 3;
    private static final int LETTERS_PER_SLIP = 3;

    private Spelling() {}

    /** Lists the known words when none is close. */
    public static Refusal unknown(String kind, String word, Collection<String> known) {
        return unknown(kind, word, known, "use one of " + String.join(", ", known));
    }

    public static Refusal unknown(String kind, String word, Collection<String> known, String otherwise) {
        String typed = letters(word);
        String remedy = otherwise;
        int fewest = Math.max(1, typed.length() / LETTERS_PER_SLIP) + 1;
        for (String candidate : known) {
            String meant = letters(candidate);
            boolean abbreviates = typed.length() >= SHORTEST_ABBREVIATION && meant.startsWith(typed);
            int slips = abbreviates ? Math.min(1, slips(typed, meant)) : slips(typed, meant);
            if (slips < fewest && slips < typed.length()) {
                fewest = slips;
                remedy = "did you mean " + candidate + "?";
            }
        }
        return new Refusal("unknown " + kind + " '" + word + "'", remedy);
    }

    private static String letters(String word) {
        return word.replace("-", "").toLowerCase(Locale.ROOT);
    }

    /** The fewest letters to add, drop, change or swap with a neighbour: the optimal string alignment distance. */
    private static int slips(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int changed = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
