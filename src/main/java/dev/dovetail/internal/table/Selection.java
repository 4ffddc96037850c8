package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The numbers in some columns of a sheet, in the rows that have a value in all of them. Other columns go unjudged. */
public final class Selection {
    private final Sheet sheet;
    private final int[] columns;
    private final int labelColumn;
    private final double[][] lo;
    private final double[][] hi;
    private final List<String> warnings = new ArrayList<>();

    /** The sheet's row for each of ours. */
    private final int[] kept;

    private Selection(Sheet sheet, int[] columns, int labelColumn) {
        this.sheet = sheet;
        this.columns = columns;
        this.labelColumn = labelColumn;
        int[] rows = new int[sheet.cells.rows()];
        lo = new double[columns.length][rows.length];
        hi = new double[columns.length][rows.length];
        Marks marks = new Marks(sheet);
        Tally missing = new Tally();
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            int gap = read(row, count, marks);
            if (gap < 0) {
                rows[count++] = row;
            } else {
                missing.add(sheet.cells.number(row), sheet.cells.line(row), gap);
            }
        }
        if (count == 0) {
            throw noRows();
        }
        marks.settle(warnings);
        if (!missing.isEmpty()) {
            warnings.add(missing.leftOut(sheet.name(), "for a missing value"));
            for (int k = 0; k < columns.length; k++) {
                lo[k] = Arrays.copyOf(lo[k], count);
                hi[k] = Arrays.copyOf(hi[k], count);
            }
        }
        kept = Arrays.copyOf(rows, count);
    }

    /**
     * Reads the numbers. The k-th column is the k-th of {@code numberColumns}.
     *
     * @param labelColumn the column that names each row's group, or -1
     * @throws InputException if a cell of these columns is neither a number nor missing, or if no row is left
     */
    public static Selection of(Sheet sheet, List<Integer> numberColumns, int labelColumn) {
        return new Selection(
                sheet, numberColumns.stream().mapToInt(Integer::intValue).toArray(), labelColumn);
    }

    /** Reads a row of the sheet into a row of ours. Returns a column in which it has no value, or -1. */
    private int read(int row, int into, Marks marks) {
        int gap = labelColumn >= 0 && NonNumbers.isMissingLabel(sheet.cells.get(row, labelColumn)) ? labelColumn : -1;
        for (int k = 0; k < columns.length; k++) {
            String cell = sheet.cells.get(row, columns[k]);
            Numeral numeral = Numeral.of(cell);
            if (numeral != null) {
                String fault = numeral.enclose(lo[k], hi[k], into);
                if (fault != null) {
                    throw sheet.error(row, columns[k], Messages.quote(cell) + " " + fault);
                }
                marks.see(numeral, row, columns[k]);
            } else if (!NonNumbers.isMissing(cell)) {
                boolean isHeader = cell.equals(sheet.headers().get(columns[k]));
                throw sheet.error(
                        row,
                        columns[k],
                        isHeader ? "the header is repeated; a file may hold only one table" : NonNumbers.cause(cell));
            } else if (gap < 0) {
                gap = columns[k];
            }
        }
        return gap;
    }

    private InputException noRows() {
        for (int column : columns) {
            if (!sheet.hasNumber(column)) {
                return sheet.headerError(column, "no row is left: " + sheet.title(column) + " has no values");
            }
        }
        List<String> used = new ArrayList<>();
        Arrays.stream(columns).forEach(column -> used.add(sheet.headers().get(column)));
        if (labelColumn >= 0) {
            used.add(sheet.headers().get(labelColumn));
        }
        return sheet.headerError(0, "no row is left: none has a value in each of " + Messages.list(used));
    }

    public int rows() {
        return kept.length;
    }

    /** For each row, the largest double that is not above its number in the k-th column. Not to be changed. */
    public double[] lo(int k) {
        return lo[k];
    }

    /** For each row, the smallest double that is not below its number in the k-th column. Not to be changed. */
    public double[] hi(int k) {
        return hi[k];
    }

    /** As written, and so not safe to print; empty if there is no column of labels. */
    public String label(int row) {
        return labelColumn < 0 ? "" : sheet.cells.get(kept[row], labelColumn);
    }

    /** A fault in a number of the k-th column, with its place in the file. */
    public InputException error(int k, int row, String cause) {
        return sheet.error(kept[row], columns[k], cause);
    }

    /** Those of the sheet are not among them. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
