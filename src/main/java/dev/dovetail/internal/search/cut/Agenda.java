package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.state.WorkList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The segments that a turn has yet to solve. They go to a {@link Remote}, and what that leaves is solved here. */
final class Agenda {
    /**
     * What each is solved for.
     *
     * @param witness the tree's
     * @param hurried as in {@link SegmentSearch#solve}
     */
    record Aim(double[] witness, ToDoubleFunction<Segment> tolerance, boolean hurried) {}

    private final OpenTree open;
    private final Aim aim;
    private final Workers workers;
    private final CutSearch.Means means;
    private List<Segment> pending;

    /** While there is one, its jobs are the pending segments, in order. */
    private Remote.@Nullable Order order;

    private final BitSet delivered = new BitSet();

    Agenda(OpenTree open, List<Segment> due, Aim aim, CutSearch.Means means) {
        this.open = open;
        this.aim = aim;
        this.means = means;
        pending = due;
        workers = means.shared().workers();
    }

    boolean isDone() {
        return pending.isEmpty();
    }

    /** Solves segments until {@code pause} says so. The receiver may be called on several threads at once. */
    void work(BooleanSupplier pause, @Nullable Remote remote, BiConsumer<Segment, SegmentSearch.Result> receiver) {
        if (order == null && remote != null && remote.isOpen()) {
            order = remote.place(pending.stream().map(this::job).toList());
        }
        if (order != null) {
            collect(order, pause, receiver);
        } else {
            pending = workers.forSome(
                    pending,
                    pause,
                    (segment, isAlone) ->
                            receiver.accept(segment, solve(segment, isAlone ? means.alone() : means.shared())));
        }
    }

    private SegmentSearch.Result solve(Segment segment, SegmentSearch.Tools tools) {
        try (SegmentSearch search =
                new SegmentSearch(segment, segment.among(open.lists), segment.own(aim.witness), tools)) {
            return search.solve(aim.tolerance.applyAsDouble(segment), aim.hurried);
        }
    }

    private SegmentJob job(Segment segment) {
        List<WorkList> lists = segment.among(open.lists);
        int[] positions = segment.part().variables();
        int[] variables = new int[positions.length];
        Arrays.setAll(variables, i -> open.opening.tree().variables()[positions[i]]);
        SegmentJob.Brief brief = new SegmentJob.Brief(
                segment.numbers(),
                segment.ends(),
                lists.stream().map(WorkList::export).toList(),
                segment.own(aim.witness),
                aim.tolerance.applyAsDouble(segment),
                aim.hurried);
        return new SegmentJob(
                variables, List.of(segment.bounds(lists)), segment.part().subfunctions(), brief);
    }

    private void collect(
            Remote.Order placed, BooleanSupplier pause, BiConsumer<Segment, SegmentSearch.Result> receiver) {
        placed.collect(pause, workers.tally()).forEach((place, result) -> {
            receiver.accept(pending.get(place), result);
            delivered.set(place);
        });
        if (placed.isOver()) {
            pending = IntStream.range(0, pending.size())
                    .filter(place -> !delivered.get(place))
                    .mapToObj(pending::get)
                    .toList();
            delivered.clear();
            order = null;
        }
    }

    /** Calls off what is being solved elsewhere. */
    void cancel() {
        if (order != null) {
            order.cancel();
        }
    }
}
