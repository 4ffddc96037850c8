package dev.dovetail.internal.grid;

import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tree's meetings and messages, and what each message hears from the others. */
final class Network {
    final List<Subfunction> parts;

    /** For each variable; null for a private one. */
    final @Nullable Meeting[] meetings;

    /** The subfunctions by their distance from the root. */
    final List<List<Integer>> levels = new ArrayList<>();

    /** For each subfunction, which of those at the root it lies behind. */
    final int[] branches;

    final Store store;

    private final List<Subject> subjects;
    private final PerThread<Minimizer> minimizers;

    /** For each subfunction, its message toward the root. */
    private final Message[] behind;

    Network(Tree tree, List<Subject> subjects, Store store, Workers workers) {
        parts = tree.subfunctions();
        this.subjects = subjects;
        minimizers = new PerThread<>(() -> new Minimizer(store.fineness, workers.tally()));
        meetings = new Meeting[tree.variables().length];
        this.store = store;
        Meeting root = new Meeting(subjects.get(0).bounds[0], null, store);
        meetings[parts.get(0).variables()[0]] = root;
        workers.forRanges(parts.size(), (from, to) -> addMeetings(from, to, root));
        behind = new Message[parts.size()];
        Meeting[] entries = new Meeting[parts.size()];
        workers.forBlocks(parts.size(), s -> {
            entries[s] = at(s, 0);
            Message onward = parts.get(s).commons() > 1 ? at(s, 1).parent : null;
            behind[s] = new Message(s, 0, entries[s], onward != null ? onward.valleys : store.valleys(), store);
        });
        int[] parents = tree.parents();
        int[] depths = new int[parts.size()];
        branches = new int[parts.size()];
        for (int s = 0; s < parts.size(); s++) {
            boolean isAtRoot = entries[s].equals(root);
            depths[s] = isAtRoot ? 0 : depths[parents[s]] + 1;
            if (depths[s] == levels.size()) {
                levels.add(new ArrayList<>(2));
            }
            branches[s] = isAtRoot ? levels.get(0).size() : branches[parents[s]];
            levels.get(depths[s]).add(s);
            entries[s].children.add(behind[s]);
        }
    }

    /** Adds those beyond some subfunctions, with the messages from those to them. */
    private void addMeetings(int from, int to, Meeting root) {
        Meeting last = root;
        for (int s = from; s < to; s++) {
            for (int e = 1; e < parts.get(s).commons(); e++) {
                last = new Meeting(subjects.get(s).bounds[e], last, store);
                last.parent = new Message(s, e, last, store.valleys(), store);
                meetings[parts.get(s).variables()[e]] = last;
            }
        }
    }

    Meeting at(int subfunction, int coordinate) {
        return Objects.requireNonNull(meetings[parts.get(subfunction).variables()[coordinate]]);
    }

    /** A subfunction's message toward the root. */
    Message behind(int subfunction) {
        return behind[subfunction];
    }

    /** {@code isEarly} says that the messages which it hears have yet to be worked out. */
    void listen(Message message, boolean isEarly) {
        message.hear(costs(message.subfunction, message.target), isEarly);
    }

    void workOut(Message message, int pass, Workers workers) {
        message.workOut(subjects.get(message.subfunction), fresh(message), pass, workers, minimizers);
    }

    /**
     * Corrects a message, unless it has heard just what its neighbours now say. False if it has not moved.
     *
     * @param stirred for each variable, whether a message to it has moved in this sweep
     * @param scratch has room for a meeting's points
     */
    boolean correct(Message message, BitSet stirred, double[] scratch) {
        int[] at = parts.get(message.subfunction).variables();
        boolean isStale = message.hasHeardEarly();
        for (int j = 0; j < at.length; j++) {
            isStale |= j != message.target && stirred.get(at[j]);
        }
        boolean moves = isStale && message.correct(costs(message.subfunction, message.target), fresh(message), scratch);
        if (moves) {
            stirred.set(at[message.target]);
        }
        return moves;
    }

    private int[] fresh(Message message) {
        return at(message.subfunction, message.target).fresh;
    }

    /** What the rest of the tree costs along each of a subfunction's common variables but the target. */
    private @Nullable Curve[] costs(int s, int target) {
        @Nullable Curve[] costs = new Curve[parts.get(s).variables().length];
        for (int j = 0; j < parts.get(s).commons(); j++) {
            if (j != target) {
                costs[j] = j == 0 ? at(s, 0).others(behind[s]) : target == 0 ? at(s, j).gather() : at(s, j).further;
            }
        }
        return costs;
    }

    /** After the last pass: sets a subfunction's other variables to their best, given the one toward the root. */
    void follow(int s, double entry, double[] point) {
        Minimizer minimizer = minimizers.get();
        Link link = minimizer.link(subjects.get(s), 0, costs(s, 0));
        int tried = store.fineness.tried;
        Shelf.Room<byte[]> found = new Shelf.Room<>(new byte[tried], 0, tried);
        minimizer.scan(link, Curve.zero(new double[] {entry}), 0, 1, found);
        minimizer.start(link, 0, entry, found, 0);
        minimizer.explore(link, 1, true);
        minimizer.settle(link, 1, 8);
        int[] at = parts.get(s).variables();
        for (int j = 1; j < at.length; j++) {
            point[at[j]] = minimizer.point(0, j);
        }
    }
}
