package dev.dovetail.internal.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An exchange function must cover its variable's range, so a curve must never lose its ends. */
class CurveTest {
    /** A high valley beside a low one must be drawn as finely, since a rival may run along it. */
    @Test
    void eachValleyIsMeasuredFromItsOwnFloor() {
        Curve slack = new Curve(new double[] {0, 1, 2, 3, 4, 5, 6}, new double[] {53, 50, 51, 55, 20, 0, 4});
        assertArrayEquals(
                new double[] {3, 0, 1, 5, 20, 0, 4}, slack.aboveValleys().values());
    }

    @Test
    void aPlaceReachesEveryPointThatAMeetingCanHave() {
        double[] line =
                IntStream.range(0, Fineness.QUICK.mostPoints()).asDoubleStream().toArray();
        Curve curve = new Curve(line, line);
        for (int point = 0; point + 1 < line.length; point++) {
            for (double share : new double[] {0, 0.3, 1}) {
                assertEquals(point + share, curve.along(Curve.place(point, share)), 1e-6);
            }
        }
    }

    @Test
    void besideAPointWithNoValueTheOtherCounts() {
        Curve curve = new Curve(new double[] {0, 1, 2}, new double[] {5, Double.POSITIVE_INFINITY, 7});
        assertEquals(5, curve.along(Curve.place(0, 0)));
        assertEquals(7, curve.along(Curve.place(1, 0.5)));
    }

    @Test
    void refiningKeepsTheEndsOfAnyRange() {
        for (int tenths = 1; tenths < 100; tenths++) {
            double end = tenths / 10.0;
            double[] points = new double[129];
            double[] values = new double[129];
            Arrays.setAll(points, i -> i == 128 ? end : -end + 2 * end / 128 * i);
            Arrays.setAll(values, i -> Math.min(Math.abs(i - 1), Math.abs(i - 127)));
            double[] refined = new Curve(points, values).refined(5, 12, 2 * end / 128 / 6, 6);
            assertTrue(refined.length > points.length);
            assertTrue(IntStream.range(1, refined.length).allMatch(i -> refined[i] > refined[i - 1] + end / 2000));
            assertTrue(Arrays.stream(points).allMatch(x -> Arrays.binarySearch(refined, x) >= 0));
            assertEquals(List.of(-end, end), List.of(refined[0], refined[refined.length - 1]));
        }
    }
}
