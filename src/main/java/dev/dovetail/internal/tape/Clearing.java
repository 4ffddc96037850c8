package dev.dovetail.internal.tape;

import dev.dovetail.internal.interval.Op;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A residual times its denominator: {@code N/D - y} becomes {@code N - y*D}. Wherever the residual is defined, its size
 * is that of the product over that of D.
 *
 * @param body the product
 * @param denominator 1 if the residual has none
 */
record Clearing(Body body, Vertex denominator) {
    /** A fraction is looked for under so many sums and products. */
    private static final int DEEPEST = 8;

    static Clearing of(Body body) {
        Graph graph = body.graph();
        Vertex fraction = fraction(body, body.root(), DEEPEST);
        return fraction == null
                ? new Clearing(body, graph.constant(1))
                : new Clearing(new Body(graph, times(body, body.root(), fraction, DEEPEST), body.rows()), fraction.b);
    }

    /** The first quotient whose divisor reads a variable. */
    private static @Nullable Vertex fraction(Body body, Vertex v, int depth) {
        if (!v.hasOperands() || depth == 0) {
            return null;
        }
        if (v.op == Op.DIV) {
            boolean[] read = body.graph().reach(List.of(v.b));
            return IntStream.range(0, body.variables()).anyMatch(k -> read[k]) ? v : null;
        }
        if (v.op != Op.ADD && v.op != Op.SUB && v.op != Op.MUL) {
            return null;
        }
        Vertex first = fraction(body, v.a, depth - 1);
        return first != null ? first : fraction(body, v.b, depth - 1);
    }

    /** A vertex times a fraction's divisor. */
    private static Vertex times(Body body, Vertex v, Vertex fraction, int depth) {
        Graph graph = body.graph();
        if (!fraction.equals(fraction(body, v, depth))) {
            return graph.times(v, fraction.b);
        } else if (v.op == Op.DIV) {
            return v.a;
        } else if (v.op != Op.MUL) {
            return graph.apply(v.op, times(body, v.a, fraction, depth - 1), times(body, v.b, fraction, depth - 1));
        }
        boolean first = fraction.equals(fraction(body, v.a, depth - 1));
        return graph.times(times(body, first ? v.a : v.b, fraction, depth - 1), first ? v.b : v.a);
    }
}
