package dev.dovetail.internal.growth;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.expr.Calculus;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;

/** An interval that never changes, for arithmetic in which clarity counts for more than speed. */
record Span(double lo, double hi) {
    static final Span ZERO = of(0);
    static final Span ONE = of(1);
    static final Span HALF = of(0.5);

    /** Derivatives, in intervals. Where an operation has no value, they are all the reals. */
    static final Calculus<Span> CALCULUS = new Calculus<>() {
        @Override
        public Span constant(double value) {
            return of(value);
        }

        @Override
        public Span apply(Op op, Span a, Span b) {
            return a.apply(op, b);
        }

        @Override
        public Span plus(Span a, Span b) {
            return a.plus(b);
        }

        @Override
        public Span times(Span a, Span b) {
            return a.times(b);
        }

        @Override
        public Span power(Span base, long exponent) {
            return base.apply(Op.POWI, of((double) exponent));
        }

        @Override
        public long integer(Span constant) {
            return (long) constant.lo;
        }
    };

    static Span of(double value) {
        return new Span(value, value);
    }

    static Span of(Rational value) {
        return new Span(value.down(), value.up());
    }

    Enclosure enclose(Op op, Span other) {
        Enclosure result = new Enclosure();
        ScalarOps.apply(op, lo, hi, other.lo, other.hi, result);
        return result;
    }

    Span apply(Op op, Span other) {
        Enclosure result = enclose(op, other);
        return new Span(result.lo, result.hi);
    }

    Span apply(Op op) {
        return apply(op, this);
    }

    Span plus(Span other) {
        return new Span(addDown(lo, other.lo), addUp(hi, other.hi));
    }

    Span times(Span other) {
        return apply(Op.MUL, other);
    }

    Span over(Span other) {
        return apply(Op.DIV, other);
    }

    boolean isZero() {
        return lo == 0 && hi == 0;
    }

    boolean holdsZero() {
        return lo <= 0 && hi >= 0;
    }

    double magnitude() {
        return Enclosure.magnitude(lo, hi);
    }
}
