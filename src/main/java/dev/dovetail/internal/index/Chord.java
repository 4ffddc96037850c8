package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Rounding;

/** One line under the lines of a cell's two halves. Each line is given by its values at its ends. */
final class Chord {
    double left;
    double right;

    /**
     * A line that is under both at the cell's ends and at the cut is under both throughout. Any slope will do for that;
     * this takes the halves' own, as far as that costs no height at the cut. One half may be dead, with infinite
     * values.
     *
     * @param share that of the lower half in the cell's width
     * @return false if the cell is too vast or too lopsided for a line
     */
    boolean putUnder(double lowerLeft, double lowerRight, double upperLeft, double upperRight, double share) {
        double atCut = Math.min(lowerRight, upperLeft);
        double lowerRise = lowerLeft == INF ? 0 : lowerRight - lowerLeft;
        double upperRise = upperRight == INF ? 0 : upperRight - upperLeft;
        double rise = lowerLeft == INF || upperRight == INF ? 2 * (lowerRise + upperRise) : lowerRise + upperRise;
        double least = 2 * (atCut - lowerLeft);
        double most = 2 * (upperRight - atCut);
        rise = least > most ? upperRight - lowerLeft : Math.min(Math.max(rise, least), most);
        double start = Math.min(lowerLeft, Math.min(atCut - share * rise, upperRight - rise));
        // The share carries three roundings, its product one, and each sum one more.
        double size = 3 * Math.abs(rise) + 0.5 * Math.abs(start);
        left = Rounding.safelyBelow(start, size, 1);
        right = Rounding.safelyBelow(start + rise, size, 2);
        return share > 0x1p-900;
    }
}
