package dev.dovetail.internal.search;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves segments that another process has cut from the same model. It compiles only their subfunctions. */
public final class SegmentSolver {
    private final Forest forest;
    private final Context context;
    private final Kernels kernels;

    public SegmentSolver(Forest forest, Settings settings, Workers workers, Memory memory) {
        this.forest = forest;
        context = new Context(forest, settings, workers, memory, Observer.NONE, false);
        kernels = new Kernels(settings.parts().has(Feature.POLYNOMIALS), () -> {});
    }

    /** Runs from within the pool. */
    public SegmentSearch.Result solve(SegmentJob job) {
        Tree tree = forest.trees().stream()
                .filter(one -> one.variables()[0] == job.tree())
                .findFirst()
                .orElseThrow();
        List<WorkList> lists = new ArrayList<>();
        for (int number : job.numbers()) {
            Subfunction subfunction = tree.subfunctions().get(number);
            int[] variables = tree.modelVariables(subfunction);
            Bounds[] bounds =
                    Arrays.stream(variables).mapToObj(forest.problem()::bounds).toArray(Bounds[]::new);
            WorkList list = new WorkList(
                    subfunction,
                    new Subject(kernels.compile(subfunction.term(), variables), bounds, subfunction.commons(), null),
                    context.memory,
                    context.workers.stop);
            list.addAll(job.boxes().get(lists.size()));
            lists.add(list);
        }
        Segment segment = new Segment(job.numbers(), tree.part(job.numbers()), job.ends());
        try (SegmentSearch search = new SegmentSearch(
                segment, lists, job.start(), context.segmentTools(context.workers, lists.get(0).subject))) {
            return search.solve(job.tolerance(), job.hurried());
        } finally {
            lists.forEach(WorkList::release);
        }
    }
}
