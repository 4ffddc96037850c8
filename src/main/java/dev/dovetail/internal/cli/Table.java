package dev.dovetail.internal.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. */
final class Table {
    private final String alignments;
    private final List<String[]> rows = new ArrayList<>();

    /** @param alignments l or r for each column */
    Table(String alignments) {
        this.alignments = alignments;
    }

    void row(String... cells) {
        rows.add(cells);
    }

    void print(PrintStream out, String indent) {
        int[] widths = new int[alignments.length()];
        for (String[] row : rows) {
            for (int c = 0; c < row.length; c++) {
                widths[c] = Math.max(widths[c], row[c].length());
            }
        }
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int c = 0; c < row.length; c++) {
                String padding = " ".repeat(widths[c] - row[c].length());
                line.append(alignments.charAt(c) == 'r' ? padding + row[c] : row[c] + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
