package dev.dovetail.internal.growth;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.divUp;
import static dev.dovetail.internal.interval.Rounding.mulDown;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The least value of a series, where its terms that fall without end are paid for by ones that rise.
 *
 * <p>A debt is a term {@code -a m}. If m is at most r times the geometric mean of two orders M and N, then {@code a m
 * <= p M + q N} for any positive p and q with {@code 4 p q >= (a r)^2}. So the debt goes, and p and q come off the
 * coefficients of M and N. The two may be the same, and N may be 1.
 */
final class Debts {
    private static final int MOST_PAYERS = 12;

    private final Series series;
    private final Map<Order, Double> left = new LinkedHashMap<>();

    private Debts(Series series) {
        this.series = series;
        left.put(series.one(), 0.0);
        series.terms().forEach((order, coefficient) -> left.put(order, coefficient.lo()));
    }

    static double least(Series series) {
        return new Debts(series).settle();
    }

    private double settle() {
        for (Order order : series.terms().keySet()) {
            if (coefficient(order) < 0 && order.range(series.starts()).hi() == INF) {
                if (!pay(order)) {
                    return -INF;
                }
                left.put(order, 0.0);
            }
        }
        double sum = 0;
        for (Map.Entry<Order, Double> term : left.entrySet()) {
            Span range = term.getKey().range(series.starts());
            sum = addDown(sum, mulDown(term.getValue(), term.getValue() < 0 ? range.hi() : range.lo()));
        }
        return sum;
    }

    private double coefficient(Order order) {
        return left.getOrDefault(order, 0.0);
    }

    /**
     * Takes the pair that loses the least share; or if none can pay, half of one term, and the rest from the constant.
     */
    private boolean pay(Order debt) {
        List<Order> payers = left.keySet().stream()
                .filter(order -> coefficient(order) > 0 && !order.isOne())
                .sorted(Comparator.comparingDouble(
                        order -> -order.range(series.starts()).lo()))
                .limit(MOST_PAYERS)
                .toList();
        List<Order> best = List.of();
        double least = 1;
        for (int i = 0; i < payers.size(); i++) {
            for (int k = 0; k <= i; k++) {
                double share = Math.sqrt(owed(debt, payers.get(i), payers.get(k))
                                / coefficient(payers.get(i))
                                / coefficient(payers.get(k)))
                        * (i == k ? 2 : 1);
                best = share < least ? List.of(payers.get(i), payers.get(k)) : best;
                least = share < least ? share : least;
            }
        }
        if (!best.isEmpty()) {
            return charge(
                    debt,
                    best.get(0),
                    least * coefficient(best.get(0)) / (best.get(0).equals(best.get(1)) ? 2 : 1),
                    best.get(1));
        }
        return payers.stream().anyMatch(payer -> charge(debt, payer, 0.5 * coefficient(payer), series.one()));
    }

    /** What p times q must be at least. */
    private double owed(Order debt, Order first, Order second) {
        double ratio =
                debt.times(debt).over(first).over(second).range(series.starts()).hi();
        return mulUp(mulUp(coefficient(debt), coefficient(debt)), mulUp(0.25, ratio));
    }

    private boolean charge(Order debt, Order first, double wanted, Order second) {
        double p = Math.max(wanted, Double.MIN_NORMAL);
        double q = divUp(owed(debt, first, second), p);
        if (q < INF) {
            left.put(first, subDown(coefficient(first), p));
            left.put(second, subDown(coefficient(second), q));
        }
        return q < INF;
    }
}
