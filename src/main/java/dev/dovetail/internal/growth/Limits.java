package dev.dovetail.internal.growth;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.divDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the gauges of a box, and bounds a term on it as a series. One for each thread.
 *
 * <p>A variable that has no end is a gauge. So is one over the distance from a pole, on each side of it, and the pole
 * itself is a third case. That distance is a variable's, if one variable makes the divisor vanish; or else it is the
 * divisor itself, which is then taken to vary freely. That can only add values.
 */
public final class Limits {
    private static final int MOST_POLES = 3;
    private static final int MOST_GAUGES = 12;

    /** A range that spans more than this factor is taken to have no end. */
    private static final double ENDLESS = 1e4;

    private static final double LEAST_START = 2;

    /**
     * A term that stands for {@code origin + sign * gauge}; or at a pole, {@code origin + sign / gauge}, or the origin
     * if the sign is 0.
     */
    private record Gauge(Term term, double origin, int sign, boolean isPole, double start) {}

    private final List<Term> order;
    private final List<Term> divisors = new ArrayList<>();

    /** The divisors and all under them, in order. */
    private final List<Term> inDivisors;

    private final Map<Integer, Span> box = new HashMap<>();
    private final int[] variables;
    private int advice;

    /** {@code variables} holds the model's number for each coordinate. */
    public Limits(Term root, int[] variables) {
        order = root.inOrder();
        this.variables = variables;
        for (Term term : order) {
            Term divisor = divisor(term);
            if (divisor != null) {
                divisors.add(divisor);
            }
        }
        inDivisors = Term.inOrder(divisors);
    }

    /** A lower bound on the box in one lane; infinite if there is no value in it. */
    public double least(Lanes[] sides, int lane) {
        for (int j = 0; j < variables.length; j++) {
            box.put(variables[j], new Span(sides[j].lo[lane], sides[j].hi[lane]));
        }
        List<List<Gauge>> cases = new ArrayList<>();
        advice = -1;
        addEndless(cases, ENDLESS);
        try {
            cases.addAll(poles());
            advise(cases);
            if (cases.isEmpty()) {
                // With no end and no pole, only an overflow can be in the way.
                addEndless(cases, 1);
            }
            return cases.isEmpty() ? -INF : least(cases, new ArrayList<>());
        } catch (ArithmeticException tooLarge) {
            return -INF;
        }
    }

    private void addEndless(List<List<Gauge>> cases, double span) {
        for (Term term : order) {
            Span side = term.kind == Term.Kind.VARIABLE ? side(term) : Span.ZERO;
            double start = Enclosure.mignitude(side.lo(), side.hi());
            if (start >= LEAST_START && side.magnitude() >= span * start && cases.size() < MOST_GAUGES) {
                cases.add(List.of(new Gauge(term, 0, side.lo() > 0 ? 1 : -1, false, start)));
            }
        }
    }

    /** After {@link #least}: the coordinate to cut next, or -1. It is a guess. */
    public int advice() {
        return advice;
    }

    /** A gauge that starts far out has little more to gain, and the other coordinates must catch up. */
    private void advise(List<List<Gauge>> cases) {
        double most = 0;
        for (int j = 0; j < variables.length && !cases.isEmpty(); j++) {
            Span side = Objects.requireNonNull(box.get(variables[j]));
            double coarseness = (side.hi() - side.lo()) / (1 + Enclosure.mignitude(side.lo(), side.hi()));
            for (List<Gauge> one : cases) {
                Gauge gauge = one.get(one.size() - 1);
                coarseness = gauge.term.kind == Term.Kind.VARIABLE && gauge.term.variable == variables[j]
                        ? 1 / Math.log(gauge.start)
                        : coarseness;
            }
            advice = coarseness > most ? j : advice;
            most = Math.max(most, coarseness);
        }
    }

    private Span side(Term variable) {
        return Objects.requireNonNull(box.get(variable.variable));
    }

    /** For each pole, its cases. */
    private Collection<List<Gauge>> poles() {
        Map<Term, Series> plain = evaluate(inDivisors, List.of());
        Map<Term, List<Gauge>> poles = new LinkedHashMap<>();
        for (Term divisor : divisors) {
            findPoles(divisor, plain, poles);
        }
        return poles.values();
    }

    /** The operand at whose zero a term has a pole; null if it has none. */
    private static @Nullable Term divisor(Term term) {
        if (term.is(Op.DIV)) {
            return term.operand(1);
        }
        boolean isLog = term.is(Op.LN) || term.is(Op.LOG2) || term.is(Op.LOG10);
        return isLog || term.is(Op.POW) || (term.is(Op.POWI) && term.operand(1).lo < 0) ? term.operand(0) : null;
    }

    private void findPoles(Term divisor, Map<Term, Series> plain, Map<Term, List<Gauge>> poles) {
        Series value = plain.get(divisor);
        if (value == null
                || divisor.isConstant
                || !value.range().holdsZero()
                || poles.size() == MOST_POLES
                || poles.containsKey(divisor)) {
            return;
        }
        if (divisor.kind == Term.Kind.PRODUCT) {
            divisor.operands.forEach(factor -> findPoles(factor, plain, poles));
        } else if (divisor.degree() > 1
                || divisor.is(Op.ABS)
                || divisor.is(Op.DIV)
                || (divisor.kind == Term.Kind.SUM && divisor.operands.size() == 1 && divisor.number.signum() == 0)) {
            findPoles(divisor.operand(0), plain, poles);
        } else if (!findVariable(divisor, poles)) {
            addPole(divisor, 0, value.range(), poles);
        }
    }

    /** Whether some variable makes the divisor vanish, at the roundest of its values. */
    private boolean findVariable(Term divisor, Map<Term, List<Gauge>> poles) {
        List<Term> under = divisor.inOrder();
        for (Term term : under) {
            if (term.kind == Term.Kind.VARIABLE) {
                double origin = roundest(side(term));
                Series value = evaluate(under, List.of(new Gauge(term, origin, 0, true, LEAST_START)))
                        .get(divisor);
                if (value != null && value.range().isZero()) {
                    addPole(term, origin, side(term), poles);
                    return true;
                }
            }
        }
        return false;
    }

    private static double roundest(Span side) {
        for (double step = 1; step > 0x1p-12 && !side.holdsZero(); step /= 2) {
            double point = Math.ceil(side.lo() / step) * step;
            if (point >= side.lo() && point <= side.hi() && Double.isFinite(point)) {
                return point;
            }
        }
        return Math.min(Math.max(0, side.lo()), side.hi());
    }

    private static void addPole(Term term, double origin, Span range, Map<Term, List<Gauge>> poles) {
        List<Gauge> cases = new ArrayList<>(List.of(new Gauge(term, origin, 0, true, LEAST_START)));
        for (int sign = -1; sign <= 1; sign += 2) {
            double reach = sign < 0 ? subUp(origin, range.lo()) : subUp(range.hi(), origin);
            if (!(reach <= 1 / LEAST_START)) {
                return;
            }
            if (reach > 0) {
                cases.add(new Gauge(term, origin, sign, true, divDown(1, Math.max(reach, 1e-300))));
            }
        }
        poles.putIfAbsent(term, cases);
    }

    private double least(List<List<Gauge>> cases, List<Gauge> chosen) {
        if (chosen.size() == cases.size()) {
            Series value = evaluate(order, chosen).get(order.get(order.size() - 1));
            return value == null ? INF : Math.min(Debts.least(value), Double.MAX_VALUE);
        }
        double least = INF;
        for (Gauge gauge : cases.get(chosen.size())) {
            chosen.add(gauge);
            least = least > -INF ? Math.min(least, least(cases, chosen)) : least;
            chosen.remove(chosen.size() - 1);
        }
        return least;
    }

    /** Each term's series. A term that has no value at all is left out. */
    private Map<Term, Series> evaluate(List<Term> terms, List<Gauge> gauges) {
        double[] starts = new double[gauges.size()];
        Arrays.setAll(starts, g -> gauges.get(g).start);
        Series zero = Series.of(starts, Span.ZERO);
        Map<Term, Series> values = new HashMap<>();
        for (int g = 0; g < gauges.size(); g++) {
            Gauge gauge = gauges.get(g);
            Order distance = zero.one().with(g, Order.POWER, gauge.isPole ? -Order.UNIT : Order.UNIT);
            values.put(gauge.term, zero.term(Span.of(gauge.sign), distance).plus(Span.of(gauge.origin)));
        }
        for (Term term : terms) {
            Series value = values.containsKey(term) ? null : evaluate(term, values, zero);
            if (value != null) {
                values.put(term, value);
            }
        }
        return values;
    }

    private @Nullable Series evaluate(Term term, Map<Term, Series> values, Series zero) {
        if (term.isConstant || term.kind == Term.Kind.VARIABLE) {
            return zero.constant(term.isConstant ? new Span(term.lo, term.hi) : side(term));
        }
        if (term.kind == Term.Kind.TOTAL) {
            return zero.constant(new Span(term.lo, term.hi));
        }
        if (term.is(Op.CHI)) {
            return choose(values.get(term.operand(0)), values.get(term.operand(1)), values.get(term.operand(2)));
        }
        List<Series> operands = new ArrayList<>();
        for (Term operand : term.operands) {
            Series value = values.get(operand);
            if (value == null) {
                return null;
            }
            operands.add(value);
        }
        if (term.kind == Term.Kind.APPLY) {
            return apply(term, operands.get(0), operands.get(operands.size() - 1));
        }
        Series result = zero.constant(term.kind == Term.Kind.SUM ? Span.of(term.number) : Span.ONE);
        for (int i = 0; i < operands.size(); i++) {
            result = term.kind == Term.Kind.SUM
                    ? result.plus(operands.get(i).times(Span.of(term.weights.get(i))))
                    : result.times(operands.get(i));
        }
        return result;
    }

    private static @Nullable Series apply(Term term, Series a, Series b) {
        Span range = a.range();
        if (range.enclose(term.op, term.op.arity() == 1 ? range : b.range()).isEmpty()) {
            return null;
        }
        boolean power = (term.is(Op.POW) || term.is(Op.POWI)) && term.operand(1).kind == Term.Kind.NUMBER;
        return power ? Operations.power(term.op, a, term.operand(1).number) : Operations.apply(term.op, a, b);
    }

    private static @Nullable Series choose(
            @Nullable Series condition, @Nullable Series then, @Nullable Series otherwise) {
        if (condition == null) {
            return null;
        }
        Span sign = condition.factor();
        if (sign.hi() <= 0 || sign.lo() > 0) {
            return sign.lo() > 0 ? otherwise : then;
        }
        if (then == null || otherwise == null) {
            return then == null ? otherwise : then;
        }
        // Either is the first plus some share of the difference.
        Series apart = otherwise.minus(then);
        Span first = then.range();
        Span second = otherwise.range();
        Span hull = new Span(Math.min(first.lo(), second.lo()), Math.max(first.hi(), second.hi()));
        return hull.lo() > -INF ? then.constant(hull) : then.plus(apart.times(new Span(0, 1)));
    }
}
