package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tapes of one subfunction. Those beyond the gradient are compiled when first asked for. Safe for any thread. */
public final class Kernel {
    /** The most vertices times variables that forward differentiation may visit for one tape. */
    private static final long DIFFERENTIATION_BUDGET = 12_000_000;

    private static final int MOST_OUTPUTS = 6_000;
    private static final int LONGEST_CONTRACTED = 100_000;

    /** A square counts among the residuals only if its weight lies between this and its reciprocal. */
    public static final double LARGEST_WEIGHT = 1e100;

    public final int variables;

    /**
     * A term that it computes, and the model's number for each coordinate of that. Others that are alike share the
     * kernel.
     */
    public final Term term;

    public final int[] modelVariables;

    /** Outputs the value. */
    public final Tape value;

    /** Outputs the value, then the gradient. */
    public final Tape firstOrder;

    /** The function is at least the rest plus each residual's square times its weight, which is positive. */
    public final double[] weights;

    private final Graph graph;
    private final Vertex root;

    /** The residuals, then the rest. */
    private final List<Vertex> parts;

    private final BitSet edges = new BitSet();

    private final Map<Extra, Optional<Tape>> extras = new ConcurrentHashMap<>();

    /** The tapes that not every search needs. */
    public enum Extra {
        /** Outputs the value, and keeps every register for a backward sweep. */
        KEPT,
        /** Outputs the Hessian's lower triangle: see {@link #hessianOutput}. */
        HESSIAN,
        /** Outputs the residuals, then the rest. */
        RESIDUALS,
        /** Outputs the derivatives of the residuals and the rest: all in the first variable, then in the next. */
        JACOBIAN,
        /** Outputs each expression that is 0 on a kink, and then their derivatives in the same way. */
        KINKS
    }

    Kernel(Term term, int[] modelVariables, Graph graph, Vertex root, List<Vertex> parts, double[] weights) {
        this.term = term;
        this.modelVariables = modelVariables;
        this.graph = graph;
        this.root = root;
        this.parts = parts;
        this.weights = weights;
        variables = graph.variables;
        value = new Tape(graph, root, List.of(root), true);
        List<Vertex> results = new ArrayList<>(List.of(root));
        results.addAll(new Derivatives(graph).gradient(root));
        firstOrder = new Tape(graph, root, results, true);
    }

    public static int hessianOutput(int row, int column) {
        int larger = Math.max(row, column);
        return larger * (larger + 1) / 2 + Math.min(row, column);
    }

    /** The tape, or null if it would be too large to pay, or the function has no squares to describe. */
    public @Nullable Tape extra(Extra which) {
        Optional<Tape> tape = extras.get(which);
        return (tape != null ? tape : compile(which)).orElse(null);
    }

    private synchronized Optional<Tape> compile(Extra which) {
        Optional<Tape> tape = extras.get(which);
        if (tape == null) {
            List<Vertex> results = results(which);
            tape = results.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Tape(graph, root, results, which != Extra.KEPT));
            extras.put(which, tape);
        }
        return tape;
    }

    private List<Vertex> results(Extra which) {
        long n = variables;
        long sweeps = n * value.length();
        boolean squares = weights.length > 0 && n * parts.size() <= MOST_OUTPUTS && sweeps * n < DIFFERENTIATION_BUDGET;
        return switch (which) {
            case KEPT -> value.length() <= LONGEST_CONTRACTED ? List.of(root) : List.of();
            case HESSIAN -> n * n <= MOST_OUTPUTS && sweeps * n * 8 < DIFFERENTIATION_BUDGET ? hessian() : List.of();
            case RESIDUALS -> squares ? parts : List.of();
            case JACOBIAN -> squares ? firstDerivatives(parts) : List.of();
            case KINKS -> sweeps < DIFFERENTIATION_BUDGET ? kinks() : List.of();
        };
    }

    /** For a tape of kind {@link Extra#KINKS}: whether a kink is the edge of a domain, which must not be crossed. */
    public synchronized boolean isEdge(int kink) {
        return edges.get(kink);
    }

    private List<Vertex> kinks() {
        boolean[] reached = graph.reach(List.of(root));
        List<Vertex> kinks = new ArrayList<>();
        for (int id = variables; id < reached.length && (kinks.size() + 2) * variables < MOST_OUTPUTS; id++) {
            Vertex v = graph.vertex(id);
            if (!reached[id] || v.kind != Vertex.Kind.OPERATION) {
                continue;
            }
            if (v.op == Op.MIN || v.op == Op.MAX) {
                kinks.add(graph.apply(Op.SUB, v.a, v.b));
            } else if (v.op == Op.HYPOT) {
                kinks.addAll(List.of(v.a, v.b));
            } else if (v.op.hasKink() && !v.a.isConstant() && !v.a.isNeverNegative()) {
                edges.set(kinks.size(), v.op != Op.ABS);
                kinks.add(v.a);
            }
        }
        kinks.addAll(firstDerivatives(List.copyOf(kinks)));
        return kinks;
    }

    private List<Vertex> firstDerivatives(List<Vertex> functions) {
        Derivatives derivatives = new Derivatives(graph);
        List<Vertex> results = new ArrayList<>();
        for (int variable = 0; variable < variables; variable++) {
            results.addAll(derivatives.along(variable, functions));
        }
        return results;
    }

    /** Two forward sweeps keep the square of a residual's slope as a square, which reverse sweeps would not. */
    private List<Vertex> hessian() {
        Derivatives derivatives = new Derivatives(graph);
        List<Vertex> slopes = firstDerivatives(List.of(root));
        List<Vertex> results = new ArrayList<>();
        for (int row = 0; row < variables; row++) {
            results.addAll(derivatives.along(row, slopes.subList(0, row + 1)));
        }
        return results;
    }
}
