package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kink;
import dev.dovetail.internal.tape.Relaxation;
import dev.dovetail.internal.tape.Tape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plane that {@link Relaxation} builds step by step. It loses only the curvature that bends the wrong way, where
 * the mean-value form loses all of it twice over; and a kink or a cusp spoils no term but its own.
 *
 * <p>The subfunction is above that plane wherever it is defined on the box. The plane less the box's own slopes is
 * least at a corner. It assumes nothing else.
 *
 * <p>A box that meets a kink has a fan of such planes. {@link Turns} picks one for the box's constant. But the right
 * slopes in the common variables depend on the neighbours, so the box keeps the two ends of the fan, as a
 * <em>hinge</em>, and each sweep picks its own plane between them.
 */
final class LinearRelaxation implements Rule {
    /** A plane's error is taken to be at least this share of the most that it can be. */
    static final double TYPICAL = 0.3;

    /** The rule has gained on a box if it leaves no more than this share of its error. */
    private static final double ERROR_LEFT = 0.75;

    /** The same for turning its kinks. */
    private static final double ON_KINK_LEFT = 0.25;
    /** A hinge's error is taken to be so many times its looseness, since its lines reach beyond where the kink is. */
    private static final double ON_KINK = 2;

    /** Boxes are piling up along a kink if this share of a batch meets one. */
    private static final double PILE = 0.5;

    private @Nullable Relaxation relaxation;
    private double[] slopes = new double[0];
    private @Nullable Turns turns;

    private final boolean turnsKinks;

    LinearRelaxation(boolean turnsKinks) {
        this.turnsKinks = turnsKinks;
    }

    @Override
    public void apply(Batch batch) {
        batch.compact();
        Subject subject = batch.subject;
        int rough = turnsKinks && subject.kernel.value.hasKinks && subject.kinks.admits(batch) ? countRough(batch) : 0;
        boolean turning = rough > 0;
        boolean piling = turning && (subject.kinks.isOn() || rough >= PILE * batch.size);
        boolean admitted = subject.relaxation.admits(batch);
        Tape tape = admitted || piling ? subject.kernel.extra(Kernel.Extra.KEPT) : null;
        if (tape == null) {
            return;
        }
        Relaxation planes = relaxation != null ? relaxation : new Relaxation(batch.evaluator);
        relaxation = planes;
        slopes = slopes.length < subject.commons ? new double[subject.commons] : slopes;
        int slice = planes.aim(tape);
        int gains = 0;
        // A trial takes evenly spaced boxes, and no more than it needs for a verdict.
        int stride = subject.kinks.isOn() || piling ? 1 : 1 + rough / Payoff.VERDICT;
        int met = 0;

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
                if (turning
                        && batch.regularity[from + i] != Regularity.SMOOTH
                        && !batch.isGone(from + i)
                        && met++ % stride == 0) {
                    turn(batch, from + i, planes, i);
                }
                gains += batch.hasGained(from + i, lower, error, ERROR_LEFT) ? 1 : 0;
            }
        }
        batch.countEffort(3);
        subject.relaxation.record(admitted ? batch.size : 0, admitted ? gains : 0);
    }

    private static int countRough(Batch batch) {
        int count = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            count += batch.regularity[lane] == Regularity.SMOOTH ? 0 : 1;
        }
        return count;
    }

    private void turn(Batch batch, int lane, Relaxation planes, int i) {
        List<Kink> kinks = planes.atCorner(i) > -INF ? planes.kinks(i, Turns.MOST) : List.of();
        if (kinks.isEmpty() || kinks.size() > Turns.MOST) {
            return;
        }
        Turns choice = turns != null ? turns : new Turns();
        turns = choice;
        double lower = batch.lower[lane];
        double error = batch.error(lane);
        choice.study(kinks, planes, i, batch, lane);
        choice.level();
        planes.repeat(i);
        batch.offerConstant(lane, base(batch, lane, planes, i), slopes, Count.KINK);
        int commons = batch.subject.commons;
        double looseness = ON_KINK * planes.loosenessOnKinks(i);
        double aside = choice.setAside(commons);
        if (aside > looseness) {
            batch.advice[lane] = choice.thickest();
        }
        // A hinge leaves one turn to the sweeps. The private variables must settle the others.
        if (choice.count() > 0 && choice.count() <= batch.variables() - commons + (commons > 1 ? 1 : 0)) {
            batch.advice[lane] = aside > looseness ? choice.thickest() : Batch.WIDEST;
            if (commons > 0) {
                for (int end = 0; end < 2; end++) {
                    choice.lean(batch, lane, 2 * end - 1);
                    planes.repeat(i);
                    batch.setHinge(
                            lane,
                            end,
                            base(batch, lane, planes, i),
                            slopes,
                            looseness + aside + (commons > 1 ? choice.overrun(batch, lane) : 0));
                }
            }
        }
        boolean gained = batch.hasGained(lane, lower, error, ON_KINK_LEFT)
                || (commons == 0 && batch.advice[lane] == Batch.WIDEST);
        batch.subject.kinks.record(aside > looseness ? 0 : 1, gained && aside <= looseness ? 1 : 0);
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
