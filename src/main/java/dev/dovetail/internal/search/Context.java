package dev.dovetail.internal.search;

import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Batch;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What all parts of one search share, and each thread's own workspace. */
final class Context {
    final Settings settings;
    final Workers workers;
    final Memory memory;
    final Observer observer;
    final boolean travelsLight;

    private final Map<Thread, Workspace> workspaces = new ConcurrentHashMap<>();
    private int mostVariables = 1;
    private int mostCommons;

    Context(Settings settings, Workers workers, Memory memory, Forest forest, Observer observer, boolean travelsLight) {
        this.observer = observer;
        this.travelsLight = travelsLight;

        this.settings = settings;
        this.workers = workers;
        this.memory = memory;
        for (Tree tree : forest.trees()) {
            for (Subfunction subfunction : tree.subfunctions()) {
                mostVariables = Math.max(mostVariables, subfunction.variables().length);
                mostCommons = Math.max(mostCommons, subfunction.commons());
            }
        }
    }

    boolean isStopping() {
        return workers.stop.isDue();
    }

    /**
     * The calling thread's workspace. A thread that waits for a loop runs other tasks, so none may be held across one.
     */
    Workspace workspace(Site site) {
        Workspace workspace = workspaces.get(Thread.currentThread());
        if (workspace == null) {
            workspace = new Workspace(
                    this, new Batch(site.subject, mostVariables, mostCommons, workers.tally()), mostCommons);
            workspaces.put(Thread.currentThread(), workspace);
        }
        return workspace;
    }
}
