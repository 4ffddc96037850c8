package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.index.Summary;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.state.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One common variable or several, where sides meet. Each must hear the sum of all the others. Sums are taken over a
 * binary tree of the sides, so a joint of k subfunctions costs 3k additions, in parallel, and no subtraction.
 */
final class Joint<S extends Summary<S>> {
    private static final int SMALLEST_PARALLEL = 16;

    /** Its variables' positions in the tree. */
    final List<Integer> positions;

    /** The ports 0 of the subfunctions that lie further from the root, and the ends of any cuts here. */
    final List<Port<S>> children = new ArrayList<>();

    /** The port of the subfunction toward the root; null at the root. */
    private final @Nullable Port<S> parent;

    private final Workers workers;
    private final Supplier<S> blanks;
    private @Nullable Group all;

    /** The children in a range: the sum of their profiles, and of everybody else's. */
    private final class Group {
        final int from;
        final int to;
        final List<Group> halves;
        final S inside;
        final S outside = blanks.get();

        Group(int from, int to) {
            this.from = from;
            this.to = to;
            int middle = (from + to) >>> 1;
            halves = to - from == 1 ? List.of() : List.of(new Group(from, middle), new Group(middle, to));
            inside = to - from == 1 ? children.get(from).outgoing : blanks.get();
        }

        void gather() {
            if (to - from >= SMALLEST_PARALLEL) {
                workers.forEach(2, half -> halves.get(half).gather());
            } else if (!halves.isEmpty()) {
                halves.get(0).gather();
                halves.get(1).gather();
            }
            if (!halves.isEmpty() && !workers.stop.isDue()) {
                inside.setToSum(halves.get(0).inside, halves.get(1).inside);
            }
        }

        void release() {
            inside.release();
            outside.release();
            for (Group half : halves) {
                half.release();
            }
        }

        void scatter(@Nullable S others) {
            if (halves.isEmpty()) {
                children.get(from).incoming = Objects.requireNonNull(others);
            } else if (to - from >= SMALLEST_PARALLEL) {
                workers.forEach(2, half -> scatterTo(half, others));
            } else {
                scatterTo(0, others);
                scatterTo(1, others);
            }
        }

        private void scatterTo(int half, @Nullable S others) {
            if (others == null) {
                halves.get(half).scatter(halves.get(1 - half).inside);
            } else if (!workers.stop.isDue()) {
                halves.get(half).outside.setToSum(others, halves.get(1 - half).inside);
                halves.get(half).scatter(halves.get(half).outside);
            }
        }
    }

    Joint(List<Integer> positions, @Nullable Port<S> parent, Workers workers, Supplier<S> blanks) {
        this.positions = positions;
        this.parent = parent;
        this.workers = workers;
        this.blanks = blanks;
    }

    /** Before the first sweep: adds a side that has no list, and returns it, for the caller to fill in what it says. */
    Port<S> addSide() {
        Port<S> port = new Port<>(blanks.get());
        children.add(port);
        return port;
    }

    private Group all() {
        if (all == null) {
            all = new Group(0, children.size());
        }
        return all;
    }

    /** Adds up the children's profiles, and tells the parent. */
    S gather() {
        all().gather();
        if (parent != null) {
            parent.incoming = all().inside;
        }
        return all().inside;
    }

    /** Tells each child what the parent and the other children say. */
    void scatter() {
        all().scatter(parent == null ? null : parent.outgoing);
    }

    /** The sum of all sides, after a sweep in both directions: a bound on the whole tree over this joint. */
    S whole() {
        if (parent == null) {
            return all().inside;
        }
        S whole = blanks.get();
        whole.setToSum(parent.outgoing, all().inside);
        return whole;
    }

    /** Gives back the memory of the sums, and of what the children say. */
    void release() {
        all().release();
    }
}
