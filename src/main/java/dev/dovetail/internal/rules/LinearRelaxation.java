package dev.dovetail.internal.rules;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Relaxation;
import dev.dovetail.internal.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * The plane that {@link Relaxation} builds step by step. It loses only the curvature that bends the wrong way, where
 * the mean-value form loses all of it twice over; and a kink or a cusp spoils no term but its own.
 *
 * <p>The subfunction is above that plane wherever it is defined on the box. The plane less the box's own slopes is
 * least at a corner. It assumes nothing else.
 */
final class LinearRelaxation implements Rule {
    /** A plane's error is taken to be at least this share of the most that it can be. */
    private static final double TYPICAL = 0.3;

    /** The rule has gained on a box if it leaves no more than this share of its error. */
    private static final double ERROR_LEFT = 0.75;

    private @Nullable Relaxation relaxation;
    private double[] slopes = new double[0];

    @Override
    public void apply(Batch batch) {
        batch.compact();
        Subject subject = batch.subject;
        Tape tape = subject.relaxation.admits(batch) ? subject.kernel.extra(Kernel.Extra.KEPT) : null;
        if (tape == null) {
            return;
        }
        Relaxation planes = relaxation != null ? relaxation : new Relaxation(batch.evaluator);
        relaxation = planes;
        slopes = slopes.length < subject.commons ? new double[subject.commons] : slopes;
        int slice = planes.aim(tape);
        int gains = 0;
        for (int from = 0; from < batch.size; from += slice) {
            int count = Math.min(slice, batch.size - from);
            planes.relax(tape, batch.box, from, count);
            for (int i = 0; i < count; i++) {
                double lower = batch.lower[from + i];
                double error = batch.error(from + i);
                batch.offerPlane(
                        from + i,
                        base(batch, from + i, planes, i),
                        slopes,
                        TYPICAL * planes.looseness(i),
                        Count.RELAXATION);
                gains += batch.hasGained(from + i, lower, error, ERROR_LEFT) ? 1 : 0;
            }
        }
        batch.countEffort(3);
        subject.relaxation.record(batch.size, gains);
    }

    /** Leaves slopes that a list can hold in {@link #slopes}, and returns the base that goes with them. */
    private double base(Batch batch, int lane, Relaxation planes, int i) {
        double sum = planes.atCorner(i);
        double size = Math.abs(sum);
        for (int j = 0; j < batch.variables(); j++) {
            double rest = planes.slope(j, i);
            if (j < batch.subject.commons) {
                slopes[j] = Layout.storable(rest);
                rest -= slopes[j];
            }
            double drop = rest >= 0 ? 0 : rest * (batch.box[j].hi[lane] - batch.box[j].lo[lane]);
            sum += drop;
            size -= drop;
        }
        return Rounding.safelyBelow(sum, size, batch.variables() + 3);
    }
}
