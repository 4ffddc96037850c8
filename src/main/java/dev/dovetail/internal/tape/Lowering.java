package dev.dovetail.internal.tape;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Polynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Turns a term into kernel operations. In each sum, the powers of one base can become a single polynomial. */
final class Lowering {
    private final Graph graph;
    private final Runnable heartbeat;
    private final Int2ObjectHashMap<Vertex> lowered = new Int2ObjectHashMap<>();
    private final Int2IntHashMap coordinates = new Int2IntHashMap(-1);

    /** Null to leave powers as they are. */
    private final @Nullable Polynomials polynomials;

    private boolean peculiar;

    Lowering(Graph graph, int[] variables, @Nullable Polynomials polynomials, Runnable heartbeat) {
        this.heartbeat = heartbeat;
        this.graph = graph;
        this.polynomials = polynomials;
        for (int i = 0; i < variables.length; i++) {
            coordinates.put(variables[i], i);
        }
    }

    /** @param inner a term that stands for the first coordinate, and hides everything that varies below it; or null */
    Vertex lower(Term root, @Nullable Term inner) {
        for (Term term : root.inOrder()) {
            heartbeat.run();
            if (term.loop != null && inner == null && !isPlainSummand(term, root)) {
                throw new IllegalStateException("a total must be a summand of weight 1");
            }
            if (inner == null || term.isConstant || term.id > inner.id) {
                lowered.put(term.id, vertexFor(term));
            } else {
                lowered.put(term.id, graph.vertex(0));
            }
        }
        return of(root);
    }

    private static boolean isPlainSummand(Term term, Term root) {
        int place = root.summands().indexOf(term);
        return term.equals(root) || (place >= 0 && root.weights.get(place).equals(Rational.ONE));
    }

    /** Whether the graph is the term only within the ranges of its variables, or only with its totals added. */
    boolean isPeculiar() {
        return peculiar;
    }

    /** The vertex of a term that has been lowered. */
    Vertex of(Term term) {
        return Objects.requireNonNull(lowered.get(term.id));
    }

    private Vertex vertexFor(Term term) {
        return switch (term.kind) {
            case NUMBER -> graph.constant(term.number);
            case ENCLOSED -> graph.enclosed(term.lo, term.hi);
            case VARIABLE -> graph.vertex(coordinates.get(term.variable));
            case SUM -> sum(term.operands, term.weights, term.number);
            case PRODUCT -> {
                Vertex product = graph.constant(1);
                for (Term factor : term.operands) {
                    product = graph.times(product, of(factor));
                }
                yield product;
            }
            case APPLY -> operation(term);
            // Each has tapes of its own, whose outputs are added to this graph's.
            case TOTAL -> {
                peculiar = true;
                yield graph.constant(0);
            }
        };
    }

    private Vertex operation(Term term) {
        Vertex first = of(term.operand(0));
        Term last = term.operand(term.operands.size() - 1);
        return switch (term.op) {
            case POWI -> graph.power(first, (long) last.lo);
            case CHI -> graph.choice(first, of(term.operand(1)), of(last));
            case MIN, MAX -> term.operand(0).equals(last) ? first : graph.apply(term.op, first, of(last));
            case SQRT -> first.op == Op.SQR ? graph.apply(Op.ABS, first.a) : graph.apply(Op.SQRT, first);
            case POW -> power(term.operand(0), last);
            default -> graph.apply(term.op, first, of(last));
        };
    }

    /**
     * Any positive power of 0 is 0, with none of the edge and none of the logarithm that a varying base would bring.
     */
    private Vertex power(Term base, Term exponent) {
        boolean ofZero = base.lo == 0 && base.hi == 0 && !exponent.isConstant;
        peculiar |= ofZero;
        if (ofZero && exponent.lo > 0 && exponent.isDefined()) {
            return of(base);
        }
        Vertex power = graph.apply(Op.POW, of(base), of(exponent));
        return ofZero ? graph.choice(of(exponent), power, of(base)) : power;
    }

    /** The weighted sum of terms that have been lowered. */
    Vertex sum(List<Term> operands, List<Rational> weights, Rational constant) {
        Map<Term, List<Integer>> byBase = new LinkedHashMap<>();
        for (int i = 0; i < operands.size(); i++) {
            Term operand = operands.get(i);
            Term base =
                    operand.degree() <= Polynomial.LARGEST_DEGREE && of(operand).hasOperands()
                            ? operand.base()
                            : operand;
            byBase.putIfAbsent(base, new ArrayList<>());
            Objects.requireNonNull(byBase.get(base)).add(i);
        }
        Vertex sum = graph.constant(0);
        // Constants are added to each other first, so that together they take one step.
        Vertex shift = graph.constant(constant);
        for (Map.Entry<Term, List<Integer>> group : byBase.entrySet()) {
            Polynomial polynomial = polynomial(group.getKey(), group.getValue(), operands, weights);
            if (polynomial != null) {
                sum = graph.plus(sum, graph.polynomial(polynomial, of(group.getKey())));
                continue;
            }
            for (int i : group.getValue()) {
                Vertex summand = graph.times(of(operands.get(i)), graph.constant(weights.get(i)));
                if (summand.isConstant()) {
                    shift = graph.plus(shift, summand);
                } else {
                    sum = graph.plus(sum, summand);
                }
            }
        }
        return graph.plus(sum, shift);
    }

    private @Nullable Polynomial polynomial(
            Term base, List<Integer> members, List<Term> operands, List<Rational> weights) {
        if (polynomials == null || members.size() < 2 || base.isConstant) {
            return null;
        }
        List<Rational> coefficients = new ArrayList<>();
        for (int i : members) {
            int degree =
                    operands.get(i).equals(base) ? 1 : (int) operands.get(i).degree();
            while (coefficients.size() <= degree) {
                coefficients.add(Rational.ZERO);
            }
            if (coefficients.set(degree, weights.get(i)).signum() != 0) {
                return null;
            }
        }
        Collections.reverse(coefficients);
        return polynomials.of(coefficients);
    }
}
