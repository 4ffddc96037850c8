package dev.dovetail.internal.search;

/** Why a search ended. */
public enum Ending {
    OPTIMAL,
    TIME_LIMIT,
    MEMORY_LIMIT,
    INTERRUPTED,
    PRECISION_LIMIT,
    UNBOUNDED,
    UNDEFINED
}
