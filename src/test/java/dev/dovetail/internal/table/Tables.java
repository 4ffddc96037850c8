package dev.dovetail.internal.table;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.reader.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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

    /** The exact values of two columns, as {@code 1 5/2; 2 3}. */
    static String pairs(Selection selection) {
        StringJoiner all = new StringJoiner("; ");
        for (int row = 0; row < selection.rows(); row++) {
            all.add(selection.exact(0, row) + " " + selection.exact(1, row));
        }
        return all.toString();
    }

    static void assertRefused(Executable reading, String part) {
        String message = assertThrows(InputException.class, reading, part).getMessage();
        assertTrue(message.contains(part), message);
    }
}
