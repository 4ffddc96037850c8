package dev.dovetail.internal.growth;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A sum of orders times intervals. It never changes.
 *
 * @param starts the least value of each gauge
 */
record Series(double[] starts, Map<Order, Span> terms) {
    /** A product with more terms than this is formed from the leading parts. */
    private static final int MOST_TERMS = 64;

    /** A sum with more makes the arithmetic give up, since settling its debts would take too long. */
    private static final int LONGEST = 96;

    Series {
        if (terms.size() > LONGEST) {
            throw new ArithmeticException("a series has grown too long");
        }
    }

    static Series of(double[] starts, Span value) {
        return new Series(starts, Map.of()).term(value, Order.one(starts.length));
    }

    /** A single term, in the same gauges. */
    Series term(Span coefficient, Order order) {
        return new Series(starts, coefficient.isZero() ? Map.of() : Map.of(order, coefficient));
    }

    Order one() {
        return Order.one(starts.length);
    }

    Series constant(Span value) {
        return term(value, one());
    }

    boolean isConstant() {
        return terms.isEmpty() || (terms.size() == 1 && terms.containsKey(one()));
    }

    Span coefficient(Order order) {
        return terms.getOrDefault(order, Span.ZERO);
    }

    Series without(Order order) {
        Map<Order, Span> rest = new LinkedHashMap<>(terms);
        rest.remove(order);
        return new Series(starts, rest);
    }

    Series plus(Series other) {
        Map<Order, Span> sums = new LinkedHashMap<>(terms);
        other.terms.forEach((order, coefficient) -> add(sums, order, coefficient));
        return new Series(starts, sums);
    }

    Series plus(Span value) {
        return plus(constant(value));
    }

    Series minus(Series other) {
        return plus(other.times(Span.of(-1)));
    }

    private static void add(Map<Order, Span> sums, Order order, Span coefficient) {
        if (sums.merge(order, coefficient, Span::plus).isZero()) {
            sums.remove(order);
        }
    }

    Series times(Span factor) {
        return times(constant(factor));
    }

    Series times(Series other) {
        if (terms.size() * other.terms.size() > MOST_TERMS && terms.size() > 1 && other.terms.size() > 1) {
            return term(factor(), order()).times(other.term(other.factor(), other.order()));
        }
        Map<Order, Span> sums = new LinkedHashMap<>();
        terms.forEach((a, p) -> other.terms.forEach((b, q) -> add(sums, a.times(b), p.times(q))));
        return new Series(starts, sums);
    }

    /** An order that none of the terms outgrows. */
    Order order() {
        Order fastest = null;
        for (Order order : terms.keySet()) {
            fastest = fastest == null ? order : fastest.faster(order);
        }
        return fastest == null ? one() : fastest;
    }

    /** The series is its {@link #order} times a number in this. */
    Span factor() {
        return rangeOver(order());
    }

    Span range() {
        return rangeOver(one());
    }

    private Span rangeOver(Order divisor) {
        Span sum = Span.ZERO;
        for (Map.Entry<Order, Span> term : terms.entrySet()) {
            sum = sum.plus(term.getValue().times(term.getKey().over(divisor).range(starts)));
        }
        return sum;
    }
}
