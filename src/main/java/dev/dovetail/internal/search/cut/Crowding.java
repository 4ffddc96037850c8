package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Guesses whether a long tree is hard enough for cuts to pay, from how its lists fill up. */
public final class Crowding {
    /** Lists are crowded when they hold so many boxes on average. An easy tree is solved with fewer. */
    private static final int BOXES = 512;

    /** Or so many, if hardly any has been discarded. */
    private static final int EARLY_BOXES = 128;

    /** Either way the tree must have evaluated so many in all, or a forecast would cost more than the whole search. */
    private static final int EVALUATED = 200_000;

    /** In those counts, a box with constraints stands for so many. */
    private static final int FENCED_WEIGHT = 3;

    /** A tree of so many subfunctions is judged before its first round, by so many of its segments. */
    public static final int SAMPLED_FROM = 256;

    private static final int SAMPLES = 2;

    private Crowding() {}

    /** After rounds that have evaluated so many boxes, of which so many are left in so many lists. */
    public static boolean isSeen(long evaluated, long left, int lists, boolean isFenced) {
        int weight = isFenced ? FENCED_WEIGHT : 1;
        return weight * evaluated >= EVALUATED
                && weight * left / lists >= (keepsNearlyAll(left, evaluated) ? EARLY_BOXES : BOXES);
    }

    /** If none is discarded, half of the boxes evaluated are left. */
    static boolean keepsNearlyAll(long left, long evaluated) {
        return 5 * left > 2 * evaluated;
    }

    /**
     * Searches a few segments for a while, with their ends free. That spares a hard tree its own first rounds, which
     * sweep it from end to end, and hold boxes for all of it.
     *
     * @param opening a tree whose joints are single variables
     * @param whole its lists, whose boxes are not read
     */
    public static boolean isForeseen(Opening opening, List<WorkList> whole, CutSearch.Means means) {
        Map<Integer, Exchange> free = new HashMap<>();
        for (int s : Places.even(opening.tree())) {
            Bounds range = whole.get(s).subject.bounds[0];
            free.put(
                    s,
                    new LineExchange.Builder(range.outerLo)
                            .add(range.outerHi, 0, 0)
                            .build());
        }
        Cuts cuts = new Cuts(opening, free);
        AtomicBoolean crowded = new AtomicBoolean(true);
        means.shared().workers().forEach(SAMPLES, k -> {
            if (!crowds(cuts.segment((k + 1) * cuts.size() / (SAMPLES + 1)), whole, means.alone())) {
                crowded.set(false);
            }
        });
        return crowded.get();
    }

    private static boolean crowds(Segment segment, List<WorkList> whole, SegmentSearch.Tools tools) {
        List<WorkList> lists = new ArrayList<>();
        for (int s : segment.numbers()) {
            Subfunction subfunction = segment.part().subfunctions().get(lists.size());
            WorkList list = new WorkList(subfunction, whole.get(s).subject, tools.memory(), tools.workers().stop);
            list.addWhole(new double[0], new double[0]);
            lists.add(list);
        }
        double[] origin = new double[segment.part().variables().length];
        segment.objective(lists).clamp(origin);
        try (SegmentSearch search = new SegmentSearch(segment, lists, origin, tools)) {
            return search.crowds(2 * EARLY_BOXES);
        } finally {
            lists.forEach(WorkList::release);
        }
    }
}
