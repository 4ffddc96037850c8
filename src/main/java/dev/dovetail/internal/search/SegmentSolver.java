package dev.dovetail.internal.search;

import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Solves segments that another process has cut from the same model. It compiles only their subfunctions. */
public final class SegmentSolver {
    private final Forest forest;
    private final Context context;

    public SegmentSolver(Forest forest, Settings settings, Workers workers, Memory memory) {
        this.forest = forest;
        context = new Context(forest, settings, workers, memory, Observer.NONE, false);
    }

    /** Runs from within the pool. */
    public SegmentSearch.Result solve(SegmentJob job) {
        Tree tree = forest.trees().stream()
                .filter(one -> one.variables()[0] == job.tree())
                .findFirst()
                .map(Opening::of)
                .orElseThrow()
                .tree();
        Function<Subfunction, WorkList> lister = context.lister(forest, tree);
        List<WorkList> lists = new ArrayList<>();
        for (int number : job.numbers()) {
            WorkList list = lister.apply(tree.subfunctions().get(number));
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
