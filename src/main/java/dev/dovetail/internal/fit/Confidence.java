package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.solve.Outcome;
import dev.dovetail.internal.solve.Request;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Proves confidence intervals: for each parameter, an interval that holds it at every point of the ranges whose loss is
 * within the threshold of the F test.
 *
 * <p>Local search guesses each end. An ordinary solve then proves that the loss is above the threshold everywhere
 * beyond it; or finds another basin there, from which the guess goes on. An end that is not proved is the range's. Once
 * proved, it also ends the range for the later solves, since no point within the threshold lies beyond.
 */
final class Confidence {
    /** An end is put where the loss exceeds the threshold by about this share of the threshold's own excess. */
    private static final double MARGIN = 2e-3;

    private static final int MOST_STEPS = 60;
    private static final int MOST_PROOFS = 12;
    private static final long SPARE_BOXES = 50_000;

    /** A value of the parameter, the best point with it that local search finds, and the loss there. */
    private record Station(double place, double[] point, double value) {}

    private final Design design;
    private final Misfit loss;
    private final Polisher polisher;
    private final Solves solves;
    private final double[] best;
    private final double[] errors;
    private final double least;
    private final double threshold;
    private final long budget;
    private final Bounds[] ranges;
    private final BitSet loose = new BitSet();
    private Ending ending = Ending.OPTIMAL;

    /** The polisher must keep to the ranges of the outcome's solve. */
    Confidence(Design design, Misfit loss, Polisher polisher, Solves solves, Outcome outcome, double[] errors) {
        this.design = design;
        this.loss = loss;
        this.polisher = polisher;
        this.solves = solves;
        this.errors = errors;
        best = Objects.requireNonNull(outcome.point());
        ranges = polisher.bounds.clone();
        least = outcome.upper();
        threshold = least * factor(design.specification.confidence(), design.degreesOfFreedom());
        budget = 20 * outcome.measures().boxes() + SPARE_BOXES;
        ending = outcome.ending() == Ending.PRECISION_LIMIT ? Ending.OPTIMAL : outcome.ending();
    }

    /**
     * The threshold over the least loss. The quantile is computed in doubles, and raised by far more than its error.
     */
    static double factor(double level, int freedom) {
        double t = new TDistribution(freedom, 1e-14).inverseCumulativeProbability(0.5 + 0.5 * level);
        return (1 + t * t / freedom * (1 + 1e-6)) * (1 + 1e-15);
    }

    /** By the model's variable numbers. */
    Lanes intervals() {
        Lanes intervals = new Lanes(best.length);
        for (int v = 0; v < best.length; v++) {
            if (!ranges[v].isFixed()) {
                narrow(v, -1);
                narrow(v, 1);
            }
            intervals.set(v, ranges[v].outerLo, ranges[v].outerHi);
        }
        return intervals;
    }

    /** Optimal, unless the work was stopped. */
    Ending ending() {
        return ending;
    }

    List<String> warnings() {
        return loose.isEmpty()
                ? List.of()
                : List.of("the search gave up on narrowing the interval of " + Appraisal.named(design, loose)
                        + "; what is shown is true, but may be far too wide");
    }

    private void narrow(int v, int side) {
        Station inside = new Station(best[v], best, least);
        double margin = MARGIN;
        for (int proof = 0; proof < MOST_PROOFS && ending == Ending.OPTIMAL && margin < 10; proof++) {
            Station edge = seek(v, side, inside, threshold + margin * (threshold - least));
            if (edge == null) {
                return;
            }
            Outcome outcome = solveBeyond(v, side, edge);
            double[] found = outcome == null ? null : outcome.point();
            if (outcome != null && outcome.lower() > threshold) {
                ranges[v] = cut(ranges[v], edge.place, -side);
                return;
            } else if (outcome != null && outcome.ending().isStop()) {
                ending = outcome.ending();
            } else if (outcome != null
                    && found != null
                    && outcome.upper() < threshold + margin * (threshold - least) / 2) {
                inside = new Station(found[v], found, outcome.upper());
            } else {
                margin *= 30;
            }
        }
        loose.set(v);
    }

    /** The part of a range on one side of a value inside it. */
    private static Bounds cut(Bounds range, double place, int side) {
        Node end = Node.number(Rational.of(place));
        return side > 0 ? new Bounds(end, range.upper) : new Bounds(range.lower, end);
    }

    private @Nullable Outcome solveBeyond(int v, int side, Station edge) {
        Bounds[] beyond = ranges.clone();
        beyond[v] = cut(ranges[v], edge.place, side);
        Request asked = solves.request(loss.problem(beyond));
        double gap = Math.min(0.45 * (edge.value - threshold), threshold - least);
        Settings settings = new Settings(Parts.full(), Math.max(gap, 0), 0, 0, Solves.start(edge.point));
        return solves.run(asked.with(settings, null, null, ""), false, (lower, upper, boxes) -> boxes > budget);
    }

    /** A station beyond another whose loss is a little above the target; null if the range ends first. */
    private @Nullable Station seek(int v, int side, Station from, double target) {
        double end = side > 0 ? ranges[v].innerHi : ranges[v].innerLo;
        double usual = errors[v] > 0 ? errors[v] : 1e-3 * Math.abs(best[v]) + 1e-12;
        double step = Math.max(usual, 1e-14 * Math.abs(best[v]));
        Station inside = from;
        Station outside = null;
        for (int count = 0; count < MOST_STEPS; count++) {
            double place = outside == null ? inside.place + side * step : between(inside, outside, target);
            place = side * place < side * end ? place : Math.nextAfter(end, -side * INF);
            if (side * place <= side * inside.place || (outside != null && side * place >= side * outside.place)) {
                break;
            }
            Station next = station(v, place, inside);
            inside = next.value < target ? next : inside;
            outside = next.value < target ? outside : next;
            if (outside != null && outside.value - target < target - threshold) {
                break;
            }
            step *= 2;
        }
        return outside;
    }

    /** The root of the loss's excess is nearly linear. It aims a little high, and keeps clear of the ends. */
    private double between(Station inside, Station outside, double target) {
        double low = Math.sqrt(Math.max(inside.value - least, 0));
        double wanted = Math.sqrt(target + 0.5 * (target - threshold) - least);
        double share = (wanted - low) / (Math.sqrt(outside.value - least) - low);
        return inside.place
                + (outside.place - inside.place) * (share > 0 ? Math.min(Math.max(share, 0.02), 0.999) : 0.5);
    }

    private Station station(int v, double place, Station near) {
        polisher.keepTo(ranges);
        polisher.bounds[v] = Bounds.of(place, place);
        double[] point = near.point.clone();
        return new Station(place, point, polisher.descend(point));
    }
}
