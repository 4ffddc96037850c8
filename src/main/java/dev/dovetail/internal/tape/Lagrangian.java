package dev.dovetail.internal.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a program's functions, each times a multiplier. Its tapes take the variables and then the multipliers, so
 * each box of a batch can have its own.
 */
public final class Lagrangian {
    /** The most vertices that forward differentiation may visit. */
    private static final long BUDGET = 4_000_000;

    /** Outputs the value, then the gradient. */
    public final Tape firstOrder;

    /**
     * Outputs those entries of the Hessian's lower triangle that are not always 0; null if that would cost too much.
     */
    public final @Nullable Tape hessian;

    /** The place of each of those entries. */
    public final int[] rows;

    public final int[] columns;

    Lagrangian(Program program) {
        int n = program.variables;
        Graph graph = new Graph(n + program.functions);
        List<Vertex> functions = program.lower(graph, () -> {});
        Vertex sum = graph.constant(0);
        for (int i = 0; i < functions.size(); i++) {
            sum = graph.plus(sum, graph.times(graph.vertex(n + i), functions.get(i)));
        }
        long size = graph.size();
        Derivatives derivatives = new Derivatives(graph);
        List<Vertex> outputs = new ArrayList<>(List.of(sum));
        outputs.addAll(derivatives.gradient(sum).subList(0, n));
        firstOrder = new Tape(graph, sum, outputs, true);
        List<Vertex> entries = new ArrayList<>();
        IntArrayList places = new IntArrayList();
        boolean affordable = (long) n * graph.size() < BUDGET / 16;
        for (int row = 0; affordable && row < n; row++) {
            // A forward sweep keeps the square of a slope as a square, but makes a longer tape.
            if (size * n * n < BUDGET / 100) {
                outputs.set(1 + row, derivatives.along(row, List.of(sum)).get(0));
            }
            List<Vertex> second = derivatives.along(row, outputs.subList(1, row + 2));
            for (int column = 0; column <= row; column++) {
                if (!second.get(column).isExactly(0)) {
                    entries.add(second.get(column));
                    places.addInt(row * n + column);
                }
            }
        }
        hessian = affordable ? new Tape(graph, sum, entries, true) : null;
        rows = Arrays.stream(places.toIntArray()).map(place -> place / n).toArray();
        columns = Arrays.stream(places.toIntArray()).map(place -> place % n).toArray();
    }
}
