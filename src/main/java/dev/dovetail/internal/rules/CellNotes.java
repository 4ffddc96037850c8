package dev.dovetail.internal.rules;

import dev.dovetail.internal.upper.Incumbent;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the paper's rules note of a subfunction, for each combination of cells. */
public final class CellNotes {
    /** For {@link SubfunctionBound}: the lowest upper bound found. */
    final Map<List<Integer>, Double> ceilings = new ConcurrentHashMap<>();

    /** For {@link Midpoints}: the best one. */
    public final Map<List<Integer>, Incumbent> midpoints = new ConcurrentHashMap<>();

    CellNotes() {}
}
