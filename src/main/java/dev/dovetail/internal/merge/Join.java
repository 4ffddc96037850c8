package dev.dovetail.internal.merge;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Combines one box from each final list, in every way in which their cells overlap, into boxes of the whole tree. */
final class Join {
    private static final int CHUNK = 64;

    private final List<FinalList> lists;
    private final int dimension;
    private final double upper;
    private final Partners[] partners;

    /** For each list but the first: the last list before it that holds its joint toward the root, and where. */
    private final int[] previous;

    private final int[][] previousCoordinates;
    private final long[] rootWeights;

    Join(Tree tree, List<FinalList> lists, double upper) {
        this.lists = lists;
        dimension = tree.variables().length;
        this.upper = upper;
        int count = lists.size();
        previous = new int[count];
        previousCoordinates = new int[count][];
        Map<List<Integer>, Integer> holders = new HashMap<>();
        long[][] weights = new long[count][];
        for (int s = 0; s < count; s++) {
            Subfunction part = tree.subfunctions().get(s);
            if (s > 0) {
                previous[s] = Objects.requireNonNull(holders.get(part.joint(0)));
                previousCoordinates[s] = part.joint(0).stream()
                        .mapToInt(tree.subfunctions().get(previous[s])::coordinate)
                        .toArray();
            }
            for (int j = 0; j < part.joints().length; j++) {
                holders.put(part.joint(j), s);
            }
            weights[s] = new long[lists.get(s).size()];
            Arrays.fill(weights[s], 1);
        }
        partners = new Partners[count];
        for (int s = count - 1; s > 0; s--) {
            partners[s] = new Partners(lists.get(s), weights[s]);
            Boxes cells = lists.get(previous[s]).cells();
            long[] above = weights[previous[s]];
            for (int box = 0; box < above.length; box++) {
                long ways = partners[s].weight(cells, box, previousCoordinates[s]);
                above[box] = (long) Math.min((double) above[box] * (double) ways, (double) Partners.VAST);
            }
        }
        rootWeights = weights[0];
    }

    /** An upper estimate of the join's size, found without building it. */
    long count() {
        long count = 0;
        for (long weight : rootWeights) {
            count += weight;
        }
        return count;
    }

    /** The joined boxes that pass the whole function's tests, in an order that does not depend on the threads. */
    Boxes build(Workers workers) {
        Boxes[] parts = new Boxes[(rootWeights.length + CHUNK - 1) / CHUNK];
        workers.forEach(parts.length, chunk -> {
            Walk walk = new Walk();
            for (int box = chunk * CHUNK; box < Math.min((chunk + 1) * CHUNK, rootWeights.length); box++) {
                if (rootWeights[box] > 0) {
                    walk.from(box);
                }
            }
            parts[chunk] = walk.found;
        });
        Boxes all = new Boxes(dimension);
        for (Boxes part : parts) {
            all.addAll(part);
        }
        return all;
    }

    /** Backtracks through the lists in order, without recursion. */
    private final class Walk {
        final Boxes found = new Boxes(dimension);
        private final int[] chosen = new int[lists.size()];
        private final int[] place = new int[lists.size()];

        /** For each list, the overlap so far of the cells of its first variable, before its own. */
        private final double[] from = new double[lists.size()];

        private final double[] to = new double[lists.size()];
        private final double[] slopeLo = new double[dimension];
        private final double[] slopeHi = new double[dimension];

        void from(int rootBox) {
            chosen[0] = rootBox;
            int s = 0;
            boolean forward = true;
            do {
                if (forward && s == lists.size() - 1) {
                    assemble();
                } else if (forward) {
                    enter(++s);
                }
                if (s > 0) {
                    place[s] = next(s);
                    forward = place[s] >= 0;
                    chosen[s] = forward ? partners[s].box(place[s]) : 0;
                    s -= forward ? 0 : 1;
                }
            } while (s > 0);
        }

        private int next(int s) {
            Boxes cells = lists.get(previous[s]).cells();
            int at = partners[s].next(place[s] + 1, from[s], to[s]);
            while (at >= 0 && !partners[s].meets(at, cells, chosen[previous[s]], previousCoordinates[s])) {
                at = partners[s].next(at + 1, from[s], to[s]);
            }
            return at;
        }

        private void enter(int s) {
            int before = previous[s];
            boolean sameVariable = before > 0 && previousCoordinates[s][0] == 0;
            Boxes cells = lists.get(before).cells();
            from[s] = Math.max(cells.lo(chosen[before], previousCoordinates[s][0]), sameVariable ? from[before] : -INF);
            to[s] = Math.min(cells.hi(chosen[before], previousCoordinates[s][0]), sameVariable ? to[before] : INF);
            place[s] = partners[s].first(from[s]) - 1;
        }

        private void assemble() {
            int box = found.add();
            for (int i = 0; i < dimension; i++) {
                found.set(box, i, -INF, INF);
                slopeLo[i] = 0;
                slopeHi[i] = 0;
            }
            double lower = 0;
            for (int s = 0; s < chosen.length; s++) {
                FinalList list = lists.get(s);
                int[] positions = list.source().positions;
                lower = addDown(lower, list.values().lo(chosen[s], 0));
                for (int j = 0; j < positions.length; j++) {
                    int i = positions[j];
                    found.set(
                            box,
                            i,
                            Math.max(found.lo(box, i), list.boxes().lo(chosen[s], j)),
                            Math.min(found.hi(box, i), list.boxes().hi(chosen[s], j)));
                    if (j < list.slopes().dimension) {
                        slopeLo[i] = addDown(slopeLo[i], list.slopes().lo(chosen[s], j));
                        slopeHi[i] = addUp(slopeHi[i], list.slopes().hi(chosen[s], j));
                    }
                }
            }
            if (lower > upper || isEmptyOrMonotone(box)) {
                found.removeLast();
            }
        }

        /**
         * The parts' bounds and derivatives add up to the whole function's on the joined box. So RangeUp applies, and
         * so does the monotonicity test in the common variables, which the parts could not make alone.
         */
        private boolean isEmptyOrMonotone(int box) {
            for (FinalList list : lists) {
                for (int e = 0; e < list.slopes().dimension; e++) {
                    int i = list.source().positions[e];
                    Bounds bounds = list.source().subject.bounds[e];
                    if (found.lo(box, i) > found.hi(box, i)
                            || (slopeLo[i] > 0 && found.lo(box, i) > bounds.innerLo)
                            || (slopeHi[i] < 0 && found.hi(box, i) < bounds.innerHi)) {
                        return true;
                    }
                }
            }
            return false;
        }
    }
}
