package dev.dovetail.internal.search;

import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Solves segments that another process has cut from the same model. It compiles only their subfunctions. */
public final class SegmentSolver {
    private final Forest forest;
    private final Context context;

    /** By the model's number for its first variable. */
    private final Map<Integer, Opened> trees = new HashMap<>();

    /** A tree as it is cut, and what makes its lists. That shares a kernel among the segments that are alike. */
    private record Opened(Tree tree, Function<Subfunction, WorkList> lister) {}

    public SegmentSolver(Forest forest, Settings settings, Workers workers, Memory memory) {
        this.forest = forest;
        context = new Context(forest, settings, workers, memory, Observer.NONE, false);
    }

    private Opened open(int firstVariable) {
        Tree tree = forest.trees().stream()
                .filter(one -> one.variables()[0] == firstVariable)
                .findFirst()
                .map(Opening::of)
                .orElseThrow()
                .tree();
        return new Opened(tree, context.lister(forest, tree));
    }

    /** Runs from within the pool, one job at a time. */
    public SegmentSearch.Result solve(SegmentJob job) {
        Opened opened = trees.computeIfAbsent(job.tree(), this::open);
        List<WorkList> lists = new ArrayList<>();
        for (int number : job.numbers()) {
            WorkList list = opened.lister.apply(opened.tree.subfunctions().get(number));
            list.addAll(job.boxes().get(lists.size()));
            lists.add(list);
        }
        Segment segment = new Segment(job.numbers(), opened.tree.part(job.numbers()), job.ends());
        CutSearch.Means means = context.cutMeans(lists.get(0).subject);
        try (SegmentSearch search = new SegmentSearch(
                segment, lists, job.start(), context.workers.threads == 1 ? means.alone() : means.shared())) {
            return search.solve(job.tolerance(), job.hurried());
        } finally {
            lists.forEach(WorkList::release);
        }
    }
}
