package dev.dovetail.internal.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a file, with its cells trimmed.
 *
 * @param number as a spreadsheet shows it, from 1
 * @param line the line on which it starts, from 1
 * @param offset where it starts in the text
 */
record Row(int number, int line, int offset, List<String> cells) {
    private static final Pattern RULE = Pattern.compile("[-=_+:| ]*+|```\\w*+");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("(?i)#(N/A.*+|NA|NV|[\\p{L}/0¡¿]++[!?]|#{2,}+)");

    /** Empty beyond the row's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The count of cells, without empty ones at the end. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Whether it is empty, a ruled line, or the fence of a block of code. */
    boolean isBlank() {
        for (String cell : cells) {
            boolean endsInDigit = !cell.isEmpty() && Numeral.isDigit(cell.charAt(cell.length() - 1));
            if (endsInDigit || !RULE.matcher(cell).matches()) {
                return false;
            }
        }
        return true;
    }

    /** Whether it starts with a # that is not that of a spreadsheet's error value. */
    boolean hasHash() {
        String first = cell(0);
        boolean isBanner = first.startsWith("##") && width() == 1;
        return first.startsWith("#")
                && (isBanner || !SPREADSHEET_ERROR.matcher(first).matches());
    }

    boolean hasDigit() {
        return cells.stream().flatMapToInt(String::chars).anyMatch(c -> Numeral.isDigit((char) c));
    }

    int numbers() {
        return (int) cells.stream().filter(Numeral::isNumber).count();
    }

    /** As it stands in the text. */
    String firstLine(String text) {
        int end = offset;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return text.substring(offset, end);
    }

    boolean hasSpacedComma(String text) {
        return firstLine(text).contains(", ");
    }

    Row with(List<String> others) {
        return new Row(number, line, offset, others);
    }
}
