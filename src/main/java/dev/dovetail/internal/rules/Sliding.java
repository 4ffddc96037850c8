package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.tape.Program;
import java.util.Arrays;

/**
 * Monotonicity under constraints, one private coordinate at a time.
 *
 * <p>Let everything have no worse than kinks on and around the box, and the subfunction strictly rise in a coordinate.
 * Let each constraint that reads it either hold strictly throughout the box, or be an inequality that strictly rises in
 * it. Then lowering that coordinate keeps a feasible point feasible and improves it, as far as the box's face and a
 * little beyond. So a minimizer in the box is on that face; and unless the variable is an integer, which cannot move
 * by a little, the face is at its bound. Likewise if it falls. The margins are as {@link Monotonicity} needs them.
 */
final class Sliding implements Rule {
    private Lanes[] outputs = new Lanes[0];

    /** For each coordinate of one box, whether the constraints let it go down, and up. */
    private boolean[] down = new boolean[0];

    private boolean[] up = new boolean[0];

    @Override
    public void apply(Batch batch) {
        batch.compact();
        Constraints constraints = batch.constraints();
        Program program = constraints.program;
        if (batch.subject.commons == program.variables || !constraints.monotonicity.admits(batch)) {
            return;
        }
        outputs = Lanes.atLeast(outputs, program.jacobian.outputCount(), batch.width);
        batch.evaluator.evaluate(program.jacobian, batch.box, batch.size, outputs);
        batch.countEffort(program.jacobian.outputCount());
        constraints.charge(3L * batch.size * program.jacobian.length());
        down = down.length < program.variables ? new boolean[program.variables] : down;
        up = up.length < program.variables ? new boolean[program.variables] : up;
        int gains = 0;
        for (int lane = 0; lane < batch.size; lane++) {
            if (batch.evaluator.regularity[lane] <= Regularity.KINK) {
                findFreedom(program, outputs, lane, down, up);
                gains += slide(batch, program, lane) ? 1 : 0;
            }
        }
        constraints.monotonicity.record(batch.size, gains);
    }

    /** Notes which ways each coordinate may go, from the outputs of a program's Jacobian. */
    static void findFreedom(Program program, Lanes[] outputs, int lane, boolean[] down, boolean[] up) {
        Arrays.fill(down, true);
        Arrays.fill(up, true);
        for (int f = 1; f < program.functions; f++) {
            boolean slack = isSlack(program, f, outputs[f], lane);
            for (int k = program.start[f]; !slack && k < program.start[f + 1]; k++) {
                Lanes slope = outputs[program.derivative(k)];
                down[program.along[k]] &= !program.isEquation[f] && slope.lo[lane] > 0;
                up[program.along[k]] &= !program.isEquation[f] && slope.hi[lane] < 0;
            }
        }
    }

    /** Whether a constraint holds strictly throughout a box. */
    static boolean isSlack(Program program, int function, Lanes value, int lane) {
        return program.isEquation[function]
                ? Enclosure.magnitude(value.lo[lane], value.hi[lane]) < program.tolerance[function]
                : value.hi[lane] < 0;
    }

    private boolean slide(Batch batch, Program program, int lane) {
        boolean any = false;
        for (int j = batch.subject.commons; j < program.variables; j++) {
            Lanes x = batch.box[j];
            Bounds bounds = batch.subject.bounds[j];
            double width = x.hi[lane] - x.lo[lane];
            boolean sinks = down[j] && batch.first[j + 1].lo[lane] > 0 && x.lo[lane] > -INF;
            boolean climbs = up[j] && batch.first[j + 1].hi[lane] < 0 && x.hi[lane] < INF;
            if (!program.isInteger[j]
                    && (sinks ? x.lo[lane] > bounds.innerLo : climbs && x.hi[lane] < bounds.innerHi)) {
                batch.discard(lane, Count.MONOTONE);
            } else if (sinks) {
                x.hi[lane] = Math.min(x.hi[lane], face(program, j, Math.max(x.lo[lane], bounds.innerLo)));
            } else if (climbs) {
                x.lo[lane] = Math.max(x.lo[lane], -face(program, j, -Math.min(x.hi[lane], bounds.innerHi)));
            }
            any |= x.hi[lane] - x.lo[lane] < width;
        }
        return any || batch.isGone(lane);
    }

    /** The least value that the variable can take from a double on. */
    private static double face(Program program, int j, double from) {
        return program.isInteger[j] ? Math.ceil(from) : from;
    }
}
