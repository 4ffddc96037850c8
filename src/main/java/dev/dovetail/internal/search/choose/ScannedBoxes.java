package dev.dovetail.internal.search.choose;

import org.jspecify.annotations.Nullable;

/** A run of one list's boxes that a sweep has just given their totals. */
public interface ScannedBoxes {
    int count();

    int variables();

    int commons();

    /** Whether the sweep has discarded the box. Nothing else about it means anything then. */
    boolean isGone(int box);

    double total(int box);

    /** The bound on the box's own subfunction. */
    double ownBound(int box);

    /** Whether the subfunction does not depend on a variable. */
    boolean isCarried(int variable);

    /** If a common variable is tied, how those that carry it are to split it. */
    @Nullable
    Grain grain(int common);

    /** An estimate of what the other side of a common variable loses by describing the box's cell with one line. */
    double sag(int common, int box);

    /** Whether the subfunction has constraints or integers. */
    boolean isConstrained();

    /** If so, as a ticket: an estimate of what a box's total loses to those, and the coordinate to cut for it. */
    long loss(int box, double typicalError);

    /** Whether the list has a joint of several variables, or a tie. */
    boolean isWide();

    double lo(int variable, int box);

    double hi(int variable, int box);

    /** That of the box's plane; 0 if it has none. */
    double slope(int common, int box);
}
