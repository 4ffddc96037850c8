package dev.dovetail.internal.rules;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.projection.Projector;
import dev.dovetail.internal.tape.Residuals;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bound of a {@link Projector}, for a subfunction that is a fit. It narrows the linear variables, and has only the
 * others cut.
 *
 * <p>What it proves holds at the points of the box at which the subfunction is defined and at most the cutoff. No other
 * point is part of a minimizer, or of the tail of a sequence that approaches the infimum.
 */
final class Projection implements Rule, Projector.Findings {
    private static final double LINEAR_DELAY = 32;

    private final Centres centres;
    private final @Nullable AtLimits limits;
    private final BitSet blind = new BitSet();
    private @Nullable Projector projector;
    private @Nullable Batch current;
    private int lane;

    /** @param limits for the boxes that have no end in a variable that is not linear, or a pole in most rows */
    Projection(Centres centres, @Nullable AtLimits limits) {
        this.limits = limits;
        this.centres = centres;
    }

    @Override
    public void apply(Batch batch) {
        Residuals fit = Objects.requireNonNull(batch.subject.fit());
        batch.compact();
        current = batch;
        Projector own = projector != null ? projector : new Projector(fit, this);
        projector = own;
        if (fit.cleared != null) {
            aim(own, batch, fit.cleared);
            for (lane = 0; lane < batch.size; lane++) {
                own.bound(batch.box, lane);
            }
            batch.compact();
        }
        aim(own, batch, fit);
        Lanes[] points = centres.midpoints(batch);
        int kept = 0;
        for (lane = 0; lane < batch.size; lane++) {
            own.bound(batch.box, lane);
            batch.advice[lane] = advice(own, batch, fit);
            blind.set(kept, own.isBlind);
            for (int j = 0; j < fit.variables; j++) {
                double x = Math.min(Math.max(own.point[j], batch.box[j].lo[lane]), batch.box[j].hi[lane]);
                points[j].set(kept, x, x);
            }
            kept += batch.isGone(lane) ? 0 : 1;
        }
        batch.compact();
        centres.evaluate(batch);
        if (limits != null) {
            limits.apply(batch, blind);
        }
    }

    private static void aim(Projector own, Batch batch, Residuals fit) {
        Subject subject = batch.subject;
        own.aim(fit, subject.commons, batch.goal.cutoff(), batch.goal.enough());
        for (int j = 0; j < fit.variables; j++) {
            own.ranges[j] = subject.bounds[j].outerHi - subject.bounds[j].outerLo;
        }
        own.start(batch.box, batch.size);
        batch.countEffort(2L + fit.variables);
    }

    /**
     * Where the projection sees nothing, the other rules need the linear variables cut too. But those wait until the
     * others are far finer.
     */
    private int advice(Projector own, Batch batch, Residuals fit) {
        int advice = own.advice;
        for (int i = 0; i < fit.linear.length && own.isBlind && own.advice >= 0; i++) {
            int k = fit.linear[i];
            double rival = share(own, batch, advice) * (advice == own.advice ? LINEAR_DELAY : 1);
            advice = own.ranges[k] < Rounding.INF && share(own, batch, k) > rival ? k : advice;
        }
        return own.isSettled() ? Batch.SETTLED : advice;
    }

    private double share(Projector own, Batch batch, int k) {
        return (batch.box[k].hi[lane] - batch.box[k].lo[lane]) / own.ranges[k];
    }

    @Override
    public boolean plane(double base, double[] slopes, double looseness) {
        Batch batch = Objects.requireNonNull(current);
        batch.offerPlane(lane, base, slopes, looseness, Count.PROJECTION);
        return !batch.isGone(lane) && (batch.subject.commons > 0 || batch.lower[lane] < batch.goal.enough());
    }
}
