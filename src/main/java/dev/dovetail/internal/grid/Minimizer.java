package dev.dovetail.internal.grid;

import dev.dovetail.internal.grid.Shelf.Room;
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
    /** Two points are in one valley if they are within this share of the grid's spacing. */
    private static final double SAME_VALLEY = 0.125;

    /** A valley is passed on so many values at most. */
    private static final int FURTHEST_LENT = 6;

    /** The valleys that are tried for each value. */
    private final int tried;

    private final Sampler sampler;
    private final Magnifier magnifier;

    /** It has a lane for each valley of each value. */
    private final Descent descent;

    /** It has a lane for each valley that a value borrows, and those values. */
    private final Descent loans;

    private final int[] borrowers = new int[Lanes.WIDTH];
    private final boolean[] lends;
    private final double[][] nodesAt = new double[Link.MOST_VARIABLES][Lanes.WIDTH];
    private final Lookup[] lookups = new Lookup[Link.MOST_VARIABLES];
    private final Shortlist shortlist;
    private final double[] costs = new double[Lanes.WIDTH];
    private @Nullable Link last;
    private @Nullable Curve[] loaded = {};

    Minimizer(Fineness fineness, Tally tally) {
        tried = fineness.tried;
        lends = new boolean[chunk(fineness)];
        shortlist = new Shortlist(tried);
        sampler = new Sampler(tally);
        magnifier = new Magnifier(tried, sampler);
        descent = new Descent(sampler);
        loans = new Descent(sampler);
        Arrays.setAll(lookups, j -> new Lookup());
    }

    /** The most values in one call: each of their valleys takes a lane. */
    static int chunk(Fineness fineness) {
        return Lanes.WIDTH / fineness.tried;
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
    void scan(Link link, Curve targets, int from, int to, Room<byte[]> valleys) {
        int nodes = link.nodes();
        layNodes(link, nodes);
        for (int i = from; i < to; i++) {
            scanRow(link, targets.point(i), nodes);
            for (int k = 0; k < tried; k++) {
                valleys.page()[valleys.from() + tried * i + k] = (byte) valley(k);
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
            if (cost != null && !link.isFenced()) {
                cost.addTo(costs, nodesAt[j], nodes);
            }
        }
    }

    private void scanRow(Link link, double target, int nodes) {
        for (int j = 0; j < link.lo().length; j++) {
            if (j == link.target()) {
                Arrays.fill(sampler.trials[j], 0, nodes, target);
            } else {
                System.arraycopy(nodesAt[j], 0, sampler.trials[j], 0, nodes);
            }
        }
        sampler.evaluateInOrder(link, costs, nodes);
        sampler.dropRepeats(link, 0, nodes);
        findValleys(link.scanned(), nodes);
    }

    /** The node of one of the valleys last found. Where there are too few, they repeat. */
    private int valley(int rank) {
        return shortlist.size() == 0 ? 0 : shortlist.get(rank % shortlist.size());
    }

    private void findValleys(int length, int nodes) {
        double[] row = sampler.row;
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
    void start(Link link, int index, double target, Room<byte[]> valleys, int near) {
        for (int k = 0; k < tried; k++) {
            int node = Byte.toUnsignedInt(valleys.page()[valleys.from() + tried * near + k]);
            for (int j = 0; j < link.lo().length; j++) {
                descent.best[j][tried * index + k] = j == link.target() ? target : link.coordinate(node, j);
            }
        }
    }

    /**
     * Closes in from the starts of so many values, which rise. Each of their valleys then has a lane.
     *
     * @param isLast whether no later pass will tell apart the valleys that nearly tie, as cusps often do
     */
    void explore(Link link, int count, boolean isLast) {
        int lanes = tried * count;
        if (link.isFenced()) {
            descent.begin(link, lanes);
        }
        if (link.lo().length == 2) {
            magnifier.rescan(link, descent.best, count);
        }
        descent.begin(link, lanes);
        if (link.lo().length != 2) {
            descent.zoom(link, lanes, 0.25, 3);
            descent.zoom(link, lanes, 0.125, 1);
        }
        descent.closeIn(link, lanes, 0.0625);
        descent.closeIn(link, lanes, 0.03125);
        if (isLast) {
            descent.closeIn(link, lanes, 0.015625);
        }
        Arrays.fill(lends, true);
        boolean gains = link.lo().length == 2;
        for (int k = 0; gains && k < FURTHEST_LENT; k++) {
            gains = borrow(link, count);
        }
    }

    /**
     * Has each value try the lowest valley of a neighbour, if it has none there. One value that misses its valley puts
     * a spike in an exchange function, which costs two segments a merge. False if none gains.
     */
    private boolean borrow(Link link, int count) {
        int lanes = 0;
        for (int i = 1; i < count; i++) {
            lanes += offer(link, i - 1, i, lanes) ? 1 : 0;
            lanes += offer(link, i, i - 1, lanes) ? 1 : 0;
        }
        if (lanes == 0) {
            return false;
        }
        loans.begin(link, lanes);
        loans.closeIn(link, lanes, 0.0625);
        loans.closeIn(link, lanes, 0.03125);
        Arrays.fill(lends, false);
        boolean gains = false;
        for (int lane = 0; lane < lanes; lane++) {
            int i = borrowers[lane];
            if (loans.value[lane] < descent.value[winner(i)]) {
                descent.take(loser(i), loans, lane);
                lends[i] = true;
                gains = true;
            }
        }
        return gains;
    }

    /** Puts a value's lowest valley in a lane of the loans, if that is news to the borrower. */
    private boolean offer(Link link, int lender, int borrower, int lane) {
        int j = 1 - link.target();
        int lent = winner(lender);
        boolean isNews = lends[lender];
        for (int own = tried * borrower; isNews && own < tried * (borrower + 1); own++) {
            isNews = Math.abs(point(own, j) - point(lent, j)) > SAME_VALLEY * link.spacing(j);
        }
        if (isNews) {
            loans.best[j][lane] = point(lent, j);
            loans.best[link.target()][lane] = point(tried * borrower, link.target());
            borrowers[lane] = borrower;
        }
        return isNews;
    }

    /** After {@link #explore}: the lane of a value's lowest valley. */
    int winner(int index) {
        int winner = tried * index;
        for (int lane = winner; lane < tried * (index + 1); lane++) {
            winner = value(lane) < value(winner) ? lane : winner;
        }
        return winner;
    }

    private int loser(int index) {
        int loser = tried * index;
        for (int lane = loser; lane < tried * (index + 1); lane++) {
            loser = value(lane) > value(loser) ? lane : loser;
        }
        return loser;
    }

    /**
     * Then closes in by so many halvings in each value's lowest valley, which takes the lane of the value's own number.
     */
    void settle(Link link, int count, int halvings) {
        for (int i = 0; i < count; i++) {
            descent.take(i, descent, winner(i));
        }
        for (int k = 1; k <= halvings; k++) {
            descent.zoom(link, count, Math.scalb(0.03125, -k), 1);
        }
    }

    double value(int lane) {
        return descent.value[lane];
    }

    double point(int lane, int coordinate) {
        return descent.best[coordinate][lane];
    }
}
