package dev.dovetail.internal.search.cut;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.upper.Objective;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A connected part of a tree, with the exchange functions at its ends.
 *
 * @param numbers those of its subfunctions in the tree, rising
 * @param part those subfunctions as a tree of their own, whose variables are positions in the whole
 */
public record Segment(int[] numbers, Tree part, List<End> ends) {
    /** A segment's point strays at a cut if it is this share as far from the witness as at the worst one. */
    private static final double ASTRAY = 0.1;

    /**
     * One of its cuts.
     *
     * @param cut what {@link Cuts} knows it by
     * @param sign with which this segment takes the function
     * @param variables the places of the cut's variables among the segment's
     */
    public record End(int cut, int sign, int[] variables, Exchange exchange) implements Serializable {
        /** Its variables' values at a point of the segment. */
        double[] at(double[] point) {
            return Arrays.stream(variables).mapToDouble(place -> point[place]).toArray();
        }

        /** How far apart two points of the segment are in its variables. */
        double distance(double[] one, double[] other) {
            return Arrays.stream(variables)
                    .mapToDouble(place -> Math.abs(one[place] - other[place]))
                    .sum();
        }
    }

    /** The subfunction nearest to the root, by which a segment is known. */
    public int top() {
        return numbers[0];
    }

    /** The segment's share of a point of the whole tree. */
    double[] own(double[] whole) {
        double[] own = new double[part.variables().length];
        Arrays.setAll(own, i -> whole[part.variables()[i]]);
        return own;
    }

    /**
     * The cuts at which its own best point leaves its share of the witness, the furthest first. A rival that runs right
     * through the segment may owe its lead to the function at either end. If it found no point but the witness, any end
     * may be to blame.
     */
    List<End> endsAstray(double[] point, double[] witness) {
        List<End> sorted = new ArrayList<>(ends);
        sorted.sort(Comparator.comparingDouble(end -> -end.distance(point, witness)));
        double furthest = sorted.get(0).distance(point, witness);
        return sorted.stream()
                .filter(end -> !(end.distance(point, witness) < ASTRAY * furthest))
                .toList();
    }

    /** Its own among the tree's lists. */
    List<WorkList> among(List<WorkList> all) {
        return Arrays.stream(numbers).mapToObj(all::get).toList();
    }

    /** Its subfunctions, without the exchange functions, from its own lists. */
    Objective objective(List<WorkList> lists) {
        List<Kernel> kernels = new ArrayList<>();
        for (WorkList list : lists) {
            kernels.add(list.subject.kernel);
        }
        return new Objective(bounds(lists), part.subfunctions(), kernels);
    }

    /** The range of each of its variables, from its own lists. */
    Bounds[] bounds(List<WorkList> lists) {
        Bounds[] bounds = new Bounds[part.variables().length];
        for (int s = 0; s < numbers.length; s++) {
            Subject subject = lists.get(s).subject;
            for (int j = 0; j < subject.bounds.length; j++) {
                bounds[part.subfunctions().get(s).variables()[j]] = subject.bounds[j];
            }
        }
        return bounds;
    }

    /** Its value in plain doubles; infinite where it has none. */
    double estimate(Objective objective, double[] own) {
        double sum = 0;
        for (int s = 0; s < numbers.length; s++) {
            sum += objective.estimate(s, own);
        }
        for (End end : ends) {
            sum += end.sign * end.exchange.at(end.at(own));
        }
        return Double.isFinite(sum) ? sum : INF;
    }
}
