package dev.dovetail.internal.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.reader.ModelReader;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which subfunctions of a tree may try a costly rule. */
class TrialsTest {
    private final List<Subject> subjects = new ArrayList<>();
    private final Trials trials;

    TrialsTest() {
        Problem problem = ModelReader.formula("sin(x)", List.of("x=0:1"), List.of(), false)
                .problem();
        Kernel kernel =
                new Kernels(true).compile(Forest.of(problem).trees().get(0).objective(), new int[] {0});
        for (int s = 0; s < 8; s++) {
            subjects.add(new Subject(kernel, new Bounds[] {problem.bounds(0)}, 1, null));
        }
        trials = new Trials(subjects);
    }

    /** Gives each a batch, of which the rule settles so many, and returns the numbers of those that ran it. */
    private List<Integer> round(int boxes, int gains) {
        trials.takeTurns();
        List<Integer> ran = new ArrayList<>();
        for (Subject subject : subjects) {
            if (admits(subject, boxes)) {
                subject.contraction.record(boxes, gains);
                ran.add(subjects.indexOf(subject));
            }
            subject.review();
        }
        return ran;
    }

    @Test
    void aRuleThatFailsIsTriedByOneAtATime() {
        assertEquals(List.of(List.of(0), List.of(7), List.of(6)), List.of(round(100, 0), round(100, 0), round(100, 0)));
    }

    @Test
    void aRuleThatPaysIsTriedByAll() {
        assertEquals(1, round(100, 100).size());
        assertEquals(8, round(100, 100).size());
    }

    @Test
    void aListThatGrowsFastDoesNotWait() {
        assertEquals(1, round(3000, 0).size());
        assertEquals(7, round(100, 0).size());
    }

    /** Threads take a list's shards in any order. */
    @Test
    void whetherABatchIsTriedDoesNotDependOnThoseBeforeItInTheRound() {
        trials.takeTurns();
        assertEquals(List.of(true, false), List.of(admits(subjects.get(1), 30), admits(subjects.get(1), 128)));
        assertEquals(List.of(false, true), List.of(admits(subjects.get(2), 128), admits(subjects.get(2), 30)));
    }

    @Test
    void aShortSearchTriesTheRuleForKinksOnlyWhileItExpectsThem() {
        Subject subject = subjects.get(0).among(4);
        assertEquals(
                List.of(false, false, false), List.of(triesKinks(subject), triesKinks(subject), triesKinks(subject)));
        subject.expectKinks(true);
        assertTrue(triesKinks(subject));
        subject.expectKinks(false);
        assertFalse(triesKinks(subject));
        subject.expectKinks(true);
        assertTrue(triesKinks(subject));
    }

    @Test
    void theRuleForKinksStaysOnWhileItPaysThoughNoneIsExpected() {
        Subject subject = subjects.get(0).among(4);
        subject.kinks.record(100, 100);
        subject.review();
        subject.expectKinks(false);
        assertTrue(triesKinks(subject));
    }

    /** In one round. */
    private static boolean triesKinks(Subject subject) {
        Batch batch = new Batch(subject, 1, 1, new Tally());
        batch.isSample = true;
        batch.size = 200;
        boolean tries = subject.kinks.admits(batch);
        subject.review();
        return tries;
    }

    private static boolean admits(Subject subject, int boxes) {
        Batch batch = new Batch(subject, 1, 1, new Tally());
        batch.isSample = true;
        batch.size = boxes;
        return subject.contraction.admits(batch);
    }
}
