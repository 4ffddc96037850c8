package dev.dovetail.internal.search.choose;

import org.jspecify.annotations.Nullable;

/** What a round is to do. Whatever it says, the bounds stay true. */
public record Plan(Choice choice, double @Nullable [] bestPath) {
    /** Splits nothing. */
    public static final Plan NONE = new Plan((list, standing) -> (ticket, box) -> false, null);

    /** Which boxes of each list are due. */
    public interface Choice {
        /** A list can be asked again after another pass over it. */
        Due of(int list, Standing standing);

        /** Whether the same choice can go on splitting, after a cheap pass over the boxes that are near their turn. */
        default boolean repeats() {
            return false;
        }
    }

    /** Which boxes of one list are due. */
    public interface Due {
        /** The box's place in its shard serves to break ties evenly. */
        boolean isDue(long ticket, int box);

        /** Whether a box may come to be due, or to be the partner of one, before the next exact sweep. */
        default boolean isNear(long ticket) {
            return true;
        }

        /** The boxes of a shard before this one are not due. */
        default int first(int shard) {
            return 0;
        }
    }
}
