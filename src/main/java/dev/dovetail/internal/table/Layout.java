package dev.dovetail.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's parts lie, if its separator is that of the sample.
 *
 * @param header with one cell for each column
 * @param headerIndex the header's place among the sample's rows
 * @param units the row of units beneath the header, if there is one
 */
record Layout(
        Sample sample,
        Row header,
        int headerIndex,
        @Nullable Row units) {
    Separator separator() {
        return sample.separator;
    }

    /** The place of the body's first row among the sample's rows. */
    int bodyIndex() {
        return headerIndex + (units == null ? 1 : 2);
    }

    /** The row beside the header that could have been meant for it, if there is one. */
    @Nullable
    Row rival() {
        Row above = headerIndex == 0 ? null : sample.rows.get(headerIndex - 1);
        return units == null && above != null && above.width() >= header.width() ? above : units;
    }

    List<Row> data() {
        return sample.rows.subList(bodyIndex(), sample.rows.size()).stream()
                .filter(sample::isData)
                .toList();
    }

    /** Whether a row, as some separator splits it, is one of our rows of numbers. */
    boolean hasDataAt(Row row) {
        return row.line() > header.line()
                && sample.rows.stream().anyMatch(ours -> ours.line() == row.line() && sample.numbers(ours) > 0);
    }

    /** The usual count of cells in a row of the body, with empty ones. */
    int size() {
        return sample.usual(bodyIndex(), row -> row.cells().size());
    }

    boolean hasSeveralColumns() {
        return header.cells().size() > 1 && size() > 1;
    }

    /** Whether the header has a cell for each that the usual row fills. */
    boolean fits() {
        int width = sample.usual(bodyIndex(), Row::width);
        int names = header.cells().size();
        return hasSeveralColumns() && (separator() == Separator.SPACES ? width == names : width <= names);
    }

    /** Whether every row with a digit in it has just as many cells as the header. */
    boolean isRegular() {
        return sample.rows.subList(bodyIndex(), sample.rows.size()).stream()
                .filter(row -> !row.hasHash() && row.hasDigit())
                .allMatch(row -> row.cells().size() == header.cells().size());
    }
}
