package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Polynomial;
import dev.dovetail.internal.parallel.Workers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles subfunctions. Those that differ only in which variables they hold share one kernel. */
public final class Kernels {
    /** So many terms are lowered before those that are alike are found, and all but one forgotten. */
    private static final int AT_ONCE = 2048;

    private final Map<Key, Draft> compiled = new HashMap<>();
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
        return shared(lower(term, variables, polynomials)).kernel();
    }

    /**
     * Compiles many terms in parallel, with the same results as one by one. Which of those that are alike lends the
     * kernel its term, and which polynomials are made, depend on the order, so those steps alone are taken in turn.
     */
    public List<Kernel> compileAll(int count, IntFunction<Term> terms, IntFunction<int[]> variables, Workers workers) {
        List<Kernel> kernels = new ArrayList<>();
        for (int from = 0; from < count; from = kernels.size()) {
            int first = from;
            // The first goes ahead, since its polynomials are mostly those of all.
            @Nullable Draft[] drafts = new Draft[first == 0 ? 1 : Math.min(count - first, AT_ONCE)];
            if (first > 0) {
                workers.forBlocks(
                        drafts.length, k -> drafts[k] = lowerApart(terms.apply(first + k), variables.apply(first + k)));
            }
            List<Draft> taken = new ArrayList<>();
            for (int k = 0; k < drafts.length; k++) {
                Draft draft = drafts[k];
                taken.add(shared(
                        draft != null
                                ? draft
                                : lower(terms.apply(first + k), variables.apply(first + k), polynomials)));
            }
            workers.forBlocks(drafts.length, k -> taken.get(k).kernel());
            taken.forEach(draft -> kernels.add(draft.kernel()));
        }
        return kernels;
    }

    /** Null if the term needs a polynomial that has not been made yet. */
    private @Nullable Draft lowerApart(Term term, int[] variables) {
        Polynomials known = polynomials == null ? null : polynomials.soFar();
        Draft draft = lower(term, variables, known);
        return known != null && known.hasMissed() ? null : draft;
    }

    private Draft lower(Term term, int[] variables, @Nullable Polynomials source) {
        Graph graph = new Graph(variables.length);
        Lowering lowering = new Lowering(graph, variables, source, heartbeat);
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
        Key key = lowering.isPeculiar() ? null : key(graph, root, parts, weights);
        double[] ofSquares = weights;
        return new Draft(key, () -> new Kernel(term, variables, graph, root, parts, ofSquares));
    }

    /** Compiles a term as a function of one inner term, through which all its variables enter. */
    public Kernel compileAround(Term term, Term inner) {
        Graph graph = new Graph(1);
        Vertex root = new Lowering(graph, new int[0], polynomials, heartbeat).lower(term, inner);
        Draft draft = new Draft(
                key(graph, root, List.of(), new double[0]),
                () -> new Kernel(term, new int[0], graph, root, List.of(), new double[0]));
        return shared(draft).kernel();
    }

    /** A term that has been lowered, and gets its tapes when first asked. One with no key shares them with no other. */
    private static final class Draft {
        private final @Nullable Key key;
        private final Supplier<Kernel> maker;
        private @Nullable Kernel kernel;

        Draft(@Nullable Key key, Supplier<Kernel> maker) {
            this.key = key;
            this.maker = maker;
        }

        synchronized Kernel kernel() {
            kernel = kernel != null ? kernel : maker.get();
            return kernel;
        }
    }

    private Draft shared(Draft draft) {
        Draft earlier = draft.key == null ? null : compiled.putIfAbsent(draft.key, draft);
        return earlier != null ? earlier : draft;
    }

    /** A record's generated methods would be linked at run time, which slows start-up. */
    private record Key(int hash, byte[] code, List<Polynomial> polynomials) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && Arrays.equals(code, that.code) && polynomials.equals(that.polynomials);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** Everything that the tapes depend on. Polynomials compare by identity. */
    private static Key key(Graph graph, Vertex root, List<Vertex> parts, double[] weights) {
        List<Polynomial> polynomials = new ArrayList<>();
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
                polynomials.add(v.polynomial);
            }
        }
        for (int i = 0; i < parts.size(); i++) {
            code.putInt(parts.get(i).id).putDouble(i < weights.length ? weights[i] : 0);
        }
        byte[] bytes = Arrays.copyOf(code.array(), code.position());
        return new Key(31 * Arrays.hashCode(bytes) + polynomials.hashCode(), bytes, polynomials);
    }
}
