package dev.dovetail;

/** Hears from a solve. Calls come from a worker thread, one at a time, and the search waits for each. */
@FunctionalInterface
public interface ProgressListener {
    /** Called after every round of the search, which may be thousands of times a second. */
    void onProgress(Progress progress);

    /** Called for a trouble that does not stop the solve, such as a checkpoint that could not be written. */
    default void onWarning(String message) {}

    /** Called as soon as the result is known, before the last checkpoint is written. */
    default void onResult(Result result) {}
}
