package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.rules.Subject;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For some values of a link's target, finds the least of the link over its other variables: it scans a grid for
 * valleys, and closes in on the bottom of each. One for each thread.
 */
final class Minimizer {
    /** The valleys that are tried for each value. */
    static final int VALLEYS = 3;

    /** The most values in one call. */
    static final int CHUNK = 85;

    private static final int LANES = CHUNK * VALLEYS;

    private final Sampler sampler;
    private final Magnifier magnifier;
    private final double[][] trials;
    private final double[] row;
    private final double[][] nodesAt = new double[Link.MOST_VARIABLES][Lanes.WIDTH];
    private final Lookup[] lookups = new Lookup[Link.MOST_VARIABLES];
    private final Shortlist shortlist = new Shortlist(VALLEYS);
    private final double[] costs = new double[Lanes.WIDTH];

    /** Each lane's best point so far, and its value. */
    private final double[][] best = new double[Link.MOST_VARIABLES][LANES];

    private final double[] value = new double[LANES];
    private final double[] centre = new double[LANES];

    /** While it closes in: the values at the centres, and a step before them. */
    private final double[] atCentre = new double[LANES];

    private final double[] before = new double[LANES];
    private @Nullable Link last;
    private @Nullable Curve[] loaded = {};

    Minimizer(Tally tally) {
        sampler = new Sampler(tally);
        magnifier = new Magnifier(sampler);
        trials = sampler.trials;
        row = sampler.row;
        Arrays.setAll(lookups, j -> new Lookup());
    }

    /** A link with these costs, which is good until another is asked for. The same array must mean the same link. */
    Link link(Subject subject, int target, @Nullable Curve[] curves) {
        if (last != null && curves == loaded) {
            return last;
        }
        int n = curves.length;
        Link link = new Link(subject, new double[n], new double[n], target, new Lookup[n]);
        for (int j = 0; j < n; j++) {
            Curve curve = curves[j];
            link.lo()[j] = subject.bounds[j].outerLo;
            link.hi()[j] = subject.bounds[j].outerHi;
            link.costs()[j] = curve == null ? null : lookups[j].load(curve);
        }
        loaded = curves;
        last = link;
        return link;
    }

    /** Notes, for each value from {@code from} up to {@code to}, the nodes at which its valleys lie. */
    void scan(Link link, double[] targets, int from, int to, byte[] valleys) {
        int nodes = link.nodes();
        layNodes(link, nodes);
        for (int i = from; i < to; i++) {
            scanRow(link, targets[i], link.scanned(), nodes);
            for (int k = 0; k < VALLEYS; k++) {
                valleys[VALLEYS * i + k] = (byte) valley(k);
            }
        }
    }

    private void layNodes(Link link, int nodes) {
        Arrays.fill(costs, 0);
        for (int j = 0; j < link.lo().length; j++) {
            for (int node = 0; j != link.target() && node < nodes; node++) {
                nodesAt[j][node] = link.coordinate(node, j);
            }
            Lookup cost = link.costs()[j];
            if (cost != null) {
                cost.addTo(costs, nodesAt[j], nodes);
            }
        }
    }

    private void scanRow(Link link, double target, int length, int nodes) {
        for (int j = 0; j < link.lo().length; j++) {
            if (j == link.target()) {
                Arrays.fill(trials[j], 0, nodes, target);
            } else {
                System.arraycopy(nodesAt[j], 0, trials[j], 0, nodes);
            }
        }
        sampler.evaluateInOrder(link, costs, nodes);
        sampler.dropRepeats(link, 0, nodes);
        findValleys(length, nodes);
    }

    /** The node of one of the valleys last found. Where there are too few, they repeat. */
    private int valley(int rank) {
        return shortlist.size() == 0 ? 0 : shortlist.get(rank % shortlist.size());
    }

    private void findValleys(int length, int nodes) {
        shortlist.clear();
        if (length == nodes && length > 1) {
            shortlist.offerValleys(row, 0, nodes);
            return;
        }
        for (int first = 0; first < nodes && length > 1; first += length) {
            for (int node = first, last = first + length - 1; node <= last; node++) {
                if ((node < length || row[node] < row[node - length])
                        && (node + length >= nodes || row[node] <= row[node + length])) {
                    shortlist.offerIfValley(
                            node,
                            row[node],
                            row[node > first ? node - 1 : node + 1],
                            row[node < last ? node + 1 : node - 1]);
                }
            }
        }
    }

    /** Starts the {@code index}-th value from the valleys that {@link #scan} has noted at one near it. */
    void start(Link link, int index, double target, byte[] valleys, int near) {
        for (int k = 0; k < VALLEYS; k++) {
            int node = Byte.toUnsignedInt(valleys[VALLEYS * near + k]);
            for (int j = 0; j < link.lo().length; j++) {
                best[j][VALLEYS * index + k] = j == link.target() ? target : link.coordinate(node, j);
            }
        }
    }

    /**
     * For a link between two common variables: replaces all but each value's first start by scanning some points of the
     * other one's cost. Those are close together where that has a valley, however narrow.
     */
    private void lookAgain(Link link, int count, Curve cost) {
        int j = 1 - link.target();
        double[] points = cost.points();
        System.arraycopy(points, 0, nodesAt[j], 0, points.length);
        System.arraycopy(cost.values(), 0, costs, 0, points.length);
        for (int first = 0; first < VALLEYS * count; first += VALLEYS) {
            scanRow(link, best[link.target()][first], points.length, points.length);
            for (int k = 1; k < VALLEYS; k++) {
                best[j][first + k] = points[valley(k - 1)];
            }
        }
    }

    /**
     * Closes in from the starts of so many values. Each of their valleys then has a lane.
     *
     * @param finer points of the only cost among which to look for valleys again; or null
     */
    void explore(Link link, int count, @Nullable Curve finer) {
        if (link.isFenced()) {
            Arrays.fill(value, INF);
            zoom(link, VALLEYS * count, 0, 0, 0);
        }
        if (link.lo().length == 2) {
            magnifier.rescan(link, best, count);
        }
        if (finer != null) {
            lookAgain(link, count, finer);
        }
        Arrays.fill(value, INF);
        zoom(link, VALLEYS * count, 0, 0, 0);
        if (finer != null) {
            // Such valleys can be so close together that a longer step would leave one before it had seen its bottom.
            closeIn(link, VALLEYS * count, 0.015625);
        }
        if (link.lo().length != 2) {
            zoom(link, VALLEYS * count, 0.25, -3, 3);
            zoom(link, VALLEYS * count, 0.125, -1, 1);
        }
        closeIn(link, VALLEYS * count, 0.0625);
        closeIn(link, VALLEYS * count, 0.03125);
    }

    /**
     * Tries a step to each side along each coordinate, and then the bottom of the parabola through the three. Valleys
     * that tie are told apart by these values, and on a chain of equal links their errors add up.
     */
    private void closeIn(Link link, int lanes, double step) {
        for (int j = 0; j < link.lo().length; j++) {
            if (j != link.target()) {
                double shift = step * link.spacing(j);
                System.arraycopy(best[j], 0, centre, 0, lanes);
                System.arraycopy(value, 0, atCentre, 0, lanes);
                attempt(link, lanes, j, -shift);
                System.arraycopy(row, 0, before, 0, lanes);
                attempt(link, lanes, j, shift);
                moveToBottoms(shift, lanes);
                attempt(link, lanes, j, 0);
            }
        }
    }

    private void moveToBottoms(double shift, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            double steps = 0.5 * (before[lane] - row[lane]) / (before[lane] + row[lane] - 2 * atCentre[lane]);
            centre[lane] += Math.abs(steps) < 2 ? steps * shift : 0;
        }
    }

    /** After {@link #explore}: the lane of a value's lowest valley. */
    int winner(int index) {
        int winner = VALLEYS * index;
        for (int lane = winner; lane < VALLEYS * (index + 1); lane++) {
            winner = value[lane] < value[winner] ? lane : winner;
        }
        return winner;
    }

    /**
     * Then closes in by so many halvings in each value's lowest valley, which takes the lane of the value's own number.
     */
    void settle(Link link, int count, int halvings) {
        for (int i = 0; i < count; i++) {
            int winner = winner(i);
            value[i] = value[winner];
            for (double[] coordinate : best) {
                coordinate[i] = coordinate[winner];
            }
        }
        for (int k = 1; k <= halvings; k++) {
            zoom(link, count, Math.scalb(0.03125, -k), -1, 1);
        }
    }

    double value(int index) {
        return value[index];
    }

    double point(int index, int coordinate) {
        return best[coordinate][index];
    }

    /**
     * Tries some steps to each side along each coordinate in turn. A step is given as a share of the grid's spacing.
     */
    private void zoom(Link link, int lanes, double step, int from, int to) {
        for (int j = 0; j < link.lo().length; j++) {
            if (j != link.target() || link.lo().length == 1) {
                System.arraycopy(best[j], 0, centre, 0, lanes);
                for (int offset = from; offset <= to; offset++) {
                    if (offset != 0 || step == 0) {
                        attempt(link, lanes, j, j == link.target() ? 0 : offset * step * link.spacing(j));
                    }
                }
            }
        }
    }

    private void attempt(Link link, int lanes, int moved, double shift) {
        sample(link, lanes, moved, shift);
        for (int lane = 0; lane < lanes; lane++) {
            if (row[lane] < value[lane]) {
                value[lane] = row[lane];
                for (int j = 0; j < link.lo().length; j++) {
                    best[j][lane] = trials[j][lane];
                }
            }
        }
    }

    /** Leaves in {@link #row} the link's values, with its costs, where one coordinate is shifted from the centre. */
    private void sample(Link link, int lanes, int moved, double shift) {
        double[] x = trials[moved];
        for (int j = 0; j < link.lo().length; j++) {
            System.arraycopy(best[j], 0, trials[j], 0, lanes);
        }
        move(centre, shift, link.lo()[moved], link.hi()[moved], x, lanes);
        sampler.evaluate(link, lanes);
    }

    private static void move(double[] from, double shift, double lo, double hi, double[] x, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            x[lane] = Math.min(Math.max(from[lane] + shift, lo), hi);
        }
    }
}
