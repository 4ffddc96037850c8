package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles subfunctions. Those that differ only in which variables they hold share one kernel. */
public final class Kernels {
    private final Map<List<Object>, Kernel> compiled = new HashMap<>();
    private final @Nullable Polynomials polynomials;
    public final Runnable heartbeat;

    /** @param tight whether to enclose polynomials exactly, or by the natural extension as the paper does */
    public Kernels(boolean tight) {
        this(tight, () -> {});
    }

    /** {@code heartbeat} is called often while a term is lowered, and may throw to give up. */
    public Kernels(boolean tight, Runnable heartbeat) {
        this.heartbeat = heartbeat;
        polynomials = tight ? new Polynomials() : null;
    }

    /** Compiles a term. {@code variables} holds the model's number for each coordinate of a box. */
    public Kernel compile(Term term, int[] variables) {
        Graph graph = new Graph(variables.length);
        Lowering lowering = new Lowering(graph, variables, polynomials, heartbeat);
        Vertex root = lowering.lower(term, null);

        boolean isSum = term.kind == Term.Kind.SUM;
        List<Term> summands = term.summands();
        List<Vertex> parts = new ArrayList<>();
        double[] weights = new double[summands.size()];
        List<Term> others = new ArrayList<>();
        List<Rational> otherWeights = new ArrayList<>();
        for (int i = 0; i < summands.size(); i++) {
            Rational weight = isSum ? term.weights.get(i) : Rational.ONE;
            if (summands.get(i).degree() == 2
                    && weight.down() > 1 / Kernel.LARGEST_WEIGHT
                    && weight.down() < Kernel.LARGEST_WEIGHT) {
                weights[parts.size()] = weight.down();
                parts.add(lowering.of(summands.get(i).base()));
            } else {
                others.add(summands.get(i));
                otherWeights.add(weight);
            }
        }
        weights = Arrays.copyOf(weights, parts.size());
        if (!parts.isEmpty()) {
            parts.add(lowering.sum(others, otherWeights, isSum ? term.number : Rational.ZERO));
        }

        // Those that share a kernel use its term too, so that must agree with the graph beyond its own variables'
        // ranges.
        return lowering.isPeculiar()
                ? new Kernel(term, variables, graph, root, parts, weights)
                : shared(term, variables, graph, root, parts, weights);
    }

    /** Compiles a term as a function of one inner term, through which all its variables enter. */
    public Kernel compileAround(Term term, Term inner) {
        Graph graph = new Graph(1);
        return shared(
                term,
                new int[0],
                graph,
                new Lowering(graph, new int[0], polynomials, heartbeat).lower(term, inner),
                List.of(),
                new double[0]);
    }

    private Kernel shared(Term term, int[] variables, Graph graph, Vertex root, List<Vertex> parts, double[] weights) {
        List<Object> key = key(graph, root, parts, weights);
        Kernel kernel = compiled.get(key);
        if (kernel == null) {
            kernel = new Kernel(term, variables, graph, root, parts, weights);
            compiled.put(key, kernel);
        }
        return kernel;
    }

    /** Everything that the tapes depend on. Polynomials compare by identity. */
    private static List<Object> key(Graph graph, Vertex root, List<Vertex> parts, double[] weights) {
        List<Object> key = new ArrayList<>();
        ByteBuffer code = ByteBuffer.allocate(42 * graph.size() + 12 * parts.size() + 8);
        code.putInt(graph.size()).putInt(root.id);
        for (int id = 0; id < graph.size(); id++) {
            Vertex v = graph.vertex(id);
            code.put((byte) v.kind.ordinal());
            if (v.isConstant()) {
                code.putDouble(v.lo).putDouble(v.hi).putDouble(v.numerator).putDouble(v.denominator);
            } else {
                code.put((byte) v.op.ordinal()).putInt(v.a.id).putInt(v.b.id).putInt(v.c.id);
            }
            if (v.polynomial != null) {
                key.add(v.polynomial);
            }
        }
        for (int i = 0; i < parts.size(); i++) {
            code.putInt(parts.get(i).id).putDouble(i < weights.length ? weights[i] : 0);
        }
        key.add(ByteBuffer.wrap(Arrays.copyOf(code.array(), code.position())));
        return key;
    }
}
