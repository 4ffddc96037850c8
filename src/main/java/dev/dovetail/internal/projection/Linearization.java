package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;
import java.util.List;

/**
 * Encloses the parts of a fit on one box. Each variable that is not linear is {@code middle + radius * z}, with z in
 * [-1, 1]. Wherever a row is defined, its part is within {@code doubt} of {@code centre} plus the sum over the links of
 * {@code slope * z}.
 *
 * <p>Each entry takes the best of three forms: the part's plain range; the mean-value form, where the row is
 * Lipschitz; and Taylor's of second order, where it is smooth. A row with no useful enclosure is set to zero, and so
 * left out, which can only lower a sum of squares.
 */
final class Linearization {
    /** No sum of products of two entries can overflow below this. */
    private static final double LARGEST = 1e100;

    /** A slope is worth this share of its size in doubt. */
    private static final double SLOPE_COST = 0.25;

    /** A row that varies by so many times the mean stands out. */
    private static final double OUTSTANDING = 3;

    private double[] variation = new double[0];

    Residuals fit;
    int rows;

    /** The number of coefficients, and so the index of the offset. */
    int factors;

    /** The box. */
    double[] lo = new double[0];

    double[] hi = new double[0];
    double[] middle = new double[0];
    double[] radius = new double[0];

    /**
     * The radius; or where the variable stands for a mean of points, at least the root of their mean squared distance
     * from the middle. That is at least their mean distance too.
     */
    double[] scatter = new double[0];

    /** For each part. */
    double[][] centre = new double[0][];

    double[][] doubt = new double[0][];

    /** For each part, the centre's and the slopes' absolute values and the doubt, added up. */
    double[][] size = new double[0][];

    /** For each link. */
    double[][] slope = new double[0][];

    /** For each link, a measure of how much of the doubt is its fault; infinite where nothing is known. */
    double[][] fault = new double[0][];

    /** For each part, whether an entry has Taylor's form. */
    boolean[][] isCurved = new boolean[0][0];

    int leftOut;

    final Readings readings = new Readings();
    private final double[] shift = new double[Lanes.WIDTH];
    private final double[] spread = new double[Lanes.WIDTH];
    private final double[] rough = new double[Lanes.WIDTH];
    private final double[] linear = new double[Lanes.WIDTH];
    private final double[] sloped = new double[Lanes.WIDTH];

    Linearization(Residuals first) {
        fit = first;
    }

    /** Turns to a fit. */
    void aim(Residuals next) {
        fit = next;
        rows = fit.rows;
        factors = fit.linear.length;
        if (lo.length < fit.variables) {
            lo = new double[fit.variables];
            hi = new double[fit.variables];
            middle = new double[fit.variables];
            radius = new double[fit.variables];
            scatter = new double[fit.variables];
        }
        centre = Vectors.atLeast(centre, factors + 1, rows);
        doubt = Vectors.atLeast(doubt, factors + 1, rows);
        size = Vectors.atLeast(size, factors + 1, rows);
        if (isCurved.length < centre.length || isCurved[0].length < rows) {
            isCurved = new boolean[centre.length][centre[0].length];
        }
        slope = Vectors.atLeast(slope, fit.linked.length, rows);
        fault = Vectors.atLeast(fault, fit.linked.length, rows);
    }

    /** Takes a box from a batch. */
    void load(Lanes[] boxes, int box) {
        for (int k = 0; k < fit.variables; k++) {
            lo[k] = boxes[k].lo[box];
            hi[k] = boxes[k].hi[box];
            centreOn(k, lo[k], hi[k]);
        }
    }

    /** Makes z in [-1, 1] cover an interval. */
    void centreOn(int k, double from, double to) {
        middle[k] = Enclosure.middle(from, to);
        radius[k] = Math.max(Rounding.subUp(to, middle[k]), Rounding.subUp(middle[k], from));
        scatter[k] = radius[k];
    }

    /**
     * Encloses the parts that some pieces give.
     *
     * @param box its number in the batch; or -1 for the wider fit of a {@link Confluence}, in which each row that is
     *     not smooth is left out
     */
    void enclose(List<Residuals.Piece> pieces, int box) {
        leftOut = 0;
        int first = 0;
        for (int number = 0; number < pieces.size(); number++) {
            Residuals.Piece piece = pieces.get(number);
            for (int from = 0; from < piece.rows().count(); from += Lanes.WIDTH) {
                int count = Math.min(Lanes.WIDTH, piece.rows().count() - from);
                readings.read(this, number, piece, box, from, count);
                int second = factors + 1 + fit.linked.length;
                for (int part = 0; part <= factors; part++) {
                    second = expand(part, second, count);
                    choose(part, first + from, count);
                }
                sift(first + from, count, box < 0);
            }
            first += piece.rows().count();
        }
    }

    /**
     * The part less its value and slopes at the middle is within {@code spread} of {@code shift} if it is smooth, and
     * within {@code rough} of 0 if it is Lipschitz. Returns where the next part's second derivatives start.
     */
    private int expand(int part, int firstSecond, int count) {
        Arrays.fill(shift, 0, count, 0);
        Arrays.fill(spread, 0, count, 0);
        Arrays.fill(rough, 0, count, 0);
        Arrays.fill(linear, 0, count, 0);
        int second = firstSecond;
        for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
            double r = scatter[fit.linked[link]];
            addSlope(
                    readings.atMiddle[factors + 1 + link],
                    readings.overBox[factors + 1 + link],
                    r,
                    radius[fit.linked[link]],
                    count);
            for (int other = fit.firstLink[part]; other < link; other++) {
                addMixed(readings.overBox[second++], Rounding.mulUp(r, scatter[fit.linked[other]]), count);
            }
            addPure(readings.overBox[second++], Rounding.mulUp(0.25, Rounding.mulUp(r, r)), count);
        }
        return second;
    }

    private void addSlope(Lanes at, Lanes over, double r, double reach, int count) {
        for (int i = 0; i < count; i++) {
            double mean = 0.5 * (at.lo[i] + at.hi[i]);
            spread[i] += (at.hi[i] - at.lo[i]) * r;
            rough[i] += Math.max(over.hi[i] - mean, mean - over.lo[i]) * r;
            linear[i] += (Math.abs(mean) + TINY) * reach;
        }
    }

    private void addMixed(Lanes second, double area, int count) {
        for (int i = 0; i < count; i++) {
            spread[i] += Math.max(-second.lo[i], second.hi[i]) * area;
        }
    }

    /** Half a second derivative times a square lies between 0 and its extremes. */
    private void addPure(Lanes second, double quarter, int count) {
        for (int i = 0; i < count; i++) {
            double down = Math.min(second.lo[i], 0) * quarter;
            double up = Math.max(second.hi[i], 0) * quarter;
            shift[i] += up + down;
            spread[i] += up - down;
        }
    }

    /**
     * Every term above has a relative error of a few roundings, one for each that it is added to, or underflows. The
     * margin covers that; the plain range needs only three. A comparison with NaN fails, and so chooses the plain
     * range.
     */
    private void choose(int part, int first, int count) {
        int links = fit.firstLink[part + 1] - fit.firstLink[part];
        double margin = (links * links + 8) * 2 * ULP;
        Lanes value = readings.atMiddle[part];
        Lanes range = readings.overBox[part];
        for (int i = 0; i < count; i++) {
            byte level = readings.regularity[i];
            boolean curved = level == Regularity.SMOOTH && spread[i] <= rough[i];
            double error = 0.5 * (value.hi[i] - value.lo[i]) + (curved ? spread[i] : rough[i]);
            double plain = 0.5 * (range.hi[i] - range.lo[i]);
            boolean tilted = level <= Regularity.KINK && error + SLOPE_COST * linear[i] < plain;
            double mean = 0.5 * (tilted ? value.lo[i] + value.hi[i] : range.lo[i] + range.hi[i]);
            double sum = Math.abs(mean) + (tilted ? 2 * error + linear[i] : plain);
            centre[part][first + i] = tilted && curved ? mean + shift[i] : mean;
            doubt[part][first + i] = (tilted ? error + margin * sum : plain + 1.5 * ULP * sum) + TINY;
            size[part][first + i] = sum * (1 + 4 * margin) + 2 * TINY;
            sloped[i] = tilted ? 1 : 0;
            isCurved[part][first + i] = tilted && curved;
        }
        for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
            tilt(link, first, count);
        }
    }

    private void tilt(int link, int first, int count) {
        double r = radius[fit.linked[link]];
        Lanes at = readings.atMiddle[factors + 1 + link];
        Lanes over = readings.overBox[factors + 1 + link];
        for (int i = 0; i < count; i++) {
            boolean tilted = sloped[i] > 0;
            slope[link][first + i] = tilted ? 0.5 * (at.lo[i] + at.hi[i]) * r : 0;
            double steep = tilted ? over.hi[i] - over.lo[i] : Math.max(-over.lo[i], over.hi[i]);
            double share = steep == 0 || r == 0 ? 0 : steep * r;
            fault[link][first + i] = share < INF && readings.regularity[i] <= Regularity.KINK ? share : INF;
        }
    }

    private void sift(int first, int count, boolean smoothOnly) {
        for (int i = 0; i < count; i++) {
            boolean useful = !smoothOnly || readings.regularity[i] == Regularity.SMOOTH;
            for (int part = 0; part <= factors; part++) {
                useful &= size[part][first + i] < LARGEST;
            }
            if (!useful) {
                leaveOut(first + i);
            }
        }
    }

    /**
     * Leaves out the rows in which the factors vary far more than in the rest, as they do beside a pole. False if that
     * is none, or too many.
     */
    boolean trim() {
        variation = variation.length < rows ? new double[rows] : variation;
        Arrays.fill(variation, 0, rows, 0);
        for (int part = 0; part < factors; part++) {
            double total = 1e-150;
            for (int i = 0; i < rows; i++) {
                total += size[part][i];
            }
            Vectors.add(1 / total, size[part], variation, rows);
            Vectors.addAbsolute(-1 / total, centre[part], variation, rows);
        }
        double total = 0;
        for (int i = 0; i < rows; i++) {
            total += variation[i];
        }
        double limit = OUTSTANDING * total / (rows - leftOut);
        int count = 0;
        for (int i = 0; i < rows; i++) {
            count += variation[i] > limit ? 1 : 0;
        }
        boolean worth = count > 0 && 3 * (leftOut + count) < rows;
        for (int i = 0; i < rows && worth; i++) {
            if (variation[i] > limit) {
                leaveOut(i);
            }
        }
        return worth;
    }

    private void leaveOut(int row) {
        leftOut++;
        for (int part = 0; part <= factors; part++) {
            centre[part][row] = 0;
            doubt[part][row] = 0;
            size[part][row] = 0;
        }
        for (int link = 0; link < fit.linked.length; link++) {
            slope[link][row] = 0;
        }
    }
}
