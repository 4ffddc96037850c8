package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Enclosure;
import java.util.Map;

/**
 * What to search for, and how.
 *
 * @param width the width to which all boxes are narrowed; 0 to stop at the gap instead
 * @param start a point to try first, by the model's variable numbers; coordinates may be missing
 */
public record Settings(Parts parts, double absoluteGap, double relativeGap, double width, Map<Integer, Double> start) {

    /** Whether these bounds end the search. */
    public boolean isMetBy(double lower, double upper) {
        return width == 0 && upper < INF && subUp(upper, lower) <= allowedGap(lower, upper);
    }

    /** The widest gap that is good enough between these bounds. */
    double allowedGap(double lower, double upper) {
        double size = Math.min(Enclosure.mignitude(lower, upper), Double.MAX_VALUE);
        return Math.max(absoluteGap, mulDown(relativeGap, size));
    }
}
