package dev.dovetail;

import java.util.List;

/** A box that may hold global optimizers. */
public final class Region {
    private final List<Interval> box;
    private final boolean unique;

    Region(List<Interval> box, boolean unique) {
        this.box = box;
        this.unique = unique;
    }

    /** Returns an interval for each variable, in the order of {@link Model#variables}. */
    public List<Interval> box() {
        return box;
    }

    /** Returns whether the region is proved to hold at most one global optimizer. */
    public boolean isUnique() {
        return unique;
    }

    @Override
    public String toString() {
        return box.toString();
    }
}
