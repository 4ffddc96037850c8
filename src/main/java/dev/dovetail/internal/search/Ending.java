package dev.dovetail.internal.search;

/** Why a search ended. */
public enum Ending {
    OPTIMAL,
    TIME_LIMIT,
    MEMORY_LIMIT,
    INTERRUPTED,
    PRECISION_LIMIT,
    UNBOUNDED,
    UNDEFINED,

    /** What {@link #UNDEFINED} means for a model with constraints or integers. */
    INFEASIBLE;

    /** Whether it was cut short, so that more work would be too. */
    public boolean isStop() {
        return this == TIME_LIMIT || this == MEMORY_LIMIT || this == INTERRUPTED;
    }
}
