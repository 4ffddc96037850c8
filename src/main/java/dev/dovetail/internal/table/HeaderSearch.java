package dev.dovetail.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the header in a sample. It goes up from the first row of numbers, so that titles need not be recognized. */
final class HeaderSearch {
    private final String text;
    private final Sample sample;
    private final List<Row> rows;

    /** The usual count of cells in a row of data, without empty ones at the end. */
    private final int width;

    /** Whether the first column counts the rows, from 0 or 1. */
    private final boolean countsRows;

    HeaderSearch(String text, Sample sample) {
        this.text = text;
        this.sample = sample;
        rows = sample.rows;
        width = sample.usual(0, Row::width);
        countsRows = countsRows(sample);
    }

    /** Null if no rows of numbers have a header. */
    @Nullable
    Layout find() {
        int floor = 0;
        for (int first = 0; first < rows.size(); first++) {
            if (sample.isData(rows.get(first))) {
                int header = above(first, floor);
                if (header >= 0) {
                    return layout(header, rows.get(first));
                }
                floor = first + 1;
            }
        }
        return null;
    }

    /** The header of the data that start at {@code first}, among the rows from {@code floor} on; or -1. */
    private int above(int first, int floor) {
        int comment = -1;
        int numbered = -1;
        for (int index = first - 1; index >= floor; index--) {
            Row row = rows.get(index);
            Row names = names(row, rows.get(first));
            boolean hasWord = row.cells().stream().anyMatch(HeaderSearch::isWord);
            boolean covers = hasWord && covers(names);
            if (isComment(row)) {
                comment =
                        comment < 0 && covers && names.width() == width && sample.numbers(names) == 0 ? index : comment;
            } else if (sample.numbers(row) > 0) {
                // A faulty row of data, unless no better header is found: then one with names such as 2020.
                numbered = numbered < 0 && covers && floor == 0 ? index : numbered;
            } else if (hasWord) {
                if (covers && (comment < 0 || names.width() == width)) {
                    return index;
                }
                boolean lacksValues = sample.texts(row) == 0 && row.cells().size() >= sample.numeric.length();
                if (!lacksValues && !Units.fill(row)) {
                    break;
                }
            }
        }
        return comment >= 0 ? comment : numbered;
    }

    private static boolean isWord(String cell) {
        return NonNumbers.isText(cell) && cell.codePoints().anyMatch(Character::isLetter);
    }

    /** A # that stands alone may head a column of row numbers. */
    private boolean isComment(Row row) {
        boolean isName = row.cell(0).equals("#") && row.width() == width;
        return sample.isComment(row) && !(isName && (sample.separator != Separator.SPACES || countsRows));
    }

    /** Whether the names reach over the numeric columns, as a title's do not. A first column may have none. */
    private boolean covers(Row names) {
        int needed = sample.numeric.cardinality()
                - (sample.numeric.get(0) && names.cell(0).isEmpty() ? 1 : 0);
        int texts = sample.texts(names);
        return texts > 0 && texts + sample.numbers(names) >= Math.min(2, needed);
    }

    private Layout layout(int index, Row data) {
        Row row = rows.get(index);
        if (index > 0 && Units.fill(names(row, data))) {
            Row upper = rows.get(index - 1);
            Row names = names(upper, data);
            if (upper.number() + 1 == row.number()
                    && !isProse(upper, data)
                    && (isComment(row) || !isComment(upper) || sample.separator == Separator.SPACES)
                    && sample.texts(names) == sample.numeric.cardinality()
                    && (sample.separator == Separator.SPACES ? names.width() == width : names.width() >= row.width())) {
                return new Layout(sample, names, index - 1, row);
            }
        }
        Row next = rows.get(index + 1);
        return new Layout(sample, names(row, data), index, Units.fill(next) ? next : null);
    }

    /** Whether its commas are those of a sentence, by the spaces that follow them here and not in the data. */
    private boolean isProse(Row row, Row data) {
        return sample.separator == Separator.COMMA && row.hasSpacedComma(text) && !data.hasSpacedComma(text);
    }

    /** The row as a header, with one cell for each column as far as that can be told. */
    private Row names(Row row, Row data) {
        List<String> cells = new ArrayList<>(row.cells());
        if (isComment(row)) {
            cells.set(0, Cells.trim(cells.get(0).replaceFirst("^#+", "")));
            if (cells.get(0).isEmpty() && (sample.separator == Separator.SPACES || row.width() == width + 1)) {
                cells.remove(0);
            }
        }
        if (sample.separator == Separator.SPACES && cells.size() > width) {
            cells = joined(cells, row);
        }
        if (cells.size() == width - 1 && hasRowNames(row, data)) {
            cells.add(0, "");
        }
        return row.with(cells);
    }

    /** Puts names with spaces together again: by wider gaps between the names, or else by their units in brackets. */
    private List<String> joined(List<String> words, Row row) {
        String line = row.firstLine(text).replaceFirst("^\\s*+#*+\\s*+", "");
        String[] parts = line.split("\\s{2,}+|\t");
        if (parts.length == width && line.indexOf('"') < 0) {
            return new ArrayList<>(Arrays.stream(parts).map(Cells::trim).toList());
        }
        List<StringBuilder> names = new ArrayList<>();
        boolean isOpen = false;
        for (String word : words) {
            if (!names.isEmpty() && (isOpen || word.startsWith("(") || word.startsWith("["))) {
                names.get(names.size() - 1).append(' ').append(word);
                isOpen = !word.endsWith(")") && !word.endsWith("]");
            } else {
                names.add(new StringBuilder(word));
            }
        }
        return new ArrayList<>(names.stream().map(StringBuilder::toString).toList());
    }

    /**
     * Whether the header lacks a cell for the rows' names, as R writes them, in quotes, or as R and pandas print them,
     * left of an indented header. One cell too many is otherwise more likely to come from a decimal comma.
     */
    private boolean hasRowNames(Row header, Row data) {
        char start = text.charAt(header.offset());
        return start == '"'
                ? text.charAt(data.offset()) == '"' && (countsRows || !sample.numeric.get(0))
                : start == ' ' && sample.separator == Separator.SPACES && countsRows;
    }

    private static boolean countsRows(Sample sample) {
        List<String> firsts = sample.rows.stream()
                .filter(sample::isData)
                .limit(10)
                .map(row -> row.cell(0))
                .toList();
        int start = firsts.indexOf("0") == 0 ? 0 : 1;
        for (int i = 0; i < firsts.size(); i++) {
            if (!firsts.get(i).equals(Integer.toString(start + i))) {
                return false;
            }
        }
        return true;
    }
}
