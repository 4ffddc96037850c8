package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Rounding;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Asks how the formula behaves when some symbols of a good fit are changed, in every group at once. */
final class Probe {
    /** A length of derivatives beyond this, or its reciprocal, is too near the ends of the doubles. */
    static final double EXTREME = 1e60;

    private final Design design;
    private final Polisher sample;
    private final double[] point;
    private final double[] usual;
    private final double value;

    /** {@code sample} need not have all the rows. */
    Probe(Design design, Polisher sample, double[] point) {
        this.design = design;
        this.sample = sample;
        this.point = point;
        usual = sample.sensitivities(point);
        value = sample.value(point);
    }

    /** How far a symbol reaches in a direction, which is 1 or -1, among its values and the end that the user gave. */
    double farthest(int t, double sign) {
        Bounds given = design.symbols.get(t).bounds;
        double most = sign > 0 ? given.outerLo : -given.outerHi;
        for (Group group : design.groups) {
            most = Math.max(most, sign * point[group.parameters()[t]]);
        }
        return most;
    }

    private double[] moved(Map<Integer, DoubleUnaryOperator> changes) {
        double[] moved = point.clone();
        for (int v = 0; v < moved.length; v++) {
            moved[v] = changes.getOrDefault(design.symbolOf.get(v), own -> own).applyAsDouble(point[v]);
        }
        return moved;
    }

    private double[] lengths(Map<Integer, Double> values) {
        Map<Integer, DoubleUnaryOperator> changes = new HashMap<>();
        values.forEach((t, place) -> changes.put(t, own -> place));
        return sample.sensitivities(moved(changes));
    }

    /** The most that a derivative grows by at these values; infinite where the formula overflows, or has no value. */
    double growth(Map<Integer, Double> values) {
        double[] lengths = lengths(values);
        double most = 0;
        for (int v = 0; v < lengths.length; v++) {
            most = Math.max(most, Double.isNaN(lengths[v]) ? Rounding.INF : usual[v] > 0 ? lengths[v] / usual[v] : 0);
        }
        return most;
    }

    /** Whether the factor of one of some linear symbols all but underflows at these values. */
    boolean fades(Map<Integer, Double> values, BitSet linear) {
        double[] lengths = lengths(values);
        return IntStream.range(0, lengths.length)
                .anyMatch(v -> linear.get(design.symbolOf.get(v)) && lengths[v] < 1 / EXTREME);
    }

    /** Whether the fit is as good with both symbols' signs changed. They may be the same. */
    boolean isMirrored(int t, int other) {
        Map<Integer, DoubleUnaryOperator> changes = new HashMap<>(Map.of(t, own -> -own));
        changes.put(other, own -> -own);
        return ties(changes);
    }

    /** Whether the symbol is an angle, by the fit's being as good a turn further on, and not a little further. */
    boolean isAngle(int t) {
        return ties(Map.of(t, own -> own + 2 * Math.PI)) && !ties(Map.of(t, own -> own + 1));
    }

    private boolean ties(Map<Integer, DoubleUnaryOperator> changes) {
        return Math.abs(sample.value(moved(changes)) - value) <= 1e-7 * value;
    }
}
