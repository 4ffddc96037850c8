package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws values for a parameter of which nothing is known but its range, and the data that it may have the units of. */
final class Guesses {
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Lanes> columns = new ArrayList<>();
    private final List<Double> spans = new ArrayList<>();

    /** Columns on the right side count twice. */
    Guesses(Design design, Rows rows) {
        List<Integer> numbers = new ArrayList<>(design.read(design.equation.right()));
        numbers.addAll(design.read(design.residual));
        for (int c : numbers) {
            Enclosure hull = rows.hull(c);
            columns.add(rows.columns().get(c));
            spans.add(hull.hi > hull.lo ? hull.hi - hull.lo : 1);
        }
    }

    double draw(Bounds range) {
        for (int attempt = 0; attempt < 3 && (!range.isBounded() || random.nextInt(3) == 0); attempt++) {
            double value = random.nextInt(4) == 0 ? -fromData() : fromData();
            if (range.clamp(value) == value) {
                return value;
            }
        }
        if (!range.isBounded()) {
            return range.clamp(
                    range.outerLo > -Rounding.INF
                            ? range.outerLo + Math.abs(fromData())
                            : range.outerHi - Math.abs(fromData()));
        }
        double share = random.nextDouble();
        double value = share * range.outerLo + (1 - share) * range.outerHi;
        double nearest = range.clamp(0);
        return range.clamp(random.nextInt(3) == 0 ? nearest + (value - nearest) * power(-3, 0) : value);
    }

    /** A place among the data, a width, a rate, a pure number, or anything. */
    private double fromData() {
        int c = random.nextInt(columns.size());
        double place = columns.get(c).lo[random.nextInt(columns.get(c).lo.length)];
        double value = switch (random.nextInt(9)) {
            case 0, 1 -> place * (1 + 1e-3 * random.nextDouble());
            case 2 -> spans.get(c) * power(-2.5, 0.5);
            case 3, 4 -> power(-0.5, 2.3) / spans.get(c);
            case 5 -> power(-1, 1) / Math.pow(place, 1 + random.nextInt(2));
            case 6, 7 -> power(-1, 1);
            default -> power(-8, 8);
        };
        return Double.isFinite(value) ? value : 1;
    }

    private double power(double from, double to) {
        return Math.pow(10, random.nextDouble(from, to));
    }
}
