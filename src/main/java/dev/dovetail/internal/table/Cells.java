package dev.dovetail.internal.table;

import dev.dovetail.internal.text.Numbers;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** The body of a table as one string, with four bytes more for each cell. Immutable. */
final class Cells {
    static final int MOST = 10_000_000;
    static final int MOST_COLUMNS = 16_384;
    static final int LONGEST = 32_767;

    private final String text;

    /** Where each cell starts in the text, and where one more would. */
    private final int[] starts;

    /** Each row's first cell, and that of one more row. */
    private final int[] firsts;

    private final int[] numbers;
    private final int[] lines;

    private Cells(Builder builder) {
        text = builder.text.toString();
        starts = builder.starts.toIntArray();
        firsts = builder.firsts.toIntArray();
        numbers = builder.numbers.toIntArray();
        lines = builder.lines.toIntArray();
    }

    int rows() {
        return numbers.length;
    }

    String get(int row, int column) {
        int cell = firsts[row] + column;
        return cell < firsts[row + 1] ? text.substring(starts[cell], starts[cell + 1]) : "";
    }

    /** The count of a row's cells, without empty ones at the end. */
    int width(int row) {
        return firsts[row + 1] - firsts[row];
    }

    int number(int row) {
        return numbers[row];
    }

    int line(int row) {
        return lines[row];
    }

    /** Drops spaces of every kind from both ends, the no-break and the invisible ones too. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c < 0x80
                ? c <= ' ' && Character.isWhitespace(c)
                : Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u200E' || c == '\u200F';
    }

    /** Takes a table's rows in order, and holds it to the limits. */
    static final class Builder {
        private final String name;
        private final StringBuilder text = new StringBuilder();
        private final IntArrayList starts = new IntArrayList();
        private final IntArrayList firsts = new IntArrayList();
        private final IntArrayList numbers = new IntArrayList();
        private final IntArrayList lines = new IntArrayList();
        private int counted;

        Builder(String name) {
            this.name = name;
            starts.addInt(0);
            firsts.addInt(0);
        }

        /** Every row takes time, and so counts, whether it is added or not. */
        void count(Row row) {
            List<String> cells = row.cells();
            counted += Math.max(cells.size(), 1);
            if (counted > MOST) {
                throw Messages.error(
                        name, row.line(), 0, "the table is too large: the limit is " + Messages.count(MOST, "cell"));
            }
            if (row.width() > MOST_COLUMNS) {
                throw Messages.error(
                        name,
                        row.line(),
                        MOST_COLUMNS,
                        "too many columns: the limit is " + Numbers.count(MOST_COLUMNS));
            }
            for (int column = 0; column < cells.size(); column++) {
                if (cells.get(column).length() > LONGEST) {
                    throw Messages.error(
                            name,
                            row.line(),
                            column,
                            "row " + row.number() + ", column " + (column + 1) + ": the cell is too long: the limit is "
                                    + Messages.count(LONGEST, "character"));
                }
            }
        }

        void add(Row row) {
            int width = row.width();
            for (int column = 0; column < width; column++) {
                starts.addInt(text.append(row.cell(column)).length());
            }
            if (text.length() > Content.MOST_BYTES) {
                throw Content.tooLarge(name);
            }
            firsts.addInt(starts.size() - 1);
            numbers.addInt(row.number());
            lines.addInt(row.line());
        }

        Cells build() {
            return new Cells(this);
        }
    }
}
