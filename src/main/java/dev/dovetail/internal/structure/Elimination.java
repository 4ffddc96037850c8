package dev.dovetail.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Takes variables out of a graph one by one, each time joining the neighbours of the one that goes. It takes the one
 * that needs the fewest new edges: the min-fill heuristic. Those that have too many neighbours to the end stay.
 *
 * <p>Among equals it takes the one that it has reached last. So it runs along a band, and round a ring in one
 * direction, whatever the variables' numbers are.
 */
final class Elimination {
    /** With more neighbours than this, a variable's subfunction would be beyond any search. */
    private static final int MOST_NEIGHBOURS = 15;

    /** A variable, and the neighbours that it had when it went, rising. */
    record Step(int variable, int[] neighbours) {}

    private record Candidate(int variable, int fill, int degree, int reached) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            if (fill != other.fill || degree != other.degree) {
                return fill != other.fill ? fill - other.fill : degree - other.degree;
            }
            return reached != other.reached ? other.reached - reached : variable - other.variable;
        }

        /** A record's own {@code equals} takes the JVM a long time to link. */
        boolean isSameAs(@Nullable Candidate other) {
            return other != null && compareTo(other) == 0;
        }
    }

    private final IntHashSet[] neighbours;

    /** Those that are gone, or are in a summand so large that they can never go. */
    private final boolean[] fixed;

    /** For each variable, the first step at which a neighbour went that needed new edges. */
    private final int[] reached;

    private final PriorityQueue<Candidate> queue = new PriorityQueue<>();
    private final List<Step> steps = new ArrayList<>();

    private Elimination(int variables) {
        neighbours = new IntHashSet[variables];
        fixed = new boolean[variables];
        reached = new int[variables];
        for (int v = 0; v < variables; v++) {
            neighbours[v] = new IntHashSet(4);
        }
    }

    /** The steps for the graph in which the variables of each summand are joined. */
    static List<Step> of(List<int[]> supports, int variables, Runnable heartbeat) {
        Elimination graph = new Elimination(variables);
        for (int[] support : supports) {
            if (support.length <= MOST_NEIGHBOURS + 1) {
                graph.join(support);
            } else {
                for (int variable : support) {
                    graph.fixed[variable] = true;
                }
            }
        }
        for (int v = 0; v < variables; v++) {
            graph.offer(v);
        }
        while (!graph.queue.isEmpty()) {
            heartbeat.run();
            Candidate next = graph.queue.remove();
            if (next.isSameAs(graph.rate(next.variable))) {
                graph.eliminate(next.variable, next.fill > 0);
            } else {
                graph.offer(next.variable);
            }
        }
        return graph.steps;
    }

    private void join(int[] variables) {
        for (int a : variables) {
            for (int b : variables) {
                if (a != b) {
                    neighbours[a].add(b);
                }
            }
        }
    }

    private int[] around(int variable) {
        int[] found = new int[neighbours[variable].size()];
        IntHashSet.IntIterator each = neighbours[variable].iterator();
        for (int i = 0; i < found.length; i++) {
            found[i] = each.nextValue();
        }
        Arrays.sort(found);
        return found;
    }

    private @Nullable Candidate rate(int variable) {
        if (fixed[variable] || neighbours[variable].size() > MOST_NEIGHBOURS) {
            return null;
        }
        int[] others = around(variable);
        int fill = 0;
        for (int i = 0; i < others.length; i++) {
            for (int k = 0; k < i; k++) {
                fill += neighbours[others[i]].contains(others[k]) ? 0 : 1;
            }
        }
        return new Candidate(variable, fill, others.length, reached[variable]);
    }

    private void offer(int variable) {
        Candidate candidate = rate(variable);
        if (candidate != null) {
            queue.add(candidate);
        }
    }

    private void eliminate(int variable, boolean fills) {
        int[] others = around(variable);
        steps.add(new Step(variable, others));
        fixed[variable] = true;
        join(others);
        for (int other : others) {
            neighbours[other].remove(variable);
            reached[other] = reached[other] > 0 || !fills ? reached[other] : steps.size();
        }
        for (int other : others) {
            offer(other);
        }
    }
}
