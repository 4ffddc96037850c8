package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulUp;

import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Tape;
import dev.dovetail.internal.upper.Objective;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds {@code b'd + d'Ad/2} from below, for every A and b in their enclosures, by completing one square at a time. A
 * has the pattern of a tree's Hessian, so from the leaves to the root that takes linear time: each subfunction leaves
 * only a quadratic in its first variable.
 */
final class Squares {
    private final List<Subfunction> parts;
    private final List<Lanes> hessians = new ArrayList<>();

    /** For each variable, what is on the diagonal apart from the Hessians, and b. */
    private final Lanes diagonal;

    private final Lanes linear;

    /** For each subfunction, its matrix as elimination has left it, with b as a last column. */
    private final Lanes[] rows;

    private final Enclosure ratio = new Enclosure();
    private final Enclosure change = new Enclosure();
    private double fall;

    private Squares(List<Subfunction> parts, int variables) {
        this.parts = parts;
        diagonal = new Lanes(variables);
        linear = new Lanes(variables);
        rows = new Lanes[parts.size()];
    }

    /** With the Hessian over a box; null unless the objective is smooth there, and has one. */
    static @Nullable Squares over(double[] lo, double[] hi, Objective objective, Evaluator evaluator) {
        Squares squares = new Squares(objective.subfunctions, lo.length);
        for (int s = 0; s < objective.kernels.size(); s++) {
            int[] at = objective.subfunctions.get(s).variables();
            Lanes[] box = Lanes.atLeast(new Lanes[0], at.length, 1);
            for (int j = 0; j < at.length; j++) {
                box[j].set(0, lo[at[j]], hi[at[j]]);
            }
            evaluator.evaluate(objective.kernels.get(s).value, box, 1, new Lanes[] {new Lanes(1)});
            Tape tape = evaluator.regularity[0] == Regularity.SMOOTH
                    ? objective.kernels.get(s).extra(Kernel.Extra.HESSIAN)
                    : null;
            if (tape == null) {
                return null;
            }
            Lanes[] entries = Lanes.atLeast(new Lanes[0], tape.outputCount(), 1);
            evaluator.evaluate(tape, box, 1, entries);
            Lanes hessian = new Lanes(at.length * (at.length + 1));
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < at.length; j++) {
                    hessian.copy(entries[Kernel.hessianOutput(i, j)], 0, i * (at.length + 1) + j, 1);
                }
            }
            squares.hessians.add(hessian);
        }
        return squares;
    }

    /** Starts on new terms. */
    void start() {
        for (int i = 0; i < linear.lo.length; i++) {
            diagonal.set(i, 0, 0);
            linear.set(i, 0, 0);
        }
    }

    /** Adds to a variable's diagonal entry, and to its b. */
    void add(int variable, double bend, double slopeLo, double slopeHi) {
        add(diagonal, variable, bend, bend);
        add(linear, variable, slopeLo, slopeHi);
    }

    private static void add(Lanes to, int at, double lo, double hi) {
        to.set(at, addDown(to.lo[at], lo), addUp(to.hi[at], hi));
    }

    /** How far below 0 it can be; infinite unless every pivot is positive. */
    double fall() {
        fall = 0;
        for (int s = parts.size() - 1; s >= 0 && fall < INF; s--) {
            int[] at = parts.get(s).variables();
            int n = at.length;
            Lanes a = new Lanes(n * (n + 1));
            a.copy(hessians.get(s), 0, 0, a.lo.length);
            rows[s] = a;
            for (int k = n - 1; k >= first(s); k--) {
                add(a, k * (n + 1) + k, diagonal.lo[at[k]], diagonal.hi[at[k]]);
                add(a, k * (n + 1) + n, linear.lo[at[k]], linear.hi[at[k]]);
                eliminate(a, k, n);
            }
            add(diagonal, at[0], a.lo[0], a.hi[0]);
            add(linear, at[0], a.lo[n], a.hi[n]);
        }
        return fall;
    }

    /** The first subfunction comes last, and takes the root's variable too. */
    private static int first(int subfunction) {
        return subfunction == 0 ? 0 : 1;
    }

    /** The least of {@code c d + a d^2/2} is {@code -c^2/(2a)}, where c is the rest of the row. */
    private void eliminate(Lanes a, int k, int n) {
        int row = k * (n + 1);
        double pivot = a.lo[row + k];
        double slope = Enclosure.magnitude(a.lo[row + n], a.hi[row + n]);
        fall = pivot > 0 ? addUp(fall, divUp(mulUp(slope, mulUp(0.5, slope)), pivot)) : INF;
        for (int i = 0; i < k && fall < INF; i++) {
            Arithmetic.div(a.lo[row + i], a.hi[row + i], pivot, a.hi[row + k], ratio);
            for (int j = 0; j <= n; j = j + 1 == k ? n : j + 1) {
                Arithmetic.mul(ratio.lo, ratio.hi, a.lo[row + j], a.hi[row + j], change);
                add(a, i * (n + 1) + j, -change.hi, -change.lo);
            }
        }
    }

    /** After a finite {@link #fall}: about where it is lowest. */
    double[] lowest() {
        double[] d = new double[linear.lo.length];
        for (int s = 0; s < parts.size(); s++) {
            int[] at = parts.get(s).variables();
            for (int k = first(s); k < at.length; k++) {
                int row = k * (at.length + 1);
                double slope = rows[s].lo[row + at.length];
                for (int j = 0; j < k; j++) {
                    slope += rows[s].lo[row + j] * d[at[j]];
                }
                d[at[k]] = -slope / rows[s].lo[row + k];
            }
        }
        return d;
    }
}
