package dev.dovetail.internal.search;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.search.Visit.Pass;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.agrona.collections.IntArrayList;

/**
 * A short run of a chain, which one task refines several times between two exact sweeps.
 *
 * <p>An exact sweep is serial along a chain and visits every box. The inner rounds are neither: they see only the boxes
 * near their turn, and take what lies beyond the segment's ends as the last exact sweep left it. So segments run in
 * parallel and in cache. Their bounds are not true ones, and serve only to choose the boxes to split.
 */
final class Segment {
    private static final int LONGEST = 16;
    private static final int INNER_ROUNDS = 3;

    /** In a smaller tree an exact sweep is cheap, and discards enough to be worth making every round. */
    private static final int SMALLEST_TREE = 24;

    private final Context context;
    private final List<Site> sites = new ArrayList<>();

    /** For each site but the last, its side that faces the next. */
    private final IntArrayList onward = new IntArrayList();

    private final int innerRounds;
    private final Turn turn;
    private final AtomicLong splits = new AtomicLong();
    private final IntConsumer splitShard = this::splitShard;
    private int passes;

    /** The site whose shards are being split. */
    private int current;

    private Segment(Context context, Turn turn, int innerRounds) {
        this.turn = turn;
        this.context = context;
        this.innerRounds = innerRounds;
    }

    static List<Segment> cut(Context context, Turn turn, List<List<Site>> paths, int treeSize) {
        int innerRounds = treeSize >= SMALLEST_TREE && context.settings.has(Feature.INNER_ROUNDS) ? INNER_ROUNDS : 0;
        List<Segment> segments = new ArrayList<>();
        for (List<Site> path : paths) {
            Segment last = null;
            for (Site site : path) {
                if (last == null || innerRounds == 0 || !last.extend(site)) {
                    last = new Segment(context, turn, innerRounds);
                    segments.add(last);
                }
                last.sites.add(site);
            }
        }
        return segments;
    }

    /** Links the last site to the next, if there is room and nobody else holds the variable between them. */
    private boolean extend(Site next) {
        List<Joint> joints = sites.get(sites.size() - 1).joints;
        for (int j = 0; j < joints.size() && sites.size() < LONGEST; j++) {
            if (joints.get(j).children.equals(List.of(next))) {
                onward.addInt(j + 1);
                return true;
            }
        }
        return false;
    }

    /** Evaluates every box afresh. */
    void refresh() {
        for (Site site : sites) {
            context.workers.forEach(
                    site.boxes.shardCount(),
                    s -> context.workspace(site).splitter.refresh(site, s));
            site.boxes.rebalance();
        }
    }

    /** Splits the boxes that are due, and returns how many that was. */
    long refine(Thresholds thresholds) {
        int rounds = turn.isByShare() ? 0 : innerRounds;
        for (int s = 0; rounds > 0 && s < sites.size(); s++) {
            putToSleep(sites.get(s));
        }
        long count = split();
        for (int round = 0; round < rounds && count > 0 && !context.isStopping(); round++) {
            sweep(thresholds);
            count += split();
        }
        for (int s = 0; s < sites.size(); s++) {
            sites.get(s).boxes.rebalance();
        }
        return count;
    }

    private void putToSleep(Site site) {
        for (int s = 0; s < site.boxes.shardCount(); s++) {
            Shard shard = site.boxes.shard(s);
            int asleep = shard.size();
            for (int box = shard.size() - 1; box >= 0; box--) {
                if (turn.isNear(site, shard.get(Layout.TICKET, box)) && box != --asleep) {
                    shard.swap(box, asleep);
                }
            }
            shard.asleep = asleep;
        }
    }

    private long split() {
        passes++;
        for (current = 0; current < sites.size(); current++) {
            context.workers.forEach(sites.get(current).boxes.shardCount(), splitShard);
            sites.get(current).subject.review();
        }
        return splits.getAndSet(0);
    }

    private void splitShard(int shard) {
        Site site = sites.get(current);
        splits.addAndGet(context.workspace(site).splitter.split(site, shard, turn, passes));
    }

    /** The first site does not publish toward the root, nor any across an end: other segments are reading those. */
    private void sweep(Thresholds thresholds) {
        for (int s = sites.size() - 1; s >= 0; s--) {
            Visit.run(context, sites.get(s), s == 0 ? Pass.LEAST : Pass.UP, 0, thresholds, 0);
        }
        for (int s = 0; s < sites.size(); s++) {
            sites.get(s).origin = sites.get(Math.max(0, s - 1)).findings.least;
            Visit.run(context, sites.get(s), Pass.DOWN, s < onward.size() ? onward.getInt(s) : 0, thresholds, 0);
        }
    }
}
