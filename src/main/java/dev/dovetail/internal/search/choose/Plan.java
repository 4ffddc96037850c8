package dev.dovetail.internal.search.choose;

import org.jspecify.annotations.Nullable;

/** What a round is to do. Whatever it says, the bounds stay true. */
public record Plan(Choice choice, double @Nullable [] bestPath) {
    /** Splits nothing. */
    public static final Plan NONE = new Plan((list, standing) -> (ticket, box) -> false, null);

    /** Which boxes of each list are due. */
    public interface Choice {
        Due of(int list, Standing standing);
    }

    /** Which boxes of one list are due. */
    public interface Due {
        /** The box's place in its shard serves to break ties evenly. */
        boolean isDue(long ticket, int box);

        /** The boxes of a shard before this one are not due. */
        default int first(int shard) {
            return 0;
        }
    }
}
