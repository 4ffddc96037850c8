package dev.dovetail.internal.solve;

/** Hears from a solve, on one thread at a time. Bounds are on the minimized objective. */
public interface Listener {
    void progress(double lower, double upper, long boxes, long liveBoxes, double seconds);

    void warning(String message);

    /** The outcome is known. The last checkpoint, which can take a while, is written after this. */
    void outcome(Outcome outcome);

    /** Whether anyone sees the progress. */
    default boolean isWatching() {
        return true;
    }
}
