package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with Commons CSV, and keeps count of where they are. */
final class Rows {
    static final int LONGEST = 1_000_000;

    /** More than the parser reads ahead. */
    private static final int AHEAD = 1 << 15;

    private final String name;
    private final String text;
    private final Separator separator;
    private final int start;
    private final Iterator<CSVRecord> records;

    private int number;
    private int line;

    /** How far the parser has read, and how far it had when it began the present row. */
    private int fed;

    private int fedBefore;

    /**
     * @param first gives the place at which to start
     * @param lenient whether to pass over faulty quotes, as a title or the wrong separator may bring
     */
    Rows(String name, String text, Separator separator, Row first, boolean lenient) {
        this.name = name;
        this.text = text;
        this.separator = separator;
        start = first.offset();
        number = first.number();
        line = first.line();
        fed = start;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator.symbol)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                // This tells "" from nothing at all, which it gives as null.
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .setTrailingData(lenient)
                .setLenientEof(lenient)
                .get();
        try {
            records = format.parse(new Feed()).iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null at the end. */
    @Nullable
    Row next() {
        CSVRecord record;
        fedBefore = fed;
        try {
            if (!records.hasNext()) {
                return null;
            }
            record = records.next();
        } catch (UncheckedIOException e) {
            throw fault("a quote is not closed, or text follows the closing quote; within quotes, write a quote twice");
        }
        List<String> cells = new ArrayList<>(record.size());
        int breaks = 1;
        for (String value : record.values()) {
            if (value != null) {
                breaks += lineEnds(value);
                cells.add(Cells.trim(value));
            } else if (separator != Separator.SPACES) {
                cells.add("");
            }
        }
        Row row = new Row(number++, line, start + (int) record.getCharacterPosition(), cells);
        line += breaks;
        return row;
    }

    /** The line on which the next row starts. */
    int line() {
        return line;
    }

    private static int lineEnds(String value) {
        int count = 0;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            count += c == '\n' || (c == '\r' && !value.startsWith("\n", i + 1)) ? 1 : 0;
        }
        return count;
    }

    private InputException fault(String cause) {
        return Messages.error(name, line, 0, "row " + number + ": " + cause);
    }

    /** Hands the text to the parser, and stops it before one row can fill the memory. */
    private final class Feed extends Reader {
        @Override
        public int read(char[] buffer, int at, int most) {
            if (fed - fedBefore > LONGEST + AHEAD) {
                throw fault("the row is too long, or a quote in it is not closed: the limit is "
                        + Messages.count(LONGEST, "character"));
            }
            int count = Math.min(most, text.length() - fed);
            text.getChars(fed, fed + count, buffer, at);
            fed += count;
            for (int i = at; separator == Separator.SPACES && i < at + count; i++) {
                buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
            }
            return count == 0 && most > 0 ? -1 : count;
        }

        @Override
        public void close() {}
    }
}
