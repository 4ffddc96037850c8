package dev.dovetail.internal.growth;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.sqrtDown;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each operation on series. What it gives encloses the result wherever that has a value. */
final class Operations {
    /** An exponential is compared with this power of its operand. */
    private static final int DEGREE = 6;

    /** {@code 6!}, and a number above the most of {@code t^6 exp(-t)}, which is {@code (6/e)^6}. */
    private static final double FACTORIAL = 720;

    private static final double PEAK = 116;

    /** Taylor's theorem is used up to this far from a point. */
    private static final double NEAR = 0.5;

    private Operations() {}

    /** A unary operation takes its operand twice. */
    static Series apply(Op op, Series a, Series b) {
        if (a.isConstant() && b.isConstant()) {
            return plain(op, a, b);
        }
        Series near = op.arity() == 1 && op != Op.EXP ? near(op, a, Span.ZERO) : null;
        if (near != null) {
            return near;
        }
        return switch (op) {
            case DIV -> a.times(power(Op.POWI, b, Rational.MINUS_ONE));
            case POW -> exp(b.times(apply(Op.LN, a, a)));
            case SQRT -> power(Op.POW, a, Rational.HALF);
            case ABS -> abs(a);
            case MIN, MAX -> extreme(op, a, b);
            case HYPOT -> power(Op.POW, square(a).plus(square(b)), Rational.HALF);
            case EXP -> exp(a);
            case EXPM1 -> exp(a).plus(Span.of(-1));
            case SINH, COSH ->
                exp(a).plus(exp(a.times(Span.of(-1))).times(Span.of(op == Op.COSH ? 1 : -1)))
                        .times(Span.HALF);
            case LN -> ln(a);
            case LOG1P -> ln(a.plus(Span.ONE));
            case LOG2, LOG10 ->
                ln(a).times(Span.ONE.over(Span.of(op == Op.LOG2 ? 2 : 10).apply(Op.LN)));
            case XLNX -> a.times(apply(Op.LN, a, a));
            case LGAMMA -> a.range().lo() >= 1 && a.range().hi() == INF ? stirling(a) : plain(op, a, b);
            case FLOOR, CEIL -> a.range().magnitude() < INF ? plain(op, a, b) : a.plus(new Span(-1, 1));
            default -> plain(op, a, b);
        };
    }

    private static Series plain(Op op, Series a, Series b) {
        return a.constant(a.range().apply(op, b.range()));
    }

    private static Series square(Series a) {
        return power(Op.POWI, a, Rational.of(2));
    }

    /**
     * Taylor's theorem to third order, for an operand that stays near one point. Null if it does not, or is not smooth
     * there.
     */
    private static @Nullable Series near(Op op, Series a, Span second) {
        Span point = a.coefficient(a.one());
        Series rest = a.without(a.one());
        Span reach = rest.range();
        Span around = point.plus(new Span(Math.min(reach.lo(), 0), Math.max(reach.hi(), 0)));
        if (!(reach.magnitude() <= NEAR
                        && point.hi() - point.lo() <= 1e-12 * point.magnitude()
                        && around.magnitude() < INF)
                || around.enclose(op, second).regularity != Regularity.SMOOTH) {
            return null;
        }
        List<Span> at = Jets.derivatives(op, point, second);
        Span third = Jets.derivatives(op, around, second).get(2).over(Span.of(6));
        Series squared = rest.times(rest);
        return rest.times(at.get(0))
                .plus(squared.times(at.get(1).times(Span.HALF)))
                .plus(squared.times(rest).times(third))
                .plus(point.apply(op, second));
    }

    /** A power of the factor times that power of the order. {@code op} is POWI or POW. */
    static Series power(Op op, Series a, Rational exponent) {
        Span p = Span.of(exponent);
        Series near = a.isConstant()
                ? plain(op, a, a.constant(p))
                : a.coefficient(a.one()).isZero() ? null : near(op, a, p);
        if (near != null) {
            return near;
        }
        Span factor = a.factor();
        if (exponent.bits() > 24) {
            return op == Op.POW ? exp(ln(a).times(p)) : plain(op, a, a.constant(p));
        }
        Order order = a.order()
                .power(exponent.numerator().longValue(), exponent.denominator().longValue());
        boolean blurred = factor.holdsZero() && !a.range().holdsZero();
        if (blurred
                && exponent.signum() < 0
                && a.terms().values().stream().allMatch(coefficient -> coefficient.lo() >= 0)) {
            Series floor = floorOfSum(a);
            return floor == null ? plain(op, a, a.constant(p)) : power(op, floor, exponent);
        }
        return order == null || blurred ? plain(op, a, a.constant(p)) : a.term(factor.apply(op, p), order);
    }

    /**
     * Terms that are not negative add up to at least twice the geometric mean of any two. This takes two that no other
     * outgrows.
     */
    private static @Nullable Series floorOfSum(Series a) {
        List<Order> leaders = a.terms().keySet().stream()
                .filter(order -> a.terms().keySet().stream()
                        .allMatch(other ->
                                other.equals(order) || !other.faster(order).equals(other)))
                .toList();
        Order mean =
                leaders.size() < 2 ? null : leaders.get(0).times(leaders.get(1)).power(1, 2);
        double least = mean == null
                ? 0
                : 2
                        * sqrtDown(Math.min(
                                mulDown(
                                        a.coefficient(leaders.get(0)).lo(),
                                        a.coefficient(leaders.get(1)).lo()),
                                1e300));
        return mean != null && least > 0 ? a.term(new Span(least, INF), mean) : null;
    }

    private static Series abs(Series a) {
        Span factor = a.factor();
        return factor.lo() >= 0 ? a : factor.hi() <= 0 ? a.times(Span.of(-1)) : a.term(factor.apply(Op.ABS), a.order());
    }

    private static Series extreme(Op op, Series a, Series b) {
        Span lead = a.minus(b).factor();
        if (lead.lo() >= 0 || lead.hi() <= 0) {
            return (lead.lo() >= 0) == (op == Op.MAX) ? a : b;
        }
        return plain(op, a, b);
    }

    private static Series ln(Series a) {
        Span factor = a.factor();
        if (!(factor.lo() > 0)) {
            return plain(Op.LN, a, a);
        }
        Order order = a.order();
        Series sum = a.constant(factor.apply(Op.LN));
        for (int g = 0; g < order.gauges(); g++) {
            sum = sum.plus(a.term(inUnits(order.exponent(g, Order.EXP)), a.one().with(g, Order.POWER, Order.UNIT)))
                    .plus(a.term(
                            inUnits(order.exponent(g, Order.POWER)), a.one().with(g, Order.LOG, Order.UNIT)))
                    .plus(inUnits(order.exponent(g, Order.LOG))
                            .times(new Span(a.starts()[g], INF).apply(Op.LN).apply(Op.LN)));
        }
        return sum;
    }

    private static Span inUnits(long exponent) {
        return Span.of((double) exponent).over(Span.of(Order.UNIT));
    }

    /** A term in a gauge, or in its logarithm, becomes an order. What does not fit an exponent stays in the operand. */
    private static Series exp(Series a) {
        Series rest = a;
        Order order = a.one();
        for (int g = 0; g < a.starts().length; g++) {
            for (int kind = Order.POWER; kind <= Order.LOG; kind++) {
                Order single = a.one().with(g, kind, Order.UNIT);
                Span rate = a.coefficient(single);
                double least = Math.min(Enclosure.mignitude(rate.lo(), rate.hi()), 1000);
                long units = (long) (Math.signum(rate.hi()) * Math.floor(mulDown(least, Order.UNIT)));
                Span left = rate.plus(inUnits(-units));
                // The exponent is no larger in size than the rate, so what is left has the rate's sign.
                left = units > 0 ? new Span(0, left.hi()) : units < 0 ? new Span(left.lo(), 0) : left;
                rest = rest.without(single).plus(a.term(left, single));
                order = order.with(g, kind - 1, units);
            }
        }
        return expOfRest(rest).times(a.term(Span.ONE, order));
    }

    private static Series nearOrPlainExp(Series a) {
        Series near = a.isConstant() ? null : near(Op.EXP, a, Span.ZERO);
        return near != null ? near : plain(Op.EXP, a, a);
    }

    /**
     * Beyond any power, where the operand grows; and at least the start of its Taylor series, where that is not
     * negative.
     */
    private static Series expOfRest(Series a) {
        Span range = a.range();
        Span factor = a.factor();
        Span orders = a.order().range(a.starts());
        if (range.magnitude() == INF && factor.holdsZero() && a.terms().size() > 1 && range.hi() < INF) {
            Series product = a.constant(Span.ONE);
            for (Map.Entry<Order, Span> term : a.terms().entrySet()) {
                product = product.times(expOfRest(a.term(term.getValue(), term.getKey())));
            }
            return product;
        }
        if (range.magnitude() < INF || factor.holdsZero()) {
            return nearOrPlainExp(a);
        }
        Span size = factor.apply(Op.POWI, Span.of(DEGREE));
        if (orders.lo() > 0) {
            Order order = Objects.requireNonNull(a.order().power(factor.lo() > 0 ? DEGREE : -DEGREE, 1));
            return a.term(
                    factor.lo() > 0
                            ? new Span(size.over(Span.of(FACTORIAL)).lo(), INF)
                            : new Span(0, Span.of(PEAK).over(size).hi()),
                    order);
        }
        return factor.lo() > 0 ? a.plus(square(a).times(Span.HALF)).plus(new Span(1, INF)) : plain(Op.EXP, a, a);
    }

    /**
     * From 1 on, {@code lgamma(a)} exceeds {@code (a - 1/2) ln(a) - a} by {@code ln(2 pi)/2}, and by up to {@code 1/(12
     * a)} more.
     */
    private static Series stirling(Series a) {
        return a.plus(Span.of(-0.5))
                .times(ln(a))
                .minus(a)
                // The remainder is below 1/(12a); 11 leaves room for the rounding of the product.
                .plus(new Span(0.918, addUp(0.919, divUp(1, 11 * a.range().lo()))));
    }
}
