package dev.dovetail.internal.presolve;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a subfunction whose variables all enter through one inner expression, such as a distance or a projection.
 *
 * <p>Such a function is flat along whole curves or surfaces, which boxes cover only at great cost. But it is {@code
 * g(u(x))}, so its infimum is at least that of g over an enclosure of u, which a search in one dimension finds at once.
 * Neither infimum need be attained.
 */
public final class Bottleneck {
    private static final int MOST_ROUNDS = 80;
    private static final double GOOD_ENOUGH = 1e-11;

    private record Task(Kernel kernel, double lo, double hi) {
        List<Object> key() {
            return List.of(kernel, lo, hi);
        }
    }

    private final Kernels kernels = new Kernels(true);
    private final Map<List<Object>, Double> known = new HashMap<>();
    private final Evaluator evaluator;
    private final Stop stop;
    private final Lanes[] piece = {new Lanes(Lanes.WIDTH)};
    private final Lanes[] centre = {new Lanes(Lanes.WIDTH)};
    private final Lanes[] first = {new Lanes(Lanes.WIDTH), new Lanes(Lanes.WIDTH)};
    private final Lanes[] atCentre = {new Lanes(Lanes.WIDTH)};
    private final Enclosure change = new Enclosure();

    private Bottleneck(Evaluator evaluator, Stop stop) {
        this.evaluator = evaluator;
        this.stop = stop;
    }

    /** The sum of the subfunctions' lower bounds, each by this argument where it applies and by its range elsewhere. */
    public static double bound(Tree tree, Evaluator evaluator, Workers workers) {
        Stop stop = workers.stop;
        @Nullable Term[] inners = new Term[tree.subfunctions().size()];
        workers.forBlocks(inners.length, s -> {
            Subfunction subfunction = tree.subfunctions().get(s);
            if (subfunction.variables().length > 1 && !subfunction.term().isConstant && !stop.isDue()) {
                inners[s] = inner(subfunction.term());
            }
        });
        Bottleneck search = null;
        double sum = 0;
        for (int s = 0; s < inners.length; s++) {
            Subfunction subfunction = tree.subfunctions().get(s);
            Term inner = stop.isDue() ? null : inners[s];
            double least = subfunction.term().lo;
            if (inner != null) {
                search = search != null ? search : new Bottleneck(evaluator, stop);
                least = Math.max(least, search.least(subfunction.term(), inner));
            }
            sum = addDown(sum, least);
        }
        return sum;
    }

    /** The deepest term through which every path from the root to a variable passes; null if it is used only once. */
    private static @Nullable Term inner(Term root) {
        TreeSet<Term> frontier = new TreeSet<>(Term.ById.ORDER);
        frontier.add(root);
        Term inner = null;
        boolean forked = false;
        while (frontier.last().kind != Term.Kind.VARIABLE) {
            Term term = Objects.requireNonNull(frontier.pollLast());
            for (Term operand : term.operands) {
                if (!operand.isConstant) {
                    frontier.add(operand);
                }
            }
            forked |= frontier.size() > 1;
            inner = frontier.size() == 1 && forked ? frontier.last() : inner;
        }
        return inner == null || inner.kind == Term.Kind.VARIABLE ? null : inner;
    }

    private double least(Term outer, Term inner) {
        Task task = new Task(kernels.compileAround(outer, inner), inner.lo, inner.hi);
        Double least = known.get(task.key());
        if (least == null) {
            least = search(task);
            known.put(task.key(), least);
        }
        return least;
    }

    /** Branch and bound. Every piece is either kept or counted in {@code settled}, so the least of all is a bound. */
    private double search(Task task) {
        piece[0].set(0, task.lo, task.hi);
        int count = 1;
        double settled = INF;
        double best = INF;
        for (int round = 0; count > 0; round++) {
            double[] bounds = bounds(task.kernel, count);
            for (int lane = 0; lane < count; lane++) {
                best = Math.min(best, atCentre[0].hi[lane]);
            }
            double[] sorted = bounds.clone();
            Arrays.sort(sorted);
            double limit = Math.min(
                    count > Lanes.WIDTH / 2 ? sorted[Lanes.WIDTH / 2] : INF,
                    best - GOOD_ENOUGH * Math.abs(best) - 1e-13);
            Lanes halves = new Lanes(Lanes.WIDTH);
            int kept = 0;
            for (int lane = 0; lane < count; lane++) {
                double lo = piece[0].lo[lane];
                double hi = piece[0].hi[lane];
                if (round < MOST_ROUNDS
                        && !(bounds[lane] >= limit)
                        && Bisection.isDivisible(lo, hi)
                        && kept < Lanes.WIDTH) {
                    halves.set(kept++, lo, Bisection.point(lo, hi));
                    halves.set(kept++, Bisection.point(lo, hi), hi);
                } else {
                    settled = Math.min(settled, bounds[lane]);
                }
            }
            piece[0] = halves;
            count = stop.isDue() ? 0 : kept;
            settled = count < kept ? -INF : settled;
        }
        return Math.min(settled, Double.MAX_VALUE);
    }

    /** The better of the natural and the mean-value bound on each piece. */
    private double[] bounds(Kernel kernel, int count) {
        for (int lane = 0; lane < count; lane++) {
            double middle = Enclosure.middle(piece[0].lo[lane], piece[0].hi[lane]);
            centre[0].set(lane, middle, middle);
        }
        evaluator.evaluate(kernel.value, centre, count, atCentre);
        evaluator.firstOrder(kernel, piece, count, first);
        double[] bounds = new double[count];
        for (int lane = 0; lane < count; lane++) {
            double back = subDown(piece[0].lo[lane], centre[0].lo[lane]);
            Arithmetic.mul(
                    first[1].lo[lane], first[1].hi[lane], back, subUp(piece[0].hi[lane], centre[0].lo[lane]), change);
            bounds[lane] = evaluator.regularity[lane] == Regularity.EMPTY
                    ? INF
                    : Math.max(first[0].lo[lane], addDown(atCentre[0].lo[lane], change.lo));
        }
        return bounds;
    }
}
