package dev.dovetail;

import dev.dovetail.internal.text.Numbers;

/** The state of a solve between two rounds. */
public final class Progress {
    private final Interval bounds;
    private final long boxes;
    private final long liveBoxes;
    private final double seconds;

    Progress(Interval bounds, long boxes, long liveBoxes, double seconds) {
        this.bounds = bounds;
        this.boxes = boxes;
        this.liveBoxes = liveBoxes;
        this.seconds = seconds;
    }

    /** Returns a proved lower bound on the optimum. */
    public double lower() {
        return bounds.lower();
    }

    /** Returns a proved upper bound on the optimum. */
    public double upper() {
        return bounds.upper();
    }

    /** Returns the number of boxes evaluated. */
    public long boxes() {
        return boxes;
    }

    /** Returns the number of boxes in the lists. */
    public long liveBoxes() {
        return liveBoxes;
    }

    /** Returns the time since the solve started. */
    public double seconds() {
        return seconds;
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return "[" + lower() + ", " + upper() + "] after " + Numbers.count(boxes, "box", "boxes") + " and "
                + Numbers.fixed(seconds, 2) + " s";
    }
}
