package dev.dovetail.internal.search;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.boxes.Shard;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.presolve.Coercivity;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.upper.Lattice;
import dev.dovetail.internal.upper.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws the values for a {@link Lattice} from a tree's live boxes, which crowd where the bounds are low. It does so
 * each time that the search has grown by a share, and spends a share of what that growth took.
 */
final class Sampler {
    private static final double GROWTH = 1.2;

    /** The nodes of a subfunction's lattice: at first, and for each box of the growth. */
    private static final int FEWEST_NODES = 2_000;

    private static final int NODES_PER_BOX = 12;

    /** So many values are drawn for each that is kept, which spreads those evenly. */
    private static final int DRAWS = 4;

    /**
     * A value comes from the best of 1, 2, 4 or more boxes, so that the lattice is finest where the bounds are lowest.
     */
    private static final int MOST_DOUBLINGS = 7;

    /** The lattice keeps a choice for each value of each joint, so its nodes are limited in all. */
    private static final double MOST_NODES = 4e8;

    private final List<WorkList> lists;
    private final Bounds[] bounds;
    private final Lattice lattice;
    private final SplittableRandom random = new SplittableRandom(1);
    private long lastEvaluated;

    Sampler(List<WorkList> lists, Objective objective, Workers workers) {
        this.lists = lists;
        bounds = objective.bounds;
        lattice = new Lattice(objective, workers);
    }

    /**
     * If it is time: draws values, and returns the work of finding the best point of them. The workers must be at rest.
     *
     * @param known points whose coordinates are among the values, so that the result is no worse
     */
    Supplier<double @Nullable []> prepare(long evaluated, List<double[]> known) {
        if (evaluated < GROWTH * lastEvaluated) {
            return () -> null;
        }
        double nodes = FEWEST_NODES + NODES_PER_BOX * (double) (evaluated - lastEvaluated) / lists.size();
        int[] counts = lattice.counts(Math.min(nodes, MOST_NODES / lists.size()));
        lastEvaluated = evaluated;
        double[][] values = new double[bounds.length][];
        for (WorkList list : lists) {
            for (int j = 0; j < list.positions.length; j++) {
                int position = list.positions[j];
                if (values[position] == null && !list.carried.get(j)) {
                    values[position] = draw(list, j, counts[position], known);
                }
            }
        }
        return () -> lattice.best(values);
    }

    private double[] draw(WorkList list, int j, int count, List<double[]> known) {
        double[] drawn = new double[DRAWS * Math.max(count - known.size(), 0)];
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = drawOne(list, j);
        }
        Arrays.sort(drawn);
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            double value = k < known.size()
                    ? known.get(k)[list.positions[j]]
                    : drawn[DRAWS * (k - known.size()) + random.nextInt(DRAWS)];
            values[k] = bounds[list.positions[j]].clamp(value);
        }
        return values;
    }

    /** Some values fall just outside their box, so that a bound of the range can be one of them. */
    private double drawOne(WorkList list, int j) {
        Shard shard = list.shardCount() == 0 ? null : list.boxes.shard(random.nextInt(list.shardCount()));
        if (shard == null || shard.size() == 0) {
            return 0;
        }
        int box = random.nextInt(shard.size());
        for (int rivals = (1 << random.nextInt(MOST_DOUBLINGS + 1)) - 1; rivals > 0; rivals--) {
            Shard other = list.boxes.shard(random.nextInt(list.shardCount()));
            int rival = random.nextInt(Math.max(other.size(), 1));
            if (rival < other.size() && promise(other, rival) < promise(shard, box)) {
                shard = other;
                box = rival;
            }
        }
        double lo = shard.getDouble(list.boxes.layout.lo(j), box);
        double hi = shard.getDouble(list.boxes.layout.hi(j), box);
        if (Coercivity.isVast(lo, hi)) {
            double nearest = Math.min(Math.max(0, lo), hi);
            return nearest + (1 + Math.abs(nearest)) * random.nextGaussian();
        }
        return lo + (hi - lo) * random.nextDouble(-0.1, 1.1);
    }

    /** An estimate of by how much the best point through a box's centre is above the lower bound. */
    private static double promise(Shard shard, int box) {
        long ticket = shard.get(Layout.TICKET, box);
        return Ticket.isIdle(ticket) ? INF : Ticket.slack(ticket) + Ticket.error(ticket);
    }
}
