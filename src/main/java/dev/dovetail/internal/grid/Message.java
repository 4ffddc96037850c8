package dev.dovetail.internal.grid;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.grid.Shelf.Room;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import org.jspecify.annotations.Nullable;

/**
 * What a subfunction says along one of its variables, the target: the least of itself and of all that lies beyond its
 * other variables, less a constant.
 *
 * <p>Working it out is costly, and may start from stale costs. Its {@link Valleys} then correct it for the true ones.
 * Both change its curve in place.
 */
final class Message {
    /** Values that would move together to within this share of their height need no correction. */
    private static final double NEGLIGIBLE = 1e-8;

    /** The first pass's scan finds each value's valleys by itself, so it is shared out in so many small pieces. */
    private static final int SCANS = 6;

    final int subfunction;
    final int target;

    /** Null if it never starts from stale costs. */
    final @Nullable Valleys valleys;

    Curve curve;

    private final Fineness fineness;

    /** Where the first pass's scan has found valleys, for each point of the even grid. */
    private final Room<byte[]> scanned;

    /** Where its curve's values lie. */
    private final Room<double[]> room;

    /** For each coordinate: the cost that it is to be worked out from; null for the target, and for a private one. */
    private @Nullable Curve[] heard = {};

    /** Whether those are copies, taken before its neighbours had spoken. */
    private boolean hasHeardEarly;

    private double height;

    /** It starts as zero, on the meeting's points. */
    Message(int subfunction, int target, Meeting meeting, @Nullable Valleys valleys, Store store) {
        this.subfunction = subfunction;
        this.target = target;
        this.valleys = valleys;
        fineness = store.fineness;
        scanned = store.nodes();
        room = store.row();
        curve = meeting.further.withValuesIn(room);
    }

    /** Moves its curve into its own room, and the curve's points into their meeting's. */
    void shelve(Room<double[]> forPoints) {
        curve = curve.copyTo(forPoints, room);
    }

    void hear(@Nullable Curve[] costs, boolean isEarly) {
        heard = costs;
        hasHeardEarly = isEarly;
        for (int j = 0; isEarly && j < costs.length; j++) {
            Curve cost = costs[j];
            heard[j] = cost == null ? null : cost.copy();
        }
    }

    boolean hasHeardEarly() {
        return hasHeardEarly;
    }

    /** Works out the values at the fresh points. The others keep their height above the least of those. */
    void workOut(Subject subject, int[] fresh, int pass, Workers workers, PerThread<Minimizer> minimizers) {
        double[] found = new double[fresh.length];
        if (valleys != null) {
            valleys.prepare(fresh.length, heard);
        }
        if (pass == 0) {
            workers.forEach(SCANS, k -> scan(subject, k, minimizers.get()));
        }
        int chunks = (fresh.length - 1) / Minimizer.chunk(fineness) + 1;
        workers.forEach(chunks, c -> {
            int from = c * fresh.length / chunks;
            int to = (c + 1) * fresh.length / chunks;
            Minimizer minimizer = minimizers.get();
            Link link = minimizer.link(subject, target, heard);
            start(link, minimizer, fresh, from, to);
            minimizer.explore(link, to - from, pass == Fineness.PASSES - 1);
            if (valleys != null) {
                valleys.note(link, heard, minimizer, from, to);
            }
            minimizer.settle(link, to - from, 3 * pass);
            for (int i = from; i < to; i++) {
                found[i] = minimizer.value(i - from);
            }
        });
        heard = new Curve[0];
        take(fresh, found);
        curve.normalize();
        height = curve.highest();
    }

    private void scan(Subject subject, int piece, Minimizer minimizer) {
        int from = piece * fineness.firstPoints() / SCANS;
        int to = (piece + 1) * fineness.firstPoints() / SCANS;
        minimizer.scan(minimizer.link(subject, target, heard), curve, from, to, scanned);
    }

    private void start(Link link, Minimizer minimizer, int[] fresh, int from, int to) {
        for (int i = from; i < to; i++) {
            double x = curve.point(fresh[i]);
            int nearest = (int) Math.round((x - curve.lo()) / (curve.hi() - curve.lo()) * fineness.intervals);
            minimizer.start(link, i - from, x, scanned, nearest);
        }
    }

    /** It keeps the least of the fresh values, unless none was finite or none is. Returns whether it has. */
    private boolean take(int[] fresh, double[] found) {
        double before = INF;
        double now = INF;
        for (int i = 0; i < fresh.length; i++) {
            before = curve.value(fresh[i]) < before ? curve.value(fresh[i]) : before;
            now = found[i] < now ? found[i] : now;
        }
        double shift = before < INF && now < INF ? before - now : 0;
        for (int i = 0; i < fresh.length; i++) {
            curve.set(fresh[i], found[i] + shift);
        }
        return before < INF && now < INF;
    }

    /**
     * At most once after it is worked out: takes the costs as they now are. False if that makes no difference.
     *
     * @param found scratch space
     */
    boolean correct(@Nullable Curve[] costs, int[] fresh, double[] found) {
        hasHeardEarly = false;
        if (valleys == null) {
            return false;
        }
        valleys.findRises(costs, found);
        if (areAlike(found, fresh.length)) {
            return false;
        }
        for (int i = 0; i < fresh.length; i++) {
            found[i] += curve.value(fresh[i]);
        }
        if (!take(fresh, found)) {
            curve.normalize();
        }
        return true;
    }

    /** Whether the rises that are finite are all about the same. */
    private boolean areAlike(double[] rises, int count) {
        double first = INF;
        for (int i = 0; i < count; i++) {
            first = first < INF ? first : rises[i];
            if (rises[i] < INF && Math.abs(rises[i] - first) > NEGLIGIBLE * height) {
                return false;
            }
        }
        return true;
    }
}
