package dev.dovetail.internal.text;

import java.util.Collection;
import java.util.Locale;

/** Suggests what a misspelt word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** {@code "; did you mean 'x'?"} for the nearest candidate, or nothing if none is near. */
    public static String suggestion(String word, Collection<String> candidates) {
        String best = null;
        int least = 2 + word.length() / 5;
        for (String candidate : candidates) {
            if (word.length() < 100 && Math.abs(candidate.length() - word.length()) <= least) {
                int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                boolean nearer = distance < least || (distance == least && best != null && isPlainer(candidate, best));
                if (nearer && distance < word.length()) {
                    best = candidate;
                    least = distance;
                }
            }
        }
        return best == null ? "" : "; did you mean '" + best + "'?";
    }

    private static boolean isPlainer(String a, String b) {
        return a.length() != b.length() ? a.length() < b.length() : a.compareTo(b) < 0;
    }

    /** Insertions, deletions, substitutions and swaps of neighbours each count 1. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
