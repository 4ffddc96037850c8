package dev.dovetail.internal.merge;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.linear.Curvatures;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Tape;

/**
 * Proves that a box holds at most one global minimizer of a tree.
 *
 * <p>A coordinate in which the objective is strictly monotone is at the same bound in all of them. If the Hessian in
 * the other coordinates is positive definite throughout the box, the gradient there takes each value once, which is
 * what interval Newton shows; and the objective is strictly convex, so two minimizers would have a better point between
 * them. It does not claim that there is one: the infimum may only be approached. Both steps move a point freely, so
 * nothing is claimed under constraints or integers.
 */
final class Uniqueness {
    /** The test is cubic in the number of variables. */
    private static final int MOST_VARIABLES = 300;

    private final TreeSearch tree;
    private final Evaluator evaluator;
    private final int n;

    Uniqueness(TreeSearch tree, Evaluator evaluator) {
        this.tree = tree;
        this.evaluator = evaluator;
        n = tree.tree.variables().length;
    }

    boolean holds(Boxes regions, int region) {
        if (n > MOST_VARIABLES || tree.tree.isRestricted()) {
            return false;
        }
        Lanes gradient = new Lanes(n);
        Lanes hessian = new Lanes(n * n);
        boolean smooth = true;
        for (WorkList list : tree.lists) {
            smooth &= add(list, regions, region, gradient, hessian);
        }
        int[] free = new int[n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (regions.lo(region, i) < regions.hi(region, i) && gradient.lo[i] <= 0 && gradient.hi[i] >= 0) {
                free[count++] = i;
            }
        }
        return count == 0 || (smooth && isDefinite(hessian, free, count));
    }

    /** Adds one subfunction's derivatives, and says whether the second ones are known. */
    private boolean add(WorkList list, Boxes regions, int region, Lanes gradient, Lanes hessian) {
        Kernel kernel = list.subject.kernel;
        int[] at = list.positions;
        Lanes[] box = Lanes.atLeast(new Lanes[0], at.length, 1);
        for (int j = 0; j < at.length; j++) {
            box[j].set(0, regions.lo(region, at[j]), regions.hi(region, at[j]));
        }
        Lanes[] outputs = Lanes.atLeast(new Lanes[0], at.length + 1, 1);
        evaluator.firstOrder(kernel, box, 1, outputs);
        for (int j = 0; j < at.length; j++) {
            accumulate(gradient, at[j], outputs[j + 1]);
        }
        Tape tape = evaluator.regularity[0] == Regularity.SMOOTH ? kernel.extra(Kernel.Extra.HESSIAN) : null;
        if (tape == null) {
            return false;
        }
        outputs = Lanes.atLeast(outputs, tape.outputCount(), 1);
        evaluator.evaluate(tape, box, 1, outputs);
        for (int j = 0; j < at.length; j++) {
            for (int k = 0; k < at.length; k++) {
                accumulate(hessian, at[j] * n + at[k], outputs[Kernel.hessianOutput(j, k)]);
            }
        }
        return true;
    }

    private static void accumulate(Lanes sums, int at, Lanes term) {
        sums.set(at, addDown(sums.lo[at], term.lo[0]), addUp(sums.hi[at], term.hi[0]));
    }

    /** Scaling to a unit diagonal changes nothing in definiteness, and much in how easily it is proved. */
    private boolean isDefinite(Lanes hessian, int[] free, int count) {
        Curvatures curvatures = new Curvatures(count);
        double[] scale = new double[count];
        for (int i = 0; i < count; i++) {
            scale[i] = 1 / Math.sqrt(hessian.lo[free[i] * n + free[i]]);
            if (!(scale[i] > 1e-100 && scale[i] < 1e100)) {
                return false;
            }
            for (int k = 0; k <= i; k++) {
                int at = free[i] * n + free[k];
                curvatures.set(i, k, count, hessian.lo[at], hessian.hi[at], scale[i] * scale[k]);
            }
        }
        return curvatures.decompose(count, true);
    }
}
