package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.growth.Limits;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Kernel;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bound of {@link Limits}, for a box that has no end or holds a pole. It holds at every point of the box at which
 * the subfunction has a value, so a box whose bound is above the cutoff holds no part of a minimizer.
 */
final class AtLimits implements Rule {
    /** A longer formula would take too long for each box. */
    private static final int LONGEST = 20_000;

    /** The most operations times boxes in one batch, so that a stop is noticed soon. */
    private static final int MOST_STEPS = 50_000;

    /** A batch of so few sides is always worth the try: it may be all that is left. */
    private static final int FEW = 16;

    private static final double THIN = 0.25;
    private static final double FAR = 16;

    private @Nullable Kernel kernel;
    private @Nullable Limits limits;

    @Override
    public void apply(Batch batch) {
        apply(batch, null);
    }

    /** @param only the lanes to consider; null for all */
    void apply(Batch batch, @Nullable BitSet only) {
        Subject subject = batch.subject;
        if (!(subject.limits.admits(batch) || batch.size * batch.variables() <= FEW)
                || subject.kernel.value.length() > LONGEST
                || subject.kernel.value.hasLoops()) {
            return;
        }
        int left = MOST_STEPS / (1 + subject.kernel.value.length());
        for (int lane = 0; lane < batch.size && left > 0; lane++) {
            boolean blind = !(batch.first[0].hi[lane] - batch.first[0].lo[lane] < Double.MAX_VALUE)
                    || batch.regularity[lane] == Regularity.PARTIAL;
            if (blind
                    && (only == null || only.get(lane))
                    && !batch.isGone(lane)
                    && batch.lower[lane] < batch.goal.enough()
                    && isCornered(batch, lane)) {
                bound(batch, lane);
                left--;
            }
        }
    }

    /** Whether some side is far out or thin, so that bisection has had its chance. */
    private static boolean isCornered(Batch batch, int lane) {
        boolean cornered = false;
        for (int j = 0; !cornered && j < batch.variables(); j++) {
            Lanes x = batch.box[j];
            cornered = x.hi[lane] - x.lo[lane] < THIN || Enclosure.mignitude(x.lo[lane], x.hi[lane]) >= FAR;
        }
        return cornered;
    }

    private void bound(Batch batch, int lane) {
        Kernel current = batch.subject.kernel;
        if (limits == null || !current.equals(kernel)) {
            kernel = current;
            limits = new Limits(current.term, current.modelVariables);
        }
        double least = limits.least(batch.box, lane);
        batch.tally.add(Count.EFFORT, 1);
        double before = batch.lower[lane];
        boolean gains = least > batch.goal.cutoff() || least >= batch.goal.enough() || (before == -INF && least > -INF);
        batch.subject.limits.record(1, gains ? 1 : 0);
        batch.advice[lane] = batch.advice[lane] == -1 ? limits.advice() : batch.advice[lane];
        if (least == INF || least > batch.goal.cutoff()) {
            batch.discard(lane, Count.LIMIT);
        } else if (least > batch.lower[lane]) {
            batch.lower[lane] = least;
        }
    }
}
