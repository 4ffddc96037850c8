package dev.dovetail.internal.search;

/** Why a search ended. */
public enum Ending {
    OPTIMAL,
    TIME_LIMIT,
    MEMORY_LIMIT,
    INTERRUPTED,
    PRECISION_LIMIT,
    UNBOUNDED,
    UNDEFINED;

    /** Whether more time or memory could have given more. */
    public boolean isEarly() {
        return this == TIME_LIMIT || this == MEMORY_LIMIT || this == INTERRUPTED;
    }
}
