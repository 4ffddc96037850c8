package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A plane that has fallen over a box's slabs, against points within them. */
class SlabsTest {
    @Test
    void whatIsLeftOfAPlaneIsUnderItAtEveryPointWithinTheSlabs() {
        Random random = new Random(1);
        int used = 0;
        for (int trial = 0; trial < 100 * Budget.TRIALS; trial++) {
            int commons = 2 + random.nextInt(3);
            double[] point =
                    random.doubles(commons).map(t -> Math.rint(16 * t) / 16).toArray();
            Slabs slabs = around(point, random);
            double[] given = random.doubles(commons, -3, 3).toArray();
            double[] left = given.clone();
            boolean[] kept = new boolean[commons];
            for (int e = 0; e < commons; e++) {
                kept[e] = random.nextInt(3) == 0;
            }
            BigDecimal room = new BigDecimal(slabs.fall(0, left, kept)).negate();
            for (int e = 0; e < commons; e++) {
                room = room.add(new BigDecimal(given[e])
                        .subtract(new BigDecimal(kept[e] ? left[e] : 0))
                        .multiply(new BigDecimal(point[e])));
            }
            assertTrue(room.signum() >= 0, "trial " + trial);
            used += slabs.isUsed ? 1 : 0;
        }
        assertTrue(used > 20 * Budget.TRIALS, "the slabs were hardly used");
    }

    @Test
    void twoEquationsHandASlopeOnExactly() {
        Slabs slabs = whole(4, 2);
        for (int k = 0; k < 2; k++) {
            slabs.columns[k][2][0] = 1;
            slabs.columns[k][3][0] = 1 - 2 * k;
            slabs.columns[k][4 + k][0] = -1;
        }
        double[] rises = {3, 1, 0, 0};
        assertEquals(0, slabs.fall(0, rises, new boolean[] {false, false, true, true}), 1e-12);
        assertArrayEquals(new double[] {0, 0, 2, 1}, rises, 1e-12);
    }

    private static Slabs whole(int commons, int count) {
        Slabs slabs = new Slabs(commons);
        slabs.commons = commons;
        slabs.count = count;
        for (double[] to : slabs.to) {
            to[0] = 1;
        }
        return slabs;
    }

    /** The point is often on a limit, and all sums here are exact. */
    private static Slabs around(double[] point, Random random) {
        Slabs slabs = whole(point.length, 1 + random.nextInt(point.length - 1));
        for (int e = 0; e < point.length; e++) {
            slabs.from[e][0] = random.nextInt(3) * point[e] / 2;
            slabs.to[e][0] = 1 - random.nextInt(3) * (1 - point[e]) / 2;
        }
        for (int k = 0; k < slabs.count; k++) {
            double value = 0;
            for (int e = 0; e < point.length; e++) {
                slabs.columns[k][2 + e][0] = random.nextInt(-8, 9) / 4.0;
                value += slabs.columns[k][2 + e][0] * point[e];
            }
            slabs.columns[k][0][0] = value - Formulas.pick(random, List.of(0.0, 0.0, 0.125, INF));
            slabs.columns[k][1][0] = value + Formulas.pick(random, List.of(0.0, 0.0, 0.125, INF));
        }
        return slabs;
    }
}
