package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.lp.Affine;
import dev.dovetail.internal.lp.Polytope;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Program;

/**
 * Rows for the functions that are convex as a whole: each is above its tangent at any point of the box where it is
 * smooth. A concave one is the mirror image. Their atoms alone might not show that, as a product's do not.
 */
final class Tangents {
    private final Polytope polytope;
    private final Evaluator evaluator = new Evaluator();
    private Lanes[] point = new Lanes[0];
    private Lanes[] outputs = new Lanes[0];

    Tangents(Polytope polytope) {
        this.polytope = polytope;
    }

    /**
     * Adds those at a point of the box, and counts them.
     *
     * @param isVertex whether the point has the atoms' columns too, and only a tangent that cuts it off is wanted
     */
    int add(Constraints constraints, double[] at, boolean isVertex) {
        if (!constraints.hasBends) {
            return 0;
        }
        Program program = constraints.program;
        point = Lanes.atLeast(point, program.variables, 1);
        outputs = Lanes.atLeast(outputs, program.jacobian.outputCount(), 1);
        for (int j = 0; j < program.variables; j++) {
            point[j].set(0, at[j], at[j]);
        }
        evaluator.evaluate(program.jacobian, point, 1, outputs);
        constraints.charge(20L * program.jacobian.length());
        int added = 0;
        for (int f = 0; f < program.functions && evaluator.regularity[0] == Regularity.SMOOTH; f++) {
            int sign = constraints.bends[f];
            double value = sign > 0 ? outputs[f].lo[0] : -outputs[f].hi[0];
            Affine lifted = program.lifting().functions[f];
            boolean cuts = !isVertex
                    || ((f == 0 || value > 0) && value - sign * lifted.at(at) > 1e-10 * (1 + Math.abs(value)));
            if (sign != 0 && cuts) {
                write(program, f, sign, value, at);
                added++;
            }
        }
        return added;
    }

    /** Each true slope lies in its enclosure, and so within the width of that from its lower end. */
    private void write(Program program, int f, int sign, double value, double[] at) {
        double side = value;
        polytope.plus(sign, program.lifting().functions[f]);
        for (int k = program.start[f]; k < program.start[f + 1]; k++) {
            Lanes slope = outputs[program.derivative(k)];
            double x = sign * at[program.along[k]];
            polytope.plus(-sign * slope.lo[0], subUp(slope.hi[0], slope.lo[0]), program.along[k]);
            side = subDown(side, Math.max(mulUp(slope.lo[0], x), mulUp(slope.hi[0], x)));
        }
        polytope.within(side, INF, program.lifting().columns + f);
    }
}
