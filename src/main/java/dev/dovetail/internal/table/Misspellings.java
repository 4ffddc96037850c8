package dev.dovetail.internal.table;

import dev.dovetail.internal.text.Spelling;
import java.util.Collection;
import java.util.List;

/** Tells a misspelt column from a parameter. Short names are mostly parameters, so they must come nearer. */
final class Misspellings {
    private Misspellings() {}

    /** The column that the name was probably meant for, or -1. */
    static int meant(Heading name, List<Heading> headings, Collection<Integer> used) {
        String word = Heading.lower(name.whole());
        // A last 0 marks an initial value, as in x0 or dose0.
        if (word.isEmpty() || word.matches(".*\\D0")) {
            return -1;
        }
        int siblings = 0;
        int misspelt = -1;
        for (int column = 0; column < headings.size(); column++) {
            Heading heading = headings.get(column);
            String bare = Heading.lower(heading.bare());
            boolean isSibling = isSibling(name.whole(), heading.bare());
            boolean isSlip = isSlip(word, bare) || isSlip(word, Heading.lower(heading.whole()));
            if (!used.contains(column)) {
                if (isSibling || isSlip || (word.length() >= 4 && bare.startsWith(word))) {
                    return column;
                }
            } else if (isSibling && !stem(bare).equals(bare) && !stem(word).equals(word)) {
                misspelt = ++siblings > 1 ? column : misspelt;
            } else if (isSlip && word.length() >= 4 && !word.startsWith(bare) && !isSibling) {
                misspelt = column;
            }
        }
        return misspelt;
    }

    /** Whether they differ only in the number at their end, as x3 and x1 do. */
    private static boolean isSibling(String name, String header) {
        String stem = stem(name);
        boolean isCaseFree = stem.length() > 1 || stem.equalsIgnoreCase("x") || stem.equalsIgnoreCase("y");
        return !stem.isEmpty() && (isCaseFree ? stem.equalsIgnoreCase(stem(header)) : stem.equals(stem(header)));
    }

    static String stem(String word) {
        int end = word.length();
        while (end > 0 && Numeral.isDigit(word.charAt(end - 1))) {
            end--;
        }
        return word.substring(0, end);
    }

    /** Another first letter mostly makes another word: rate and date, low and flow, height and weight. */
    private static boolean isSlip(String word, String header) {
        if (word.length() < 3 || header.length() < 3 || word.equals(header)) {
            return false;
        }
        int at = 0;
        while (at < word.length() && at < header.length() && word.charAt(at) == header.charAt(at)) {
            at++;
        }
        String ours = word.substring(at);
        String theirs = header.substring(at);
        boolean isSwap = ours.length() > 1 && theirs.equals("" + ours.charAt(1) + ours.charAt(0) + ours.substring(2));
        boolean isOmission = !theirs.isEmpty() && theirs.substring(1).equals(ours);
        boolean isAddition = !ours.isEmpty() && ours.substring(1).equals(theirs);
        if (isSwap || at == 0) {
            return isSwap || (word.length() >= 6 && (isOmission || isAddition));
        }
        boolean isChange =
                !ours.isEmpty() && !theirs.isEmpty() && ours.substring(1).equals(theirs.substring(1));
        return isOmission
                || (word.length() >= 4 && (isAddition || isChange))
                || (word.length() >= 8
                        && !Spelling.suggestion(word, List.of(header)).isEmpty());
    }
}
