package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's headers, and its cells as text. Immutable. */
public final class Sheet {
    final Separator separator;
    final Cells cells;

    /** See {@link Layout#rival}. */
    final @Nullable Row rival;

    private final String name;
    private final List<String> headers;
    private final int headerLine;
    private final List<String> warnings;

    Sheet(String name, Separator separator, Row header, @Nullable Row rival, Cells cells, List<String> warnings) {
        this.name = name;
        this.separator = separator;
        this.rival = rival;
        this.cells = cells;
        this.warnings = List.copyOf(warnings);
        headers = List.copyOf(header.cells().subList(0, header.width()));
        headerLine = header.line();
        if (cells.rows() == 0) {
            throw headerError(0, "the table has a header but no rows");
        }
    }

    /**
     * Reads the stream to its end, and leaves it open.
     *
     * @throws InputException if it holds no table, or too large a one
     */
    public static Sheet read(String name, InputStream content) throws IOException {
        String text = Content.text(name, content);
        return new Body(name, text, Layouts.choose(name, text)).read();
    }

    /** As for a stream, but too large a file is refused unread. */
    public static Sheet read(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) > Content.MOST_BYTES) {
            throw Content.tooLarge(file.toString());
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(file.toString(), in);
        }
    }

    /**
     * A table from its columns, whose numbers have decimal points. Its rows are numbered from 1.
     *
     * @throws IllegalArgumentException if the columns differ in length
     * @throws InputException if they are not one for each header
     */
    public static Sheet of(String name, List<String> headers, List<List<String>> columns) {
        if (headers.size() != columns.size() || headers.isEmpty()) {
            throw Messages.error(
                    name,
                    1,
                    0,
                    "the table has " + Messages.count(headers.size(), "header") + " and "
                            + Messages.count(columns.size(), "column"));
        }
        int rows = columns.get(0).size();
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).size() != rows) {
                throw new IllegalArgumentException(
                        "the columns differ in length: " + Messages.quote(headers.get(column)) + " has "
                                + Messages.count(columns.get(column).size(), "row") + ", but "
                                + Messages.quote(headers.get(0)) + " has " + Numbers.count(rows));
            }
        }
        Row header = new Row(1, 1, 0, headers.stream().map(Cells::trim).toList());
        Cells.Builder cells = new Cells.Builder(name);
        cells.count(header);
        var sources = columns.stream().map(List::iterator).toList();
        for (int number = 1; number <= rows; number++) {
            List<String> values = new ArrayList<>(sources.size());
            sources.forEach(source -> values.add(Cells.trim(source.next())));
            Row row = new Row(number, number, 0, values);
            cells.count(row);
            cells.add(row);
        }
        return new Sheet(name, Separator.COMMA, header, null, cells.build(), List.of());
    }

    public String name() {
        return name;
    }

    /** As written, but trimmed. A column with no name has an empty one. */
    public List<String> headers() {
        return headers;
    }

    /** What the table's author should know about how it was read. */
    public List<String> warnings() {
        return warnings;
    }

    boolean hasNumber(int column) {
        for (int row = 0; row < cells.rows(); row++) {
            if (Numeral.isNumber(cells.get(row, column))) {
                return true;
            }
        }
        return false;
    }

    String title(int column) {
        boolean isNamed = column < headers.size() && !headers.get(column).isEmpty();
        return "column " + (isNamed ? Messages.quote(headers.get(column)) : Integer.toString(column + 1));
    }

    String place(int row, int column) {
        return "row " + cells.number(row) + ", " + title(column);
    }

    InputException error(int row, int column, String cause) {
        return Messages.error(name, cells.line(row), column, place(row, column) + ": " + cause);
    }

    String warning(int row, int column, String cause) {
        return Messages.warning(name, cells.line(row), column, place(row, column) + ": " + cause);
    }

    InputException headerError(int column, String reason) {
        return Messages.error(name, headerLine, column, reason);
    }
}
