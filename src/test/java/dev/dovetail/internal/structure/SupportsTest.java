package dev.dovetail.internal.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The structure follows from the supports, so they must be the same at any thread count, and so must giving up. */
class SupportsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void eachSummandReadsAllThatItsSharedPartsDo(int threads) {
        int[][] supports = find(recurrence(300), threads);
        for (int s = 0; s < supports.length; s++) {
            assertArrayEquals(IntStream.rangeClosed(0, s).toArray(), supports[s]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aSearchThatGrowsQuadraticIsGivenUp(int threads) {
        assertNull(find(recurrence(6500), threads));
    }

    /** Each term reads the one before it, and one more variable. */
    private static List<Term> recurrence(int length) {
        List<Node.Unknown> variables = IntStream.range(0, length)
                .mapToObj(v -> new Node.Unknown("x" + v, Bounds.of(0, 1)))
                .toList();
        Node last = variables.get(0);
        for (Node variable : variables.subList(1, length)) {
            last = Node.apply(Op.SIN, Node.apply(Op.MAX, last, variable));
        }
        List<Term> states = new ArrayList<>();
        for (Term term : Normalizer.normalize(new Problem(variables, last, false), new Terms(() -> {}))
                .inOrder()) {
            if (term.is(Op.SIN) || states.isEmpty()) {
                states.add(term);
            }
        }
        return states;
    }

    private static int[][] find(List<Term> summands, int threads) {
        Workers workers = new Workers(threads, null, new Stop(Double.POSITIVE_INFINITY));
        try {
            return CompletableFuture.supplyAsync(() -> Supports.of(summands, workers), workers::start)
                    .join();
        } finally {
            workers.shutdown();
        }
    }
}
