package dev.dovetail.internal.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortlistTest {
    /** So few, that level stretches and runs with no value are common. */
    private static final double[] LEVELS = {-1, -0.0, 0, 1, 2, Double.POSITIVE_INFINITY};

    @Test
    void aRowOffersJustTheSamplesThatAreValleys() {
        SplittableRandom random = new SplittableRandom(1);
        for (int length = 2; length < 300; length++) {
            int from = random.nextInt(5);
            int to = from + length;
            double[] row = random.ints(to + 2, 0, LEVELS.length)
                    .mapToDouble(level -> LEVELS[level])
                    .toArray();
            Shortlist oneByOne = new Shortlist(length);
            for (int i = from; i < to; i++) {
                oneByOne.offerIfValley(i, row[i], row[i > from ? i - 1 : i + 1], row[i < to - 1 ? i + 1 : i - 1]);
            }
            Shortlist atOnce = new Shortlist(length);
            atOnce.offerValleys(row, from, to);
            assertEquals(items(oneByOne), items(atOnce), "in a row of " + length);
        }
    }

    private static List<Integer> items(Shortlist shortlist) {
        return IntStream.range(0, shortlist.size()).mapToObj(shortlist::get).toList();
    }
}
