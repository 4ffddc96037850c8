package dev.dovetail.internal.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Has the subfunctions of a large tree take turns at trying the costly rules. They are mostly alike, so a rule that
 * fails in a few would fail in all, and would be run often enough to cost the JVM seconds of compiling. Once it pays in
 * a third of those that have just tried it, all may. The rule for kinks does not wait: one subfunction without it holds
 * up the whole tree.
 */
public final class Trials {
    /** A subfunction has its turn once in so many, at the least. */
    private static final int LONGEST_PERIOD = 16;

    /** In a smaller tree the subfunctions are seldom alike, and their trials are few. */
    private static final int SMALLEST_TREE = 24;

    private final List<List<Payoff>> byRule = new ArrayList<>();

    /** False if the turn stays with the first. Each that tries a rule must compile a tape for it. */
    private final boolean rotates;

    private int round;

    /** For a whole tree. */
    public static Trials inTree(List<Subject> subjects) {
        return new Trials(subjects.size() < SMALLEST_TREE ? List.of() : subjects);
    }

    /** For a large tree, or a piece of one. */
    public Trials(List<Subject> subjects) {
        List<Payoff> contraction = new ArrayList<>();
        List<Payoff> secondOrder = new ArrayList<>();
        boolean eager = false;
        for (Subject subject : subjects) {
            eager |= !subject.isSparing;
            // A box with constraints, or of a fit, costs too much to be kept waiting.
            if (subject.constraints == null && subject.fit() == null) {
                contraction.add(subject.contraction);
                secondOrder.add(subject.secondOrder);
            }
        }
        rotates = eager;
        Collections.addAll(byRule, contraction, secondOrder);
    }

    /** Before the subfunctions are split, while no worker is at any of them. */
    public void takeTurns() {
        for (List<Payoff> payoffs : byRule) {
            int votes = 0;
            for (Payoff payoff : payoffs) {
                votes += payoff.takeVote();
            }
            for (int s = 0; s < payoffs.size(); s++) {
                payoffs.get(s).allowTrial(votes > 0 || (s + round) % Math.min(payoffs.size(), LONGEST_PERIOD) == 0);
            }
        }
        round += rotates ? 1 : 0;
    }
}
