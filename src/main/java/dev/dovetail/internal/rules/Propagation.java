package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Contractor;
import dev.dovetail.internal.tape.Program;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * HC4 against the constraints and the cutoff, again and again while boxes shrink, and then shaving. {@link Contractor}
 * keeps every feasible point whose value is at most the cutoff.
 *
 * <p>To <em>shave</em> a box is to cut it into slices across one coordinate, contract each, and take the hull of what
 * is left. The slices cover the box, so the hull keeps the same points.
 */
final class Propagation implements Rule {
    private static final int MOST_PASSES = 4;
    private static final int SLICES = 3;

    /** A box has shrunk if some side is at most this share of what it was. */
    private static final double SHRUNK = 0.8;

    private final boolean shaves;
    private @Nullable Contractor contractor;
    private Lanes[] slices = new Lanes[0];
    private final boolean[] shrunk = new boolean[Lanes.WIDTH];

    Propagation(boolean shaves) {
        this.shaves = shaves;
    }

    @Override
    public void apply(Batch batch) {
        Contractor hc4 = contractor != null ? contractor : new Contractor(batch.evaluator);
        contractor = hc4;
        boolean again = true;
        for (int pass = 0; again && pass < MOST_PASSES && batch.size > 0; pass++) {
            noteWidths(batch);
            contract(batch, hc4, batch.box, batch.size);
            for (int lane = 0; lane < batch.size; lane++) {
                if (hc4.isEmpty(lane)) {
                    batch.discard(lane, Count.PROPAGATION);
                }
            }
            again = 8 * countShrunk(batch, SHRUNK) > batch.size;
            batch.compact();
        }
        if (shaves && batch.variables() > 1 && batch.constraints().shaving.admits(batch)) {
            noteWidths(batch);
            for (int j = 0; j < batch.variables() && !batch.isStopping(); j++) {
                for (int from = 0, most = Math.max(batch.width / SLICES, 1); from < batch.size; from += most) {
                    shave(batch, hc4, j, from, Math.min(most, batch.size - from));
                }
            }
            int gains = 0;
            for (int lane = 0; lane < batch.size; lane++) {
                gains += batch.isGone(lane) ? 1 : 0;
            }
            batch.constraints().shaving.record(batch.size, gains + countShrunk(batch, 0.3) / 2);
            batch.compact();
        }
    }

    private static void contract(Batch batch, Contractor hc4, Lanes[] boxes, int count) {
        Program program = batch.constraints().program;
        hc4.contract(program, boxes, count, batch.goal.cutoff());
        batch.tally.add(Count.EFFORT, 2L * count);
        batch.constraints().charge(12L * count * (program.kept.length() + program.variables));
    }

    /** The gradient's rows are free as yet. */
    private static void noteWidths(Batch batch) {
        for (int j = 0; j < batch.variables(); j++) {
            for (int lane = 0; lane < batch.size; lane++) {
                batch.first[j + 1].lo[lane] = batch.box[j].hi[lane] - batch.box[j].lo[lane];
            }
        }
    }

    private int countShrunk(Batch batch, double share) {
        Arrays.fill(shrunk, 0, batch.size, false);
        for (int j = 0; j < batch.variables(); j++) {
            for (int lane = 0; lane < batch.size; lane++) {
                shrunk[lane] |= batch.box[j].hi[lane] - batch.box[j].lo[lane] < share * batch.first[j + 1].lo[lane];
            }
        }
        int count = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            count += shrunk[lane] && !batch.isGone(lane) ? 1 : 0;
        }
        return count;
    }

    private void shave(Batch batch, Contractor hc4, int across, int from, int count) {
        slices = Lanes.atLeast(slices, batch.variables(), Math.max(batch.width, SLICES));
        int used = 0;
        for (int lane = from; lane < from + count; lane++) {
            for (int k = 0; k < SLICES && isShaved(batch, across, lane); k++, used++) {
                for (int j = 0; j < batch.variables(); j++) {
                    slices[j].copy(batch.box[j], lane, used, 1);
                }
                slices[across].set(used, edge(batch.box[across], lane, k), edge(batch.box[across], lane, k + 1));
            }
        }
        contract(batch, hc4, slices, used);
        for (int lane = from, next = 0; lane < from + count; lane++) {
            if (isShaved(batch, across, lane)) {
                takeHull(batch, hc4, lane, next);
                next += SLICES;
            }
        }
    }

    private static boolean isShaved(Batch batch, int j, int lane) {
        double width = batch.box[j].hi[lane] - batch.box[j].lo[lane];
        return width > 0 && width < INF && !batch.isGone(lane);
    }

    /** They rise with k, from one end of the interval to the other. */
    private static double edge(Lanes x, int lane, int k) {
        return k == SLICES ? x.hi[lane] : Math.min(x.lo[lane] + k * ((x.hi[lane] - x.lo[lane]) / SLICES), x.hi[lane]);
    }

    private void takeHull(Batch batch, Contractor hc4, int lane, int first) {
        boolean any = false;
        for (int k = first; k < first + SLICES; k++) {
            for (int j = 0; j < batch.variables() && !hc4.isEmpty(k); j++) {
                Lanes x = batch.box[j];
                x.set(
                        lane,
                        Math.min(any ? x.lo[lane] : INF, slices[j].lo[k]),
                        Math.max(any ? x.hi[lane] : -INF, slices[j].hi[k]));
            }
            any |= !hc4.isEmpty(k);
        }
        if (!any) {
            batch.discard(lane, Count.SHAVING);
        }
    }
}
