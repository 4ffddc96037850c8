package dev.dovetail.internal.rules;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * Keeps a costly rule in use only while it pays. It goes by counts, not by time, and changes its mind only between
 * rounds, so its decisions are the same at any thread count.
 */
public final class Payoff {
    /** How often a rule that is off is tried. */
    enum Pace {
        EAGER(0.25, 2),
        /** For the many segments of one tree. Between them they would try a rule often enough to have it compiled. */
        SPARING(2, 5);

        /** It is tried again after the boxes have grown by this share. */
        private final double growth;

        /** A trial waits for its turn until the boxes are so many times those that made it due, and some more. */
        private final int overdue;

        Pace(double growth, int overdue) {
            this.growth = growth;
            this.overdue = overdue;
        }
    }

    /** One that is due within so many boxes does not wait. Those are wide, so what a rule gains on them counts most. */
    private static final int OPENING = 64;

    /** A trial takes so many boxes. */
    static final int VERDICT = 32;

    private static final AtomicLongFieldUpdater<Payoff> SEEN = AtomicLongFieldUpdater.newUpdater(Payoff.class, "seen");
    private static final AtomicLongFieldUpdater<Payoff> TRIED =
            AtomicLongFieldUpdater.newUpdater(Payoff.class, "tried");
    private static final AtomicLongFieldUpdater<Payoff> GAINED =
            AtomicLongFieldUpdater.newUpdater(Payoff.class, "gained");

    private final double threshold;
    private final Pace pace;

    /** Workers add to these. As objects of their own, they would be a quarter of all that a long tree's lists hold. */
    private volatile long seen;

    private volatile long tried;
    private volatile long gained;
    private long nextTrial;
    private long insisted;
    private boolean on;
    private boolean onTrial;
    private int vote;
    private long largestTried = Long.MAX_VALUE;

    /**
     * @param threshold the share of boxes that the rule must settle
     * @param delay the boxes before the first trial, so that an easy model never compiles the rule's tapes
     */
    Payoff(double threshold, int delay) {
        this(threshold, delay, Pace.EAGER);
    }

    Payoff(double threshold, int delay, Pace pace) {
        this.pace = pace;
        this.threshold = threshold;
        nextTrial = delay;
        onTrial = delay == 0;
    }

    /** Before it is used: keeps the rule on for the first so many boxes, whatever it gains. */
    void insistUntil(long boxes) {
        insisted = boxes;
        on = true;
    }

    /** Between rounds: makes the next trial due after no more than so many boxes in all. */
    void hasten(long boxes) {
        nextTrial = Math.min(nextTrial, boxes);
        onTrial = seen >= nextTrial;
    }

    /** Between rounds: makes it due after no fewer. A rule that is on stays on while it pays. */
    void postpone(long boxes) {
        nextTrial = Math.max(nextTrial, boxes);
        onTrial = seen >= nextTrial;
    }

    /** Counts a batch, and says whether the rule should run on it. */
    boolean admits(Batch batch) {
        SEEN.addAndGet(this, batch.size);
        return on || (onTrial && batch.isSample && batch.size <= largestTried);
    }

    boolean isOn() {
        return on;
    }

    /** 2 if the rule has paid since the last vote, -1 if it has failed to, and 0 if it has not been tried. */
    int takeVote() {
        int taken = vote;
        vote = 0;
        return taken;
    }

    /** Says whether a trial that is due may be held. One that is long overdue is held anyway. */
    void allowTrial(boolean allowed) {
        largestTried = allowed || seen >= pace.overdue * (nextTrial + 1000) ? Long.MAX_VALUE : OPENING - seen;
    }

    void record(int boxes, int gains) {
        TRIED.addAndGet(this, boxes);
        GAINED.addAndGet(this, gains);
    }

    void review() {
        if (tried >= VERDICT) {
            on = (double) gained >= threshold * (double) tried || seen < insisted;
            gained = 0;
            tried = 0;
            vote = on ? 2 : -1;
            nextTrial = (long) ((double) seen * (1 + pace.growth)) + 256;
        }
        onTrial = seen >= nextTrial;
    }
}
