package dev.dovetail.internal.table;

import static dev.dovetail.internal.table.Tables.pairs;
import static dev.dovetail.internal.table.Tables.xy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.expr.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Random tables, saved with every separator and mark, give the numbers that went in. */
class ResavedTest {
    private static final List<String> TITLES = List.of(
            "", "", "Decay\n", "Decay, run 2\n\n", "Decay, by Ann, in May\n", "Run 1 of 3; 25 C\n", "# made 2020\n");
    private static final List<String> SEPARATORS = List.of(",", ", ", ";", "; ", "\t", " ", "   ");
    private static final List<String> NUMBERS = List.of("0", "1", "25", "-3", "0.5", "14.64", "-2.25", "1.5e-3");
    private static final List<String> LABELS = List.of("a", "B2", "7", "ctrl");

    private final Random random = new Random(3);

    @Test
    void everyWayOfSavingGivesTheSameNumbers() {
        for (int trial = 0; trial < 1000; trial++) {
            String separator = pick(SEPARATORS);
            char mark = separator.contains(",") || random.nextBoolean() ? '.' : ',';
            List<String> names = new ArrayList<>(List.of("x", "y", "run", "z").subList(0, 2 + random.nextInt(3)));
            Collections.shuffle(names, random);
            StringBuilder text = new StringBuilder(pick(TITLES)).append(String.join(separator, names));
            StringJoiner expected = new StringJoiner("; ");
            for (int rows = 1 + random.nextInt(7); rows > 0; rows--) {
                List<String> cells = names.stream()
                        .map(name -> pick(name.equals("run") ? LABELS : NUMBERS))
                        .toList();
                text.append('\n').append(String.join(separator, cells).replace('.', mark));
                expected.add(Rational.parse(cells.get(names.indexOf("x"))) + " "
                        + Rational.parse(cells.get(names.indexOf("y"))));
            }
            String saved = text.toString();
            assertEquals(expected.toString(), assertDoesNotThrow(() -> pairs(xy(saved)), saved), saved);
        }
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
