package dev.dovetail.internal.structure;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.parallel.Workers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Finds the variables that terms read: their <em>supports</em>. */
final class Supports {
    /** Shared subterms can make the search quadratic. Past this many steps it gives up. */
    private static final long STEPS = 60_000_000;

    /** For each term's id, the last search that has met it. */
    private final Int2IntHashMap visitedBy = new Int2IntHashMap(0);

    private final IntArrayList found = new IntArrayList();
    private final Deque<Term> pending = new ArrayDeque<>();
    private int searches;
    private long steps;

    private Supports() {}

    /** A term's variables, rising. */
    static int[] of(Term term) {
        return new Supports().search(term);
    }

    /** Each summand's variables, rising; null if finding them would take too long. */
    static int @Nullable [][] of(List<Term> summands, Workers workers) {
        int[][] supports = new int[summands.size()][];
        AtomicLong steps = new AtomicLong();
        workers.forRanges(supports.length, (from, to) -> {
            Supports finder = new Supports();
            for (int s = from; s < to && steps.get() + finder.steps <= STEPS; s++) {
                supports[s] = finder.search(summands.get(s));
            }
            steps.addAndGet(finder.steps);
        });
        return steps.get() > STEPS && supports.length > 1 ? null : supports;
    }

    private int[] search(Term root) {
        searches++;
        found.clear();
        pending.push(root);
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            if (term.kind == Term.Kind.VARIABLE) {
                found.addInt(term.variable);
            }
            for (int i = 0; i < term.operands.size(); i++, steps++) {
                Term operand = term.operand(i);
                if (!operand.isConstant && visitedBy.put(operand.id, searches) != searches) {
                    pending.push(operand);
                }
            }
        }
        int[] support = found.toIntArray();
        Arrays.sort(support);
        return support;
    }
}
