package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.index.Profile;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.state.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A common variable, where sides meet. Each must hear the sum of all the others. Sums are taken over a binary tree of
 * the sides, so a variable that k subfunctions hold costs 3k additions of profiles, in parallel, and no subtraction.
 */
final class Joint {
    private static final int SMALLEST_PARALLEL = 16;

    /** The variable's position in the tree. */
    final int position;

    /** The sides 0 of the subfunctions that lie further from the root, and the ends of any cuts here. */
    final List<Side> children = new ArrayList<>();

    /** The side of the subfunction toward the root; null at the root. */
    private final @Nullable Side parent;

    private final Workers workers;
    private final Memory memory;
    private @Nullable Group all;

    /** The children in a range: the sum of their profiles, and of everybody else's. */
    private final class Group {
        final int from;
        final int to;
        final Group[] halves;
        final Profile inside;
        final Profile outside = new Profile(memory);

        Group(int from, int to) {
            this.from = from;
            this.to = to;
            int middle = (from + to) >>> 1;
            halves = to - from == 1 ? new Group[0] : new Group[] {new Group(from, middle), new Group(middle, to)};
            inside = to - from == 1 ? children.get(from).outgoing : new Profile(memory);
        }

        void gather() {
            if (to - from >= SMALLEST_PARALLEL) {
                workers.forEach(2, half -> halves[half].gather());
            } else if (halves.length > 0) {
                halves[0].gather();
                halves[1].gather();
            }
            if (halves.length > 0 && !workers.stop.isDue()) {
                inside.setToSum(halves[0].inside, halves[1].inside);
            }
        }

        void release() {
            inside.release();
            outside.release();
            for (Group half : halves) {
                half.release();
            }
        }

        void scatter(@Nullable Profile others) {
            if (halves.length == 0) {
                children.get(from).incoming = Objects.requireNonNull(others);
            } else if (to - from >= SMALLEST_PARALLEL) {
                workers.forEach(2, half -> scatterTo(half, others));
            } else {
                scatterTo(0, others);
                scatterTo(1, others);
            }
        }

        private void scatterTo(int half, @Nullable Profile others) {
            if (others == null) {
                halves[half].scatter(halves[1 - half].inside);
            } else if (!workers.stop.isDue()) {
                halves[half].outside.setToSum(others, halves[1 - half].inside);
                halves[half].scatter(halves[half].outside);
            }
        }
    }

    Joint(int position, @Nullable Side parent, Workers workers, Memory memory) {
        this.position = position;
        this.parent = parent;
        this.workers = workers;
        this.memory = memory;
    }

    private Group all() {
        if (all == null) {
            all = new Group(0, children.size());
        }
        return all;
    }

    /** Adds up the children's profiles, and tells the parent. */
    Profile gather() {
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

    /** The sum of all sides, after a sweep in both directions: a bound on the whole tree along this variable. */
    Profile whole() {
        if (parent == null) {
            return all().inside;
        }
        Profile whole = new Profile(memory);
        whole.setToSum(parent.outgoing, all().inside);
        return whole;
    }

    /** Gives back the memory of the sums. */
    void release() {
        if (all != null) {
            all.release();
        }
    }
}
