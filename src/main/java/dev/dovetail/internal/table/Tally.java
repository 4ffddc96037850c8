package dev.dovetail.internal.table;

import dev.dovetail.internal.text.Numbers;
import java.util.StringJoiner;

/** Counts the rows that one warning is about, and remembers the first few. */
final class Tally {
    private static final int LISTED = 5;

    private final StringJoiner numbers = new StringJoiner(", ");
    private int count;
    private int line;
    private int column;

    void add(int rowNumber, int line, int column) {
        if (count == 0) {
            this.line = line;
            this.column = column;
        }
        if (count++ < LISTED) {
            numbers.add(Integer.toString(rowNumber));
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Such as {@code 2 rows are left out for a missing value: rows 3, 7}. */
    String leftOut(String file, String why) {
        return Messages.warning(
                file,
                line,
                column,
                Messages.count(count, "row") + (count == 1 ? " is" : " are") + " left out " + why
                        + (count == 1 ? ": row " : ": rows ") + numbers
                        + (count > LISTED ? " and " + Numbers.count(count - LISTED) + " more" : ""));
    }
}
