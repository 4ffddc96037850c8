package dev.dovetail.internal.search;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves segments that another process has cut from one tree. Those that are alike share their kernels. */
public final class SegmentSolver {
    private final List<SegmentJob> jobs;
    private final List<Tree> parts = new ArrayList<>();
    private final Context context;
    private final Kernels kernels;

    public SegmentSolver(List<SegmentJob> jobs, Settings settings, Workers workers, Memory memory) {
        this.jobs = jobs;
        // A segment's search reads only the terms of its subfunctions.
        Term objective = new Terms(() -> {}).number(Rational.ZERO);
        for (SegmentJob job : jobs) {
            parts.add(new Tree(objective, job.variables(), job.subfunctions()));
        }
        context = new Context(parts, settings, workers, memory, Observer.NONE, false);
        kernels = context.kernels();
    }

    /** Solves the job at a place in the list. It runs from within the pool, one job at a time. */
    public SegmentSearch.Result solve(int place) {
        SegmentJob job = jobs.get(place);
        SegmentJob.Brief brief = job.brief();
        Tree part = parts.get(place);
        List<WorkList> lists = new ArrayList<>();
        for (Subfunction subfunction : part.subfunctions()) {
            Bounds[] bounds = Arrays.stream(subfunction.variables())
                    .mapToObj(job.bounds()::get)
                    .toArray(Bounds[]::new);
            WorkList list = context.list(subfunction, part.modelVariables(subfunction), bounds, kernels);
            list.addAll(brief.boxes().get(lists.size()));
            lists.add(list);
        }
        Segment segment = new Segment(brief.numbers(), part, brief.ends());
        CutSearch.Means means = context.cutMeans(lists.get(0).subject);
        try (SegmentSearch search = new SegmentSearch(
                segment, lists, brief.start(), context.workers.threads == 1 ? means.alone() : means.shared())) {
            return search.solve(brief.tolerance(), brief.hurried());
        } finally {
            lists.forEach(WorkList::release);
        }
    }
}
