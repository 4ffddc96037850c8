package dev.dovetail;

import java.util.Locale;

/** How a solve ended. The bounds are true in every case. */
public enum Status {
    /** The requested precision is proved. */
    OPTIMAL,
    /** The time ran out. */
    TIME_LIMIT,
    /** The search could not go on within its memory. */
    MEMORY_LIMIT,
    /** The solve was cancelled. */
    INTERRUPTED,
    /** Doubles cannot narrow the gap further. */
    PRECISION_LIMIT,
    /** The objective was shown to go beyond the range of doubles. */
    UNBOUNDED,
    /** The objective has no value anywhere in the box. */
    UNDEFINED,
    /** It is proved that no point satisfies the constraints, with its integers whole and the objective defined. */
    INFEASIBLE;

    /** Returns the name as the command line spells it, such as {@code time-limit}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
