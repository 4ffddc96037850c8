package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.expr.Term;
import java.util.Arrays;
import java.util.List;

/**
 * A formula for each row of a table. The graph's inputs are the subfunction's variables, and then the columns.
 */
record Body(Graph graph, Vertex root, Rows rows) {
    /** Lowers a term under a loop. {@code variables} holds the model's number for each coordinate of a box. */
    static Body of(Term term, Term.Loop loop, int[] variables) {
        int[] inputs = Arrays.copyOf(variables, variables.length + loop.columns().length);
        System.arraycopy(loop.columns(), 0, inputs, variables.length, loop.columns().length);
        Graph graph = new Graph(inputs.length);
        return new Body(graph, new Lowering(graph, inputs, null, () -> {}).lower(term, null), loop.rows());
    }

    /** The number of the subfunction's variables. */
    int variables() {
        return graph.variables - rows.columns().size();
    }

    /** A loop with these outputs. */
    Tape.Loop loop(List<Vertex> results) {
        return new Tape.Loop(new Tape(graph, root, results, true), rows);
    }
}
