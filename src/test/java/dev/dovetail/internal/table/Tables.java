package dev.dovetail.internal.table;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.reader.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import org.junit.jupiter.api.function.Executable;

/** Reads tables from strings, for the tests. */
final class Tables {
    private Tables() {}

    static Sheet sheet(String text) {
        return sheet(text.getBytes(StandardCharsets.UTF_8));
    }

    static Sheet sheet(byte[] bytes) {
        try {
            return Sheet.read("t.csv", new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Selection select(Sheet sheet, String... names) {
        return Selection.of(
                sheet,
                Arrays.stream(names)
                        .map(name -> Binding.column(sheet, name, "--test"))
                        .toList(),
                -1);
    }

    static Selection xy(String text) {
        return select(sheet(text), "x", "y");
    }

    /** The shortest decimal between the two doubles that a cell was read as. */
    private static Rational plainest(Selection selection, int k, int row) {
        BigDecimal lo = new BigDecimal(selection.lo(k)[row]);
        assertTrue(selection.hi(k)[row] <= Math.nextUp(selection.lo(k)[row]));
        for (int digits = 1; ; digits++) {
            BigDecimal value = lo.round(new MathContext(digits, RoundingMode.CEILING));
            if (value.compareTo(new BigDecimal(selection.hi(k)[row])) <= 0) {
                return Rational.parse(value.toString());
            }
        }
    }

    /** The values of two columns, as {@code 1 5/2; 2 3}. */
    static String pairs(Selection selection) {
        StringJoiner all = new StringJoiner("; ");
        for (int row = 0; row < selection.rows(); row++) {
            all.add(plainest(selection, 0, row) + " " + plainest(selection, 1, row));
        }
        return all.toString();
    }

    static void assertRefused(Executable reading, String part) {
        String message = assertThrows(InputException.class, reading, part).getMessage();
        assertTrue(message.contains(part), message);
    }
}
