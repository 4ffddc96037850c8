package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Program;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Proves points feasible in intervals, all subfunctions at once. For one thread. */
public final class Feasibility {
    public final Assembly assembly;

    /** What the last evaluation found: the objective, each row, and if asked each row's derivatives. */
    final Enclosure objective = new Enclosure();

    final Lanes values;
    final Lanes slopes;

    private final Evaluator evaluator = new Evaluator();
    private Lanes[] box = new Lanes[0];
    private Lanes[] outputs = new Lanes[0];

    public Feasibility(Assembly assembly) {
        this.assembly = assembly;
        values = new Lanes(assembly.rows);
        slopes = new Lanes(assembly.along.length);
    }

    /**
     * An upper bound on the objective at a feasible point: this one, or where equations are exact one in its {@link
     * #boxAround box}. Infinite unless that is proved.
     */
    public double certify(double[] x) {
        return boxAround(x) == null ? INF : objective.hi;
    }

    /** After {@link #boxAround} has found a box: a lower bound on the objective over it. */
    public double least() {
        return objective.lo;
    }

    /**
     * A box around a point that holds a feasible one; null if there is no proof. It depends on the point alone, and not
     * on any hidden variables at its end.
     */
    public @Nullable Lanes boxAround(double[] point) {
        double[] x = Arrays.copyOf(point, assembly.variables);
        Lanes around = new Lanes(x.length);
        for (int j = 0; j < x.length; j++) {
            if (assembly.bounds[j].clamp(x[j]) != x[j] || (assembly.isInteger[j] && Math.rint(x[j]) != x[j])) {
                return null;
            }
            around.set(j, x[j], x[j]);
        }
        if (!Regularity.isDefined(enclose(around, false))) {
            return null;
        }
        boolean[] settled = new boolean[assembly.rows];
        if (holds(settled)) {
            return around;
        }
        return assembly.isRigorous && new Existence(this, x).widen(around, settled) && holds(settled) ? around : null;
    }

    /** Whether all the rows but some hold throughout the box of the last evaluation. */
    private boolean holds(boolean[] except) {
        boolean all = true;
        for (int i = 0; all && i < assembly.rows; i++) {
            double room = assembly.tolerance[i];
            all = except[i] || (values.hi[i] <= room && (!assembly.isEquation[i] || values.lo[i] >= -room));
        }
        return all;
    }

    /** Evaluates everything on a box of the tree's variables, and returns the regularity of it all. */
    byte enclose(Lanes whole, boolean withSlopes) {
        byte level = Regularity.SMOOTH;
        objective.set(0, 0);
        for (int s = 0, row = 0; s < assembly.programs.size(); s++) {
            Program program = assembly.programs.get(s);
            Tape tape = withSlopes ? program.jacobian : program.kept;
            box = Lanes.atLeast(box, program.variables, 1);
            outputs = Lanes.atLeast(outputs, tape.outputCount(), 1);
            for (int j = 0; j < program.variables; j++) {
                box[j].copy(whole, assembly.positions.get(s)[j], 0, 1);
            }
            evaluator.evaluate(tape, box, 1, outputs);
            level = (byte) Math.max(level, evaluator.regularity[0]);
            objective.set(addDown(objective.lo, outputs[0].lo[0]), addUp(objective.hi, outputs[0].hi[0]));
            for (int k = program.start[1]; withSlopes && k < program.along.length; k++) {
                slopes.copy(outputs[program.derivative(k)], 0, assembly.start[row] + k - program.start[1], 1);
            }
            for (int f = 1; f < program.functions; f++) {
                values.copy(outputs[f], 0, row++, 1);
            }
        }
        return level;
    }
}
