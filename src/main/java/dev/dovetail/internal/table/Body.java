package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows beneath the header, and refuses those whose cells may lie in the wrong columns. */
final class Body {
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand )?totals?|sum|mean|average):?");

    private final String name;
    private final String text;
    private final Layout layout;
    private final Sample sample;
    private final Row header;
    private final int headerWidth;
    private final int usualSize;
    private final List<String> warnings = new ArrayList<>();
    private boolean hasWarnedOfQuotes;
    private boolean hasWarnedOfName;
    private boolean hasWarnedOfHash;

    Body(String name, String text, Layout layout) {
        this.name = name;
        this.text = text;
        this.layout = layout;
        sample = layout.sample();
        header = layout.header();
        headerWidth = header.width();
        usualSize = Math.max(layout.size(), header.cells().size());
    }

    Sheet read() {
        Cells.Builder cells = new Cells.Builder(name);
        cells.count(header);
        warnOfTheTop();
        Tally comments = new Tally();
        Row top = sample.rows.get(layout.bodyIndex() - 1);
        boolean hasBody = layout.bodyIndex() < sample.rows.size();
        // Quotes are judged strictly from here on, and so in the header only if the sample ends with it.
        Rows rows = new Rows(name, text, sample.separator, hasBody ? sample.rows.get(layout.bodyIndex()) : top, false);
        Row last = null;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            cells.count(row);
            if (row.number() == top.number() || row.isBlank()) {
                continue;
            }
            if (!sample.isComment(row)) {
                check(row);
                warnOfQuotes(row, rows.line() - row.line());
                warnOfHash(last, row);
                cells.add(row);
                last = row;
            } else if (row.numbers() > 0 && row.width() >= headerWidth) {
                comments.add(row.number(), row.line(), 0);
            }
        }
        if (!comments.isEmpty()) {
            warnings.add(comments.leftOut(name, "for starting with #"));
        }
        if (last != null) {
            warnOfSummary(last);
        }
        return new Sheet(name, sample.separator, header, layout.rival(), cells.build(), warnings);
    }

    private void check(Row row) {
        int width = row.width();
        int size = row.cells().size();
        int names = header.cells().size();
        if (sample.separator == Separator.SPACES && size != names && (size > names || row.numbers() > 0)) {
            throw misfit(
                    row,
                    size,
                    "; between spaces, write NA for a missing value, and put quotes around text that has spaces");
        }
        boolean isComma = sample.separator == Separator.COMMA;
        // A cell that a comma has split pushes the others on, at times only into a column that is usually empty.
        boolean isPushed = isComma
                && size > usualSize
                && width == names
                && !sample.numeric.get(names - 1)
                && Numeral.isNumber(row.cell(names - 1));
        if (width > names || isPushed) {
            throw misfit(
                    row,
                    isPushed ? size : width,
                    isComma
                            ? "; if a comma here is a decimal comma, groups thousands or is part of a text, put that"
                                    + " cell in quotes, or save the table with semicolons"
                            : "; give each column a name, and put quotes around text that has "
                                    + sample.separator.plural);
        }
        if (width > headerWidth && !hasWarnedOfName && Numeral.isNumber(row.cell(headerWidth))) {
            hasWarnedOfName = true;
            warn(row, headerWidth, "column " + (headerWidth + 1) + " has numbers but no name, and is not used");
        }
    }

    private InputException misfit(Row row, int cells, String advice) {
        int names = header.cells().size();
        return Messages.error(
                name,
                row.line(),
                Math.min(cells, names),
                "row " + row.number() + " has " + Messages.count(cells, "cell") + ", but the header in row "
                        + header.number() + " has " + Numbers.count(names) + advice);
    }

    private void warnOfTheTop() {
        Tally above = new Tally();
        for (Row row : sample.rows.subList(0, layout.headerIndex())) {
            if (sample.isData(row)) {
                above.add(row.number(), row.line(), 0);
            }
        }
        if (!above.isEmpty()) {
            warnings.add(above.leftOut(name, "for lying above the header in row " + header.number()));
        }
        Row units = layout.units();
        if (units != null) {
            warn(units, 0, "row " + units.number() + " is taken for the units of the columns");
        }
    }

    /** Two stray quotes, such as ditto marks, make one cell of the rows between them. */
    private void warnOfQuotes(Row row, int lines) {
        if (lines < 2 || hasWarnedOfQuotes || sample.separator == Separator.SPACES) {
            return;
        }
        String symbol = Pattern.quote(String.valueOf(sample.separator.symbol));
        for (int column = 0; column < row.width() && !hasWarnedOfQuotes; column++) {
            hasWarnedOfQuotes = row.cell(column)
                    .lines()
                    .map(line -> row.with(List.of(line.split(symbol, -1))))
                    .anyMatch(inner -> inner.cells().size() == header.cells().size() && sample.isData(inner));
            if (hasWarnedOfQuotes) {
                warn(row, column, "row " + row.number() + ": a quoted cell runs on over lines that look like rows");
            }
        }
    }

    /** Among labels that have no #, one that has may be meant to strike its row out. */
    private void warnOfHash(@Nullable Row last, Row row) {
        if (!hasWarnedOfHash && last != null && last.hasHash() != row.hasHash()) {
            hasWarnedOfHash = true;
            Row hashed = row.hasHash() ? row : last;
            warn(
                    hashed,
                    0,
                    "row " + hashed.number() + ": " + Messages.quote(hashed.cell(0))
                            + " is taken for a label; to make the row a comment, put a space after the #");
        }
    }

    private void warnOfSummary(Row last) {
        for (int column = 0; column < last.width() && last.numbers() > 0; column++) {
            if (SUMMARY.matcher(last.cell(column)).matches()) {
                warn(
                        last,
                        column,
                        "row " + last.number() + " is called " + Messages.quote(last.cell(column))
                                + "; if it only sums up the others, delete it");
                return;
            }
        }
    }

    private void warn(Row row, int column, String message) {
        warnings.add(Messages.warning(name, row.line(), column, message));
    }
}
