package dev.dovetail.internal.cli;

import dev.dovetail.Interval;
import dev.dovetail.Result;
import dev.dovetail.Variable;
import dev.dovetail.internal.text.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;

/** The final boxes as CSV: a row for each box, and two columns for each variable, with the exact doubles. */
final class BoxesCsv {
    private BoxesCsv() {}

    static void write(Result result, Writer out) throws IOException {
        StringJoiner header = new StringJoiner(",", "", "\n");
        for (Variable variable : result.model().variables()) {
            header.add(text(variable.name() + "_lower")).add(text(variable.name() + "_upper"));
        }
        out.write(header.toString());
        result.enclosures().ifPresent(enclosures -> enclosures.forEachBox(box -> row(box, out)));
    }

    private static void row(List<Interval> box, Writer out) {
        StringJoiner row = new StringJoiner(",", "", "\n");
        for (Interval side : box) {
            row.add(Numbers.exact(side.lower())).add(Numbers.exact(side.upper()));
        }
        try {
            out.write(row.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe comes first. */
    private static String text(String name) {
        String inert = "=+-@".indexOf(name.stripLeading().charAt(0)) >= 0 ? "'" + name : name;
        return inert.matches("\\w+") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
