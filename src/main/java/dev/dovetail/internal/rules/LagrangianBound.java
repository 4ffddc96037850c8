package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.safelyBelow;
import static dev.dovetail.internal.interval.Rounding.subDown;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.lp.LinearProgram;
import dev.dovetail.internal.lp.Polytope;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Lagrangian;
import dev.dovetail.internal.tape.Program;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The mean-value and second-order bounds, on the Lagrangian.
 *
 * <p>Give each constraint a multiplier, which for an inequality is not negative. At a feasible point, each body times
 * its multiplier is then at most the multiplier's size times the tolerance, or 0; so the subfunction is at least the
 * Lagrangian less those. The multipliers are those of the linear program at the box's centre. They cancel the
 * subfunction's slope across the constraints, so that the bound is second order where it would be first.
 *
 * <p>It assumes that everything has no worse than kinks on and around the box, and for {@link TaylorBound} is smooth.
 */
final class LagrangianBound implements Rule {
    /** The second-order bound is cubic in the number of variables. */
    private static final int MOST_CURVED = 60;

    private final Centres centres;
    private final @Nullable TaylorBound taylor;
    private final LinearProgram linear = new LinearProgram();
    private final Quadric quadric = new Quadric();
    private final Lanes zero = new Lanes(Lanes.WIDTH);
    private final double[] allowance = new double[Lanes.WIDTH];
    private final double[] before = new double[Lanes.WIDTH];
    private final byte[] regularity = new byte[Lanes.WIDTH];
    private Lanes[] jacobian = new Lanes[0];
    private Lanes[] multipliers = new Lanes[0];
    private Lanes[] overBox = new Lanes[0];
    private Lanes[] entries = new Lanes[0];
    private double[] duals = new double[0];

    LagrangianBound(Centres centres, boolean isSecondOrder) {
        this.centres = centres;
        taylor = isSecondOrder ? new TaylorBound() : null;
    }

    @Override
    public void apply(Batch batch) {
        batch.compact();
        Constraints constraints = batch.constraints();
        if (batch.size == 0 || !constraints.lagrangian.admits(batch)) {
            return;
        }
        Program program = constraints.program;
        Lagrangian lagrangian = program.lagrangian();
        int n = program.variables;
        quadric.point = centres.midpoints(batch);
        SecondOrder.preferFavourite(batch, quadric.point);
        chooseMultipliers(batch, program);
        quadric.atPoint = Lanes.atLeast(quadric.atPoint, n + 1, batch.width);
        overBox = Lanes.atLeast(overBox, n + 1, batch.width);
        batch.evaluator.evaluate(lagrangian.firstOrder, inputs(quadric.point, program), batch.size, quadric.atPoint);
        batch.evaluator.evaluate(lagrangian.firstOrder, inputs(batch.box, program), batch.size, overBox);
        System.arraycopy(batch.evaluator.regularity, 0, regularity, 0, batch.size);
        System.arraycopy(batch.lower, 0, before, 0, batch.size);
        batch.countEffort(2L * (n + 1) + program.jacobian.outputCount());
        constraints.charge(batch.size * (10L * lagrangian.firstOrder.length() + 150L * (n + program.functions)));
        for (int lane = 0; lane < batch.size; lane++) {
            quadric.atPoint[0].lo[lane] = subDown(quadric.atPoint[0].lo[lane], allowance[lane]);
            if (regularity[lane] <= Regularity.KINK) {
                meanValue(batch, lane);
            }
        }
        if (taylor != null && lagrangian.hessian != null && n <= MOST_CURVED) {
            secondOrder(batch, lagrangian, lagrangian.hessian, taylor);
        }
        int gains = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            gains += batch.hasGained(lane, before[lane], 0) ? 1 : 0;
        }
        constraints.lagrangian.record(batch.size, gains);
    }

    private Lanes[] inputs(Lanes[] x, Program program) {
        Lanes[] all = Arrays.copyOf(x, program.variables + program.functions);
        System.arraycopy(multipliers, 0, all, program.variables, program.functions);
        return all;
    }

    private void chooseMultipliers(Batch batch, Program program) {
        jacobian = Lanes.atLeast(jacobian, program.jacobian.outputCount(), batch.width);
        multipliers = Lanes.atLeast(multipliers, program.functions, batch.width);
        duals = duals.length < program.functions ? new double[program.functions] : duals;
        batch.evaluator.evaluate(program.jacobian, quadric.point, batch.size, jacobian);
        for (int lane = 0; lane < batch.size; lane++) {
            Arrays.fill(duals, 0);
            if (program.functions > 1 && batch.isBounded(lane)) {
                linearize(batch, program, lane);
                linear.start(0);
                linear.minimize();
                linear.addMultipliers(duals, false);
            }
            multipliers[0].set(lane, 1, 1);
            allowance[lane] = 0;
            for (int f = 1; f < program.functions; f++) {
                double y = Double.isFinite(duals[f]) && (program.isEquation[f] || duals[f] < 0) ? 0 - duals[f] : 0;
                multipliers[f].set(lane, y, y);
                allowance[lane] = addUp(allowance[lane], mulUp(Math.abs(y), program.upper[f]));
            }
        }
    }

    /** The rows here are only tangents, and what is proved of them is not used. */
    private void linearize(Batch batch, Program program, int lane) {
        Polytope polytope = linear.polytope;
        polytope.reset(program.variables);
        for (int j = 0; j < program.variables; j++) {
            polytope.lo[j] = batch.box[j].lo[lane] - quadric.point[j].lo[lane];
            polytope.hi[j] = batch.box[j].hi[lane] - quadric.point[j].lo[lane];
        }
        for (int f = 0; f < program.functions; f++) {
            for (int k = program.start[f]; k < program.start[f + 1]; k++) {
                polytope.plus(jacobian[program.derivative(k)].lo[lane], 0, program.along[k]);
            }
            polytope.within(program.lower[f] - jacobian[f].lo[lane], program.upper[f] - jacobian[f].lo[lane], f);
        }
    }

    /** As {@link MeanValue}. It advises cutting the coordinate that costs most. */
    private void meanValue(Batch batch, int lane) {
        double sum = quadric.atPoint[0].lo[lane];
        double size = Math.abs(sum);
        double dearest = 0;
        for (int j = 0; j < batch.variables(); j++) {
            double below = batch.box[j].lo[lane] - quadric.point[j].lo[lane];
            double above = batch.box[j].hi[lane] - quadric.point[j].lo[lane];
            Lanes slope = overBox[j + 1];
            double least = Math.min(below == 0 ? 0 : slope.hi[lane] * below, above == 0 ? 0 : slope.lo[lane] * above);
            sum += least;
            size += Math.abs(least);
            double cost = (slope.hi[lane] - slope.lo[lane]) * (above - below);
            if (cost > dearest && cost < INF && batch.constraints().lagrangian.isOn()) {

                dearest = cost;
                batch.advice[lane] = j;
            }
        }
        batch.offerConstant(lane, safelyBelow(sum, size, batch.variables() + 3), Count.LAGRANGIAN);
    }

    private void secondOrder(Batch batch, Lagrangian lagrangian, Tape hessian, TaylorBound bound) {
        int n = batch.variables();
        entries = Lanes.atLeast(entries, hessian.outputCount(), batch.width);
        batch.evaluator.evaluate(hessian, inputs(batch.box, batch.constraints().program), batch.size, entries);
        batch.countEffort(hessian.outputCount());
        batch.constraints().charge(batch.size * (3L * hessian.length() + (long) n * n * (n + 20)));
        quadric.hessian = new Lanes[n * (n + 1) / 2];
        Arrays.fill(quadric.hessian, zero);
        for (int k = 0; k < lagrangian.rows.length; k++) {
            quadric.hessian[Kernel.hessianOutput(lagrangian.rows[k], lagrangian.columns[k])] = entries[k];
        }
        for (int lane = 0; lane < batch.size; lane++) {
            quadric.lane = lane;
            if (regularity[lane] == Regularity.SMOOTH
                    && !batch.isGone(lane)
                    && batch.lower[lane] < batch.goal.enough()) {
                bound.apply(batch, quadric);
            }
        }
    }
}
