package dev.dovetail;

import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.table.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Named columns of numbers or labels, to {@link Fit} a formula to. It never changes. */
public final class DataTable {
    final Sheet sheet;

    private DataTable(Sheet sheet) {
        this.sheet = sheet;
    }

    /**
     * Reads a table that was saved as text, with a header that names the columns. The separator, the decimal mark and
     * the encoding are found from the content. A number means exactly what its digits say.
     *
     * @throws ModelException if the file is no such table, or is too large
     */
    public static DataTable read(Path file) throws IOException {
        try {
            return new DataTable(Sheet.read(file));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    /**
     * Reads a table to its end: see {@link #read(Path)}. The stream is left open.
     *
     * @param name what messages call the input
     */
    public static DataTable read(String name, InputStream content) throws IOException {
        try {
            return new DataTable(Sheet.read(name, content));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    /**
     * Returns a table of these columns, by their names. A cell is a number or a label, and means what its {@code
     * toString} says; null and NaN are missing values.
     *
     * @throws IllegalArgumentException if the columns differ in length
     * @throws ModelException if the table is empty or too large
     */
    public static DataTable of(Map<String, ? extends List<?>> columns) {
        List<String> headers = new ArrayList<>();
        List<List<String>> cells = new ArrayList<>();
        columns.forEach((header, column) -> {
            headers.add(header);
            cells.add(column.stream().map(cell -> Objects.toString(cell, "")).toList());
        });

        try {
            return new DataTable(Sheet.of("table", headers, cells));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    /** Returns the columns' names, as the header has them. */
    public List<String> columns() {
        return sheet.headers();
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return sheet.name() + " " + columns();
    }
}
