package dev.dovetail.internal.grid;

import dev.dovetail.internal.interval.Lanes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A valley of a link's grid may hide several. For a link of two variables, this samples each on a finer grid, and
 * starts again from the best that it sees. One for each thread.
 */
final class Magnifier {
    /** The finer grid has so many steps for each of the other's, and a valley is sampled so many to each side. */
    private static final int FINER = 8;

    private static final int REACH = 9;

    /** The valleys of each value. */
    private final int tried;

    /** The valleys that fill a batch, which are those of a whole number of values. */
    private final int atOnce;

    private final Sampler sampler;
    private final Shortlist shortlist;
    private final double[] costs = new double[Lanes.WIDTH];

    /** Where each valley's samples start in the batch, and where the last one's end. */
    private final int[] starts;

    /** The finer grid of the link last seen, and its cost there, which all the values of its target share. */
    private final double[] points = new double[FINER * (Link.SCANNED_ALONE - 1) + 1];

    private final double[] pointCosts = new double[points.length];
    private @Nullable Link tabulated;

    Magnifier(int tried, Sampler sampler) {
        this.tried = tried;
        atOnce = Lanes.WIDTH / (2 * REACH + 1) / tried * tried;
        shortlist = new Shortlist(tried);
        starts = new int[atOnce + 1];
        this.sampler = sampler;
    }

    /** Moves the valleys of so many values. They have a row for each coordinate. */
    @SuppressWarnings("ReferenceEquality")
    void rescan(Link link, double[][] valleys, int count) {
        if (link != tabulated) {
            tabulate(link);
        }
        for (int first = 0; first < tried * count; first += atOnce) {
            int lanes = Math.min(atOnce, tried * count - first);
            lay(link, valleys, first, lanes);
            sampler.evaluateInOrder(link, costs, starts[lanes]);
            for (int k = 0; k < lanes; k += tried) {
                choose(link, k, valleys[1 - link.target()], first + k);
            }
        }
    }

    private void tabulate(Link link) {
        int j = 1 - link.target();
        double step = link.spacing(j) / FINER;
        for (int i = 0; i < points.length; i++) {
            points[i] = Math.min(link.lo()[j] + i * step, link.hi()[j]);
        }
        Arrays.fill(pointCosts, 0);
        Lookup cost = link.costs()[j];
        if (cost != null && !link.isFenced()) {
            cost.addTo(pointCosts, points, points.length);
        }
        tabulated = link;
    }

    /** A valley that repeats its value's first gets no samples. */
    private void lay(Link link, double[][] valleys, int first, int lanes) {
        int j = 1 - link.target();
        double[] along = valleys[j];
        double scale = FINER / link.spacing(j);
        for (int k = 0, rank = 0; k < lanes; k++, rank = rank + 1 < tried ? rank + 1 : 0) {
            int lane = first + k;
            int middle = (int) ((along[lane] - points[0]) * scale + 0.5);
            int from = Math.max(middle - REACH, 0);
            boolean repeats = rank > 0 && along[lane] == along[lane - rank];
            int length = repeats ? 0 : Math.min(middle + REACH + 1, points.length) - from;
            starts[k + 1] = starts[k] + length;
            System.arraycopy(points, from, sampler.trials[j], starts[k], length);
            System.arraycopy(pointCosts, from, costs, starts[k], length);
            Arrays.fill(sampler.trials[1 - j], starts[k], starts[k + 1], valleys[1 - j][lane]);
        }
    }

    /** Among the samples of one value, whose first valley is the batch's {@code first}-th and has the given lane. */
    private void choose(Link link, int first, double[] along, int lane) {
        shortlist.clear();
        for (int k = first; k < first + tried; k++) {
            sampler.dropRepeats(link, starts[k], starts[k + 1]);
            shortlist.offerValleys(sampler.row, starts[k], starts[k + 1]);
        }
        for (int k = 0; k < tried && shortlist.size() > 0; k++) {
            along[lane + k] = sampler.trials[1 - link.target()][shortlist.get(k % shortlist.size())];
        }
    }
}
