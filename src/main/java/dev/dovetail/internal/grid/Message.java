package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a subfunction says along one of its variables, the target: the least of itself and of all that lies beyond its
 * other variables, less a constant.
 *
 * <p>Working it out is costly, and may start from stale costs. It then remembers each value's valleys, so that it can
 * be corrected for the true costs with a few additions.
 */
final class Message {
    private static final int VALLEYS = Minimizer.VALLEYS;

    /** Costs that have moved together to within this share of their height need no correction. */
    private static final double NEGLIGIBLE = 1e-8;

    final int subfunction;
    final int target;
    Curve curve;

    /** Where the first pass's scan has found valleys, for each point of the even grid. */
    private final short[] scanned;

    private final int intervals;

    /** For each coordinate: the cost that it was worked out from; null for the target, and for a private one. */
    private @Nullable Curve[] heard = new Curve[0];

    /** For each valley of each fresh point: how far it is above the lowest, and its place on each cost's points. */
    private float[] margins = new float[0];

    private float[][] places = new float[0][];

    Message(int subfunction, int target, double[] grid) {
        this.subfunction = subfunction;
        this.target = target;
        curve = Curve.zero(grid);
        intervals = grid.length - 1;
        scanned = new short[grid.length * VALLEYS];
    }

    void hear(@Nullable Curve[] costs) {
        heard = costs;
    }

    /**
     * Works out the values at the fresh points. The others keep their height above the least of those.
     *
     * @param partners where to look for valleys again, among the points of its only cost; or none
     */
    void workOut(
            Subject subject, int[] fresh, int[] partners, int pass, Workers workers, PerThread<Minimizer> minimizers) {
        Link link = Link.of(subject, target, heard);

        Curve other = partners.length == 0
                ? null
                : Objects.requireNonNull(heard[1 - target]).only(partners);
        double[] found = new double[fresh.length];
        margins = new float[VALLEYS * fresh.length];
        places = new float[heard.length][];
        for (int j = 0; j < places.length; j++) {
            places[j] = new float[heard[j] == null ? 0 : margins.length];
        }
        int chunks = (fresh.length - 1) / Minimizer.CHUNK + 1;
        workers.forEach(chunks, c -> {
            int from = c * fresh.length / chunks;
            int to = (c + 1) * fresh.length / chunks;
            Minimizer minimizer = minimizers.get();
            start(link, minimizer, fresh, from, to, pass);
            minimizer.explore(link, to - from, other);
            remember(link, minimizer, from, to);
            minimizer.settle(link, to - from, 3 * pass);
            for (int i = from; i < to; i++) {
                found[i] = minimizer.value(i - from);
            }
        });
        take(fresh, found);
    }

    private void start(Link link, Minimizer minimizer, int[] fresh, int from, int to, int pass) {
        if (pass == 0) {
            minimizer.scan(link, curve.points(), from, to, scanned);
        }
        for (int i = from; i < to; i++) {
            double x = curve.points()[fresh[i]];
            int nearest = (int) Math.round((x - curve.lo()) / (curve.hi() - curve.lo()) * intervals);
            minimizer.start(link, i - from, x, scanned, nearest);
        }
    }

    private void remember(Link link, Minimizer minimizer, int from, int to) {
        for (int lane = 0; lane < VALLEYS * (to - from); lane++) {
            double least = minimizer.value(minimizer.winner(lane / VALLEYS));
            margins[VALLEYS * from + lane] = (float) (least < INF ? minimizer.value(lane) - least : INF);
        }
        for (int j = 0; j < places.length; j++) {
            Lookup cost = link.costs()[j];
            for (int lane = 0; cost != null && lane < VALLEYS * (to - from); lane++) {
                places[j][VALLEYS * from + lane] = cost.place(minimizer.point(lane, j));
            }
        }
    }

    private void take(int[] fresh, double[] found) {
        double[] values = curve.values().clone();
        double before = INF;
        double now = INF;
        for (int i = 0; i < fresh.length; i++) {
            before = Math.min(before, values[fresh[i]]);
            now = Math.min(now, found[i]);
        }
        double shift = before < INF && now < INF ? before - now : 0;
        for (int i = 0; i < fresh.length; i++) {
            values[fresh[i]] = found[i] + shift;
        }
        curve = new Curve(curve.points(), values);
        curve.normalize();
    }

    /**
     * Once after it is worked out: moves each valley by as much as the costs there differ from those that it heard.
     * False if they do not.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean correct(@Nullable Curve[] costs, int[] fresh) {
        double[] moved = new double[0];
        for (int j = 0; j < heard.length; j++) {
            Curve now = costs[j];
            Curve then = heard[j];
            if (now != null && then != null && now != then && !now.isParallelTo(then, NEGLIGIBLE)) {
                moved = moved.length > 0 ? moved : new double[margins.length];
                addChanges(now.values(), then.values(), places[j], moved);
            }
        }
        if (moved.length > 0) {
            double[] found = new double[fresh.length];
            for (int i = 0; i < fresh.length; i++) {
                double least = INF;
                for (int lane = VALLEYS * i; lane < VALLEYS * (i + 1); lane++) {
                    least = margins[lane] + moved[lane] < least ? margins[lane] + moved[lane] : least;
                }
                found[i] = curve.values()[fresh[i]] + least;
            }
            take(fresh, found);
        }
        heard = new Curve[0];
        margins = new float[0];
        places = new float[0][];
        return moved.length > 0;
    }

    private static void addChanges(double[] now, double[] then, float[] places, double[] moved) {
        for (int lane = 0; lane < moved.length; lane++) {
            int i = Math.min((int) places[lane], now.length - 2);
            double left = now[i] - then[i];
            double right = now[i + 1] - then[i + 1];
            double change = left + (places[lane] - i) * (right - left);
            moved[lane] += Double.isFinite(change)
                    ? change
                    : Double.isFinite(left) ? left : Double.isFinite(right) ? right : INF;
        }
    }
}
