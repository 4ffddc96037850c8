package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import java.util.Arrays;

/**
 * Moves many points of a link downhill at once, each in a lane, with the target held. A step is given as a share of the
 * spacing of the link's grid.
 */
final class Descent {
    /** Each lane's best point so far, with a row for each coordinate, and its value. */
    final double[][] best = new double[Link.MOST_VARIABLES][Lanes.WIDTH];

    final double[] value = new double[Lanes.WIDTH];

    private final Sampler sampler;
    private final double[] centre = new double[Lanes.WIDTH];

    /** While it closes in: the values at the centres, and a step before them. */
    private final double[] atCentre = new double[Lanes.WIDTH];

    private final double[] before = new double[Lanes.WIDTH];

    Descent(Sampler sampler) {
        this.sampler = sampler;
    }

    /** Gives a lane the point and the value of one of another descent, or of this. */
    void take(int lane, Descent from, int theirs) {
        value[lane] = from.value[theirs];
        for (int j = 0; j < best.length; j++) {
            best[j][lane] = from.best[j][theirs];
        }
    }

    /** Evaluates the points, whatever their values were. */
    void begin(Link link, int lanes) {
        Arrays.fill(value, INF);
        zoom(link, lanes, 0, 0);
    }

    /** Tries so many steps to each side along each coordinate in turn. */
    void zoom(Link link, int lanes, double step, int reach) {
        for (int j = 0; j < link.lo().length; j++) {
            if (j != link.target() || link.lo().length == 1) {
                System.arraycopy(best[j], 0, centre, 0, lanes);
                for (int offset = -reach; offset <= reach; offset++) {
                    if (offset != 0 || step == 0) {
                        attempt(link, lanes, j, j == link.target() ? 0 : offset * step * link.spacing(j));
                    }
                }
            }
        }
    }

    /**
     * Tries a step to each side along each coordinate, and then the bottom of the parabola through the three. Valleys
     * that tie are told apart by these values, and on a chain of equal links their errors add up.
     */
    void closeIn(Link link, int lanes, double step) {
        for (int j = 0; j < link.lo().length; j++) {
            if (j != link.target()) {
                double shift = step * link.spacing(j);
                System.arraycopy(best[j], 0, centre, 0, lanes);
                System.arraycopy(value, 0, atCentre, 0, lanes);
                attempt(link, lanes, j, -shift);
                System.arraycopy(sampler.row, 0, before, 0, lanes);
                attempt(link, lanes, j, shift);
                moveToBottoms(sampler.row, shift, lanes);
                attempt(link, lanes, j, 0);
            }
        }
    }

    private void moveToBottoms(double[] after, double shift, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            double steps = 0.5 * (before[lane] - after[lane]) / (before[lane] + after[lane] - 2 * atCentre[lane]);
            centre[lane] += Math.abs(steps) < 2 ? steps * shift : 0;
        }
    }

    /** Evaluates the points with one coordinate shifted from the centre, and keeps those that are better. */
    private void attempt(Link link, int lanes, int moved, double shift) {
        double[][] trials = sampler.trials;
        for (int j = 0; j < link.lo().length; j++) {
            System.arraycopy(best[j], 0, trials[j], 0, lanes);
        }
        move(shift, link.lo()[moved], link.hi()[moved], trials[moved], lanes);
        sampler.evaluate(link, lanes);
        keepBetter(link.lo().length, lanes);
    }

    private void move(double shift, double lo, double hi, double[] x, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            x[lane] = Math.min(Math.max(centre[lane] + shift, lo), hi);
        }
    }

    private void keepBetter(int variables, int lanes) {
        double[] row = sampler.row;
        for (int lane = 0; lane < lanes; lane++) {
            if (row[lane] < value[lane]) {
                value[lane] = row[lane];
                for (int j = 0; j < variables; j++) {
                    best[j][lane] = sampler.trials[j][lane];
                }
            }
        }
    }
}
