package dev.dovetail.internal.table;

import dev.dovetail.internal.reader.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The first rows of a file as one separator would split them, and the shape that its rows of numbers have. */
final class Sample {
    private static final int ROWS = 2000;
    private static final int CHARACTERS = 2 * Rows.LONGEST;

    final Separator separator;

    /** Without the blank ones. */
    final List<Row> rows = new ArrayList<>();

    /** The columns in which the usual row has numbers. */
    final BitSet numeric;

    /** What cut the sample short, if anything did. */
    final @Nullable InputException fault;

    Sample(String name, String text, Separator separator, Row top) {
        this.separator = separator;
        fault = take(new Rows(name, text, separator, top, true));
        numeric = usualPattern();
    }

    private @Nullable InputException take(Rows source) {
        try {
            for (Row row = source.next(); row != null; row = source.next()) {
                if (!row.isBlank()) {
                    rows.add(row);
                }
                if (rows.size() == ROWS || row.offset() > CHARACTERS) {
                    break;
                }
            }
            return null;
        } catch (InputException e) {
            return e;
        }
    }

    /** Settings above a table have one number to a row, and may outnumber its rows; so rows with more come first. */
    private BitSet usualPattern() {
        Map<BitSet, Integer> counts = new LinkedHashMap<>();
        boolean allHashed = rows.stream().allMatch(row -> row.hasHash() || row.numbers() == 0);
        for (Row row : rows) {
            if (allHashed || !row.hasHash()) {
                BitSet pattern = new BitSet();
                for (int column = 0; column < row.cells().size(); column++) {
                    pattern.set(column, Numeral.isNumber(row.cell(column)));
                }
                counts.merge(pattern, 1, Integer::sum);
            }
        }
        BitSet best = new BitSet();
        long most = 1;
        for (Map.Entry<BitSet, Integer> entry : counts.entrySet()) {
            long numbers = entry.getKey().cardinality();
            long weight = numbers * entry.getValue() * (numbers > 1 && entry.getValue() > 1 ? ROWS : 1);
            if (weight >= most) {
                best = entry.getKey();
                most = weight;
            }
        }
        return best;
    }

    /** How many of the numeric columns hold a number in this row. */
    int numbers(Row row) {
        return (int) cells(row).stream().filter(Numeral::isNumber).count();
    }

    /** How many of the numeric columns hold text in this row. */
    int texts(Row row) {
        return (int) cells(row).stream().filter(NonNumbers::isText).count();
    }

    private List<String> cells(Row row) {
        return numeric.get(0, row.cells().size()).stream().mapToObj(row::cell).toList();
    }

    /** Whether this is plainly a row of the body. */
    boolean isData(Row row) {
        return !numeric.isEmpty()
                && numbers(row) >= Math.min(2, numeric.cardinality())
                && texts(row) == 0
                && !isComment(row);
    }

    /** A # may also start a label, such as #3. */
    boolean isComment(Row row) {
        if (!row.hasHash()) {
            return false;
        }
        String first = row.cell(0);
        boolean isLabel = first.length() > 1 && first.charAt(1) != ' ' && !numeric.get(0) && numbers(row) > 0;
        return !isLabel;
    }

    /** The most frequent value of a measure, or the larger, over the rows of data from an index on; else 0. */
    int usual(int from, ToIntFunction<Row> measure) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        for (Row row : rows.subList(from, rows.size())) {
            if (numeric.isEmpty() || isData(row)) {
                counts.merge(measure.applyAsInt(row), 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
