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

    /** What the function adds to the graph's root, row by row. */
    private final List<Body> bodies = new ArrayList<>();

    private final Map<Integer, Optional<Residuals>> residuals = new ConcurrentHashMap<>();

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
        for (int i = 0; modelVariables.length > 0 && i < term.summands().size(); i++) {
            Term summand = term.summands().get(i);
            if (summand.loop != null) {
                bodies.add(Body.of(summand.loop.body(), summand.loop, modelVariables));
            }
        }
        value = derivatives(0);
        firstOrder = derivatives(1);
    }

    private Tape derivatives(int order) {
        List<Tape.Loop> loops = new ArrayList<>();
        for (Body body : bodies) {
            loops.add(body.loop(derivatives(order, body.graph(), body.root())));
        }
        return new Tape(graph, root, derivatives(order, graph, root), true, loops);
    }

    /** The value; the value and the gradient; or the Hessian. */
    private List<Vertex> derivatives(int order, Graph in, Vertex function) {
        if (order == 2) {
            return hessian(in, function);
        }
        List<Vertex> results = new ArrayList<>(List.of(function));
        if (order == 1) {
            results.addAll(new Derivatives(in).gradient(function).subList(0, variables));
        }
        return results;
    }

    /** The function as a fit, where so many of its variables are common; null if it is none. */
    public @Nullable Residuals residuals(int commons) {
        if (weights.length < Residuals.fewest(variables) && bodies.isEmpty()) {
            return null;
        }
        Optional<Residuals> known = residuals.get(commons);
        if (known == null) {
            known = Optional.ofNullable(Residuals.of(term, modelVariables, commons));
            residuals.putIfAbsent(commons, known);
        }
        return known.orElse(null);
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
            tape = Optional.ofNullable(which == Extra.HESSIAN ? hessian() : plain(which));
            extras.put(which, tape);
        }
        return tape;
    }

    private @Nullable Tape hessian() {
        long n = variables;
        long length = value.instructions.length;
        for (Tape.Loop loop : value.loops) {
            length += loop.tape().length();
        }
        return n * n <= MOST_OUTPUTS && n * length * n * 8 < DIFFERENTIATION_BUDGET ? derivatives(2) : null;
    }

    /** The other tapes describe the function step by step, so a function with loops has none. */
    private @Nullable Tape plain(Extra which) {
        List<Vertex> results = bodies.isEmpty() ? results(which) : List.of();
        return results.isEmpty() ? null : new Tape(graph, root, results, which != Extra.KEPT);
    }

    private List<Vertex> results(Extra which) {
        long n = variables;
        long sweeps = n * value.length();
        boolean squares = weights.length > 0 && n * parts.size() <= MOST_OUTPUTS && sweeps * n < DIFFERENTIATION_BUDGET;
        return switch (which) {
            case KEPT -> value.length() <= LONGEST_CONTRACTED ? List.of(root) : List.of();
            case HESSIAN -> List.of();
            case RESIDUALS -> squares ? parts : List.of();
            case JACOBIAN -> squares ? firstDerivatives(graph, parts) : List.of();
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
        kinks.addAll(firstDerivatives(graph, List.copyOf(kinks)));
        return kinks;
    }

    private List<Vertex> firstDerivatives(Graph in, List<Vertex> functions) {
        Derivatives derivatives = new Derivatives(in);
        List<Vertex> results = new ArrayList<>();
        for (int variable = 0; variable < variables; variable++) {
            results.addAll(derivatives.along(variable, functions));
        }
        return results;
    }

    /** Two forward sweeps keep the square of a residual's slope as a square, which reverse sweeps would not. */
    private List<Vertex> hessian(Graph in, Vertex function) {
        Derivatives derivatives = new Derivatives(in);
        List<Vertex> slopes = firstDerivatives(in, List.of(function));
        List<Vertex> results = new ArrayList<>();
        for (int row = 0; row < variables; row++) {
            results.addAll(derivatives.along(row, slopes.subList(0, row + 1)));
        }
        return results;
    }
}
