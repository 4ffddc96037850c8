package dev.dovetail.internal.growth;

import dev.dovetail.internal.expr.Calculus;
import dev.dovetail.internal.interval.Op;
import java.util.List;

/** A value with its derivative. Nested, they give higher derivatives from the one table of first ones. */
record Jets<T>(Calculus<T> inner) implements Calculus<List<T>> {
    private static final Jets<List<Span>> TWICE = new Jets<>(new Jets<>(Span.CALCULUS));

    /** The first three derivatives of an operation in its first operand, where it is smooth. */
    static List<Span> derivatives(Op op, Span a, Span b) {
        List<List<Span>> x = List.of(List.of(a, Span.ONE), List.of(Span.ONE, Span.ZERO));
        List<List<Span>> y = op.arity() == 1 ? x : List.of(List.of(b, Span.ZERO), List.of(Span.ZERO, Span.ZERO));
        List<List<Span>> slope = TWICE.partial(op, TWICE.apply(op, x, y), x, y, true);
        return List.of(slope.get(0).get(0), slope.get(0).get(1), slope.get(1).get(1));
    }

    @Override
    public List<T> constant(double value) {
        return List.of(inner.constant(value), inner.constant(0));
    }

    @Override
    public List<T> apply(Op op, List<T> a, List<T> b) {
        T value = inner.apply(op, a.get(0), b.get(0));
        T slope = inner.times(inner.partial(op, value, a.get(0), b.get(0), true), a.get(1));
        if (op.arity() == 2) {
            slope = inner.plus(slope, inner.times(inner.partial(op, value, a.get(0), b.get(0), false), b.get(1)));
        }
        return List.of(value, slope);
    }

    @Override
    public List<T> plus(List<T> a, List<T> b) {
        return List.of(inner.plus(a.get(0), b.get(0)), inner.plus(a.get(1), b.get(1)));
    }

    @Override
    public List<T> times(List<T> a, List<T> b) {
        return List.of(
                inner.times(a.get(0), b.get(0)),
                inner.plus(inner.times(a.get(0), b.get(1)), inner.times(a.get(1), b.get(0))));
    }

    @Override
    public List<T> power(List<T> base, long exponent) {
        if (exponent == 0) {
            return constant(1);
        }
        T slope = inner.times(inner.power(base.get(0), exponent - 1), (double) exponent);
        return List.of(inner.power(base.get(0), exponent), inner.times(slope, base.get(1)));
    }

    @Override
    public long integer(List<T> constant) {
        return inner.integer(constant.get(0));
    }
}
