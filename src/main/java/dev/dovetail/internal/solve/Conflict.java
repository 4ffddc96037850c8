package dev.dovetail.internal.solve;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.structure.Forest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds a few constraints of an infeasible model that no point satisfies together, by a deletion filter: a group is
 * dropped if a short search proves that the rest still have no point. The groups halve down to single constraints.
 * Work is counted in boxes and nodes, so the answer depends on the clock only through the time limit.
 */
final class Conflict {
    private static final long BOXES_FOR_A_TRIAL = 2_000;
    private static final int ROUNDS_FOR_A_TRIAL = 200;

    /** For all trials, in boxes. Setting one up counts a box for each node and variable, and some more. */
    private static final long BUDGET = 40_000;

    private static final long SET_UP = 100;
    private static final double NANOSECONDS_FOR_A_BOX = 15_000;

    /** A filter that is cut short helps only if it has come down to so few. */
    private static final int FEW = 10;

    private final Problem problem;
    private final Workers workers;
    private final Memory memory;
    private long spent;

    private Conflict(Problem problem, Workers workers, Memory memory) {
        this.problem = problem;
        this.workers = workers;
        this.memory = memory;
    }

    /**
     * The numbers of constraints that are proved to have no point within the ranges and with the integers whole. There
     * are none if that is costly to show, or if the cause is in the objective's domain or in an integer's range.
     */
    static List<Integer> in(Problem problem, Workers workers, Memory memory) {
        return new Conflict(problem, workers, memory).filter();
    }

    private List<Integer> filter() {
        List<Integer> kept = IntStream.range(
                        0, problem.restrictions().constraints().size())
                .boxed()
                .toList();
        if (kept.isEmpty() || !isEmpty(kept)) {
            return List.of();
        }
        int group = kept.size();
        do {
            group = (group + 1) / 2;
            for (int from = 0; from < kept.size(); ) {
                if (isOver()) {
                    return kept.size() <= FEW ? kept : List.of();
                }
                List<Integer> rest = new ArrayList<>(kept);
                rest.subList(from, Math.min(from + group, rest.size())).clear();
                if (isEmpty(rest)) {
                    kept = rest;
                } else {
                    from += group;
                }
            }
        } while (group > 1);
        return List.copyOf(kept);
    }

    private boolean isOver() {
        return spent >= BUDGET || workers.stop.isDue();
    }

    /** Whether it is proved that these constraints leave no point. */
    private boolean isEmpty(List<Integer> numbers) {
        List<Constraint> some =
                numbers.stream().map(problem.restrictions().constraints()::get).toList();
        Problem trial = new Problem(problem.variables(), Node.ZERO, false)
                .subjectTo(problem.restrictions().with(some));
        spent += SET_UP
                + (trial.variables().size() + Dag.inOrder(Dag.roots(trial)).size()) / 4;
        if (spent > BUDGET + SET_UP * SET_UP || workers.stop.isDue()) {
            return false;
        }
        Settings settings = new Settings(Parts.full(), 0, 0, 0, Map.of());
        Search search = new Search(Forest.of(trial), settings, workers, memory, Observer.NONE, false);
        long before = workers.total(Count.BOXES);
        int[] rounds = {0};
        search.runWhile(() -> isOpen(search.certificate())
                && cost(search, before) < BOXES_FOR_A_TRIAL
                && ++rounds[0] <= ROUNDS_FOR_A_TRIAL
                && !workers.stop.isDue()
                && !memory.isFull());
        spent += cost(search, before);
        Certificate found = search.certificate();
        search.release();
        return found.lower() == INF && found.upper() == INF;
    }

    /** A box with a large linear program counts for many. */
    private long cost(Search search, long boxesBefore) {
        return Math.max(workers.total(Count.BOXES) - boxesBefore, (long) (search.work() / NANOSECONDS_FOR_A_BOX));
    }

    private static boolean isOpen(Certificate certificate) {
        return certificate.lower() < INF && certificate.upper() == INF;
    }
}
