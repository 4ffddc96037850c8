package dev.dovetail.internal.search;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.rules.Feature;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.search.bound.Sweeps;
import dev.dovetail.internal.search.choose.Heuristics;
import dev.dovetail.internal.search.choose.Selection;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Remote;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.split.BatchTimer;
import dev.dovetail.internal.search.split.Bisector;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the trees of one search share: the settings, the workers, the memory, and each thread's scratch space. */
final class Context {
    final Settings settings;
    final Workers workers;
    final Memory memory;

    /** Whether the search is of a part of the domain, whose state will be sent away, and so is kept small. */
    final boolean isPart;

    final PerThread<Evaluator> evaluators = new PerThread<>(Evaluator::new);
    final Sweeps.Tools sweeps;

    /** Set before the search starts, if segments are to be solved elsewhere. */
    @Nullable
    Remote remote;

    private final BatchTimer timer;
    private int mostVariables = 1;
    private int mostCommons;
    private @Nullable PerThread<Bisector> bisectors;

    Context(List<Tree> trees, Settings settings, Workers workers, Memory memory, BatchTimer timer, boolean isPart) {
        this.settings = settings;
        this.workers = workers;
        this.memory = memory;
        this.timer = timer;
        this.isPart = isPart;
        for (Tree tree : trees) {
            for (Subfunction subfunction : tree.subfunctions()) {
                mostVariables = Math.max(mostVariables, subfunction.variables().length);
                mostCommons = Math.max(mostCommons, subfunction.commons());
            }
        }
        sweeps = new Sweeps.Tools(
                workers,
                memory,
                settings.parts().sweeps(),
                settings.parts().heuristics(),
                mostCommons,
                settings.width());
    }

    /** The same, for a part of the domain under another structure. */
    Context forPart(Forest other) {
        return new Context(other.trees(), settings, workers, memory, timer, true);
    }

    /** For set-up, on one thread. A batch is made for some subfunction, and then serves any. */
    PerThread<Bisector> bisectors(Subject any) {
        if (bisectors == null) {
            Parts parts = settings.parts();
            bisectors = new PerThread<>(() -> new Bisector(
                    new Batch(any, mostVariables, mostCommons, workers.tally()),
                    new Bisector.Treatment(
                            parts.recipe().get(),
                            parts.has(Feature.AFFINE_BOUNDS),
                            parts.heuristics(),
                            settings.width()),
                    workers.stop,
                    memory,
                    timer));
        }
        return bisectors;
    }

    /** Makes empty lists for a tree's subfunctions, and compiles only those that it is asked for. */
    Function<Subfunction, WorkList> lister(Forest forest, Tree tree) {
        Kernels kernels = kernels();
        return subfunction -> {
            int[] variables = tree.modelVariables(subfunction);
            Bounds[] bounds =
                    Arrays.stream(variables).mapToObj(forest.problem()::bounds).toArray(Bounds[]::new);
            return list(subfunction, variables, bounds, kernels);
        };
    }

    Kernels kernels() {
        return new Kernels(settings.parts().has(Feature.POLYNOMIALS), () -> {});
    }

    /** An empty list for a search that proves no points. It takes the model's number and range for each coordinate. */
    WorkList list(Subfunction subfunction, int[] variables, Bounds[] bounds, Kernels kernels) {
        Kernel kernel = kernels.compile(subfunction.term(), variables);
        Subject subject = subfunction.requirements() == null
                ? new Subject(kernel, bounds, subfunction.commons(), null)
                : Restricted.apart(subfunction, variables, kernel, bounds);
        return new WorkList(subfunction, subject, memory, workers.stop);
    }

    /** What the segments of a cut tree are searched with. */
    CutSearch.Means cutMeans(Subject any) {
        return new CutSearch.Means(segmentTools(workers.inline(), any), segmentTools(workers, any));
    }

    SegmentSearch.Tools segmentTools(Workers some, Subject any) {
        Heuristics heuristics = settings.parts().heuristics().with(Selection.SEGMENT);
        return new SegmentSearch.Tools(
                some,
                memory,
                new Sweeps.Tools(some, memory, settings.parts().sweeps(), heuristics, mostCommons, settings.width()),
                bisectors(any),
                heuristics);
    }
}
