package dev.dovetail.internal.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An exchange function must cover its variable's range, so a curve must never lose its ends. */
class CurveTest {
    @Test
    void refiningKeepsTheEndsOfAnyRange() {
        for (int tenths = 1; tenths < 100; tenths++) {
            double end = tenths / 10.0;
            double[] points = new double[129];
            double[] values = new double[129];
            Arrays.setAll(points, i -> i == 128 ? end : -end + 2 * end / 128 * i);
            Arrays.setAll(values, i -> Math.min(Math.abs(i - 1), Math.abs(i - 127)));
            double[] refined = new Curve(points, values).refined(5, 2 * end / 128 / 6, 6);
            assertTrue(refined.length > points.length);
            assertEquals(List.of(-end, end), List.of(refined[0], refined[refined.length - 1]));
        }
    }
}
