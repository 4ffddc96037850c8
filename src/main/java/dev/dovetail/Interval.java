package dev.dovetail;

/**
 * The real numbers between two doubles, both included. Either end may be infinite.
 *
 * @param lower the lower end
 * @param upper the upper end
 */
public record Interval(double lower, double upper) {
    /** Returns whether the value lies in this interval. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
