package dev.dovetail.internal.search;

import dev.dovetail.internal.rules.Batch;
import java.util.ArrayDeque;
import java.util.Deque;

/** One thread's scratch space. */
final class Workspace {
    final Batch batch;
    final Splitter splitter;
    final Scanner scanner;

    /** Visits do last across parallel loops, so they are borrowed: a thread may be inside several at once. */
    final Deque<Visit> idleVisits = new ArrayDeque<>();

    Workspace(Context context, Batch batch, int mostCommons) {
        this.batch = batch;
        splitter = new Splitter(context, batch);
        scanner = new Scanner(mostCommons, batch.tally);
    }
}
