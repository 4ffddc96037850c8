package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses ranges for the ends that the user has left open, from a good fit. They are as wide as a proof is likely to
 * manage. Any choice is sound, since the answer says what it was.
 */
final class RangeChoice {
    /** How wide ranges are. */
    enum Width {
        GENEROUS(10, 100),
        /** For when that has proved too hard. A value that is far from 0 then keeps its sign too. */
        MODEST(3, 10);

        /** So many times a parameter's size, to either side of 0; for a linear one, which costs little, the second. */
        final double usual;

        final double linear;

        Width(double usual, double linear) {
            this.usual = usual;
            this.linear = linear;
        }
    }

    /** How much derivatives may grow on the side of 0 where no best value is, as they do if a decay becomes growth. */
    private static final double TAME = 1e5;

    /** The corners of so many ranges are tried. */
    private static final int MOST_CORNERED = 6;

    private final Design design;
    private final BitSet linear;
    private final Probe probe;

    /** For each symbol: the change that alters the curve by the data's size; and that, or its largest value. */
    private final double[] changes;

    private final double[] sizes;

    /** The symbols that are not linear, and lack an end. */
    private final int[] open;

    RangeChoice(Design design, Polisher polisher, Probe probe, Spread spread, double[] point) {
        this.design = design;
        this.probe = probe;
        linear = polisher.linear;
        changes = new double[design.symbols.size()];
        sizes = new double[changes.length];
        double[] sensitivities = polisher.sensitivities(point);
        for (int v = 0; v < point.length; v++) {
            int t = design.symbolOf.get(v);
            double data = linear.get(t) ? spread.squares() : spread.variation();
            double change = Math.sqrt(data / (t < design.shared ? 1 : design.groups.size())) / sensitivities[v];
            // A parameter that the data hardly feel would get a range without end.
            double most = 100 * Math.max(Math.abs(point[v]), 1);
            changes[t] = Math.max(changes[t], change < most ? change : most);
            sizes[t] = Math.max(sizes[t], Math.max(Math.abs(point[v]), changes[t]));
        }
        // With equal ranges, the search need try only one order of terms that are alike.
        for (int[] twins : polisher.twins()) {
            double largest =
                    Arrays.stream(twins).mapToDouble(t -> sizes[t]).max().orElse(0);
            Arrays.stream(twins).forEach(t -> sizes[t] = largest);
        }
        open = IntStream.range(0, sizes.length)
                .filter(t -> !linear.get(t) && !design.symbols.get(t).bounds.isBounded())
                .toArray();
    }

    /** A range for each symbol. */
    List<Bounds> choose(Width width) {
        double[][] ends = new double[sizes.length][2];
        for (int t = 0; t < sizes.length; t++) {
            Bounds given = design.symbols.get(t).bounds;
            double end = Math.abs(given.outerLo > -INF ? given.outerLo : given.outerHi < INF ? given.outerHi : 0);
            double size = Math.max(sizes[t], end);
            double reach = (linear.get(t) ? width.linear : width.usual) * (size > 0 ? size : 1);
            ends[t][0] = given.lower != null ? given.innerLo : linear.get(t) ? -reach : end(t, -reach, width);
            ends[t][1] = given.upper != null ? given.innerHi : linear.get(t) ? reach : end(t, reach, width);
        }
        boolean wild = true;
        for (int pass = 0; pass < 10 && wild; pass++) {
            wild = tameCorners(ends);
        }
        List<Bounds> ranges = new ArrayList<>();
        for (int t = 0; t < sizes.length; t++) {
            Bounds given = design.symbols.get(t).bounds;
            ranges.add(
                    given.isBounded()
                            ? given
                            : new Bounds(
                                    given.lower != null
                                            ? given.lower
                                            : Node.number(round(-ends[t][0]).negate()),
                                    given.upper != null ? given.upper : Node.number(round(ends[t][1]))));
        }
        return ranges;
    }

    /** The same ranges, but those of the linear symbols as the user gave them. */
    List<Bounds> withLinearOpen(List<Bounds> ranges) {
        return IntStream.range(0, sizes.length)
                .mapToObj(t -> linear.get(t) ? design.symbols.get(t).bounds : ranges.get(t))
                .toList();
    }

    /** An end as far out as this, or nearer if the rest would only repeat the fit, or make the formula overflow. */
    private double end(int t, double far, Width width) {
        double sign = Math.signum(far);
        double held = probe.farthest(t, sign);
        if (probe.isAngle(t)) {
            return sign * Math.max(Math.PI, 1.1 * held);
        }
        boolean distinct = width == Width.MODEST && -3 * held > changes[t];
        if (held < 0 && (distinct || isMirrored(t) || probe.growth(Map.of(t, 1e-7 * far)) == INF)) {
            return nearZero(t, sign, distinct);
        }
        double reach = Math.abs(far);
        double tame = held < 0 ? TAME : Probe.EXTREME;
        for (int step = 0; step < 20 && reach > 5 * held && probe.growth(Map.of(t, sign * reach)) > tame; step++) {
            reach /= 2;
        }
        return sign * reach;
    }

    /** Of two symbols that change their signs together, the first keeps its own. */
    private boolean isMirrored(int t) {
        return Arrays.stream(open).anyMatch(other -> other >= t && probe.isMirrored(t, other));
    }

    /** An end at 0, on a side with no best value; or short of that, if asked or if the formula has no value there. */
    private double nearZero(int t, double sign, boolean keepsAway) {
        double held = probe.farthest(t, sign);
        return sign * held * (keepsAway ? 0.1 : probe.growth(Map.of(t, 0.0)) == INF ? 1e-3 : 0);
    }

    /** Pulls in the ends at the first corner where the formula overflows, since no bound can be proved there. */
    private boolean tameCorners(double[][] ends) {
        int count = open.length < 2 ? 0 : Math.min(open.length, MOST_CORNERED);
        for (int corner = 0; count > 0 && corner < 1 << count; corner++) {
            if (probe.growth(corner(ends, open, corner)) > Probe.EXTREME && pullIn(ends, corner, count)) {
                return true;
            }
        }
        return false;
    }

    /** The values just inside a corner, which has a bit for each symbol: 1 for its upper end. */
    private Map<Integer, Double> corner(double[][] ends, int[] symbols, int corner) {
        Map<Integer, Double> values = new HashMap<>();
        for (int i = 0; i < Math.min(symbols.length, MOST_CORNERED); i++) {
            int t = symbols[i];
            values.put(t, 0.9999 * ends[t][corner >> i & 1] + 0.0001 * probe.farthest(t, 1));
        }
        return values;
    }

    /** The sides with no best value go first. False if nothing is left to give. */
    private boolean pullIn(double[][] ends, int corner, int count) {
        for (boolean own : new boolean[] {false, true}) {
            boolean any = false;
            for (int i = 0; i < count; i++) {
                int t = open[i];
                int side = corner >> i & 1;
                double sign = 2 * side - 1;
                double held = probe.farthest(t, sign);
                Bounds given = design.symbols.get(t).bounds;
                if ((side == 0 ? given.lower : given.upper) == null
                        && (own ? held > 0 && sign * ends[t][side] > 5 * held : held < 0 && sign * ends[t][side] > 0)) {
                    ends[t][side] = own ? ends[t][side] / 2 : nearZero(t, sign, false);
                    any = true;
                }
            }
            if (any) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether a linear symbol with no range has a factor that underflows at a corner of the others' ranges, as a peak's
     * does far from the data. Intervals then cannot tell what a huge multiple of it would be.
     */
    boolean hasFadingFactor(List<Bounds> ranges) {
        BitSet unbounded = new BitSet();
        linear.stream().filter(t -> !ranges.get(t).isBounded()).forEach(unbounded::set);
        int[] others =
                IntStream.range(0, sizes.length).filter(t -> !linear.get(t)).toArray();
        double[][] ends = ranges.stream()
                .map(range -> new double[] {range.innerLo, range.innerHi})
                .toArray(double[][]::new);
        return IntStream.range(0, 1 << Math.min(others.length, MOST_CORNERED))
                .anyMatch(corner -> probe.fades(corner(ends, others, corner), unbounded));
    }

    /** Upward, to 0 or to 1, 2 or 5 times a power of ten. */
    private static Rational round(double value) {
        if (value == 0) {
            return Rational.ZERO;
        }
        BigDecimal size = new BigDecimal(Math.min(Math.max(Math.abs(value), 1e-290), 1e290))
                .round(new MathContext(1, value > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR))
                .stripTrailingZeros();
        int digit = size.unscaledValue().intValue();
        int rounded = digit <= 2 || digit == 5 ? digit : value > 0 ? (digit < 5 ? 5 : 10) : digit < 5 ? 2 : 5;
        return Rational.parse((value < 0 ? -rounded : rounded) + "e" + -size.scale());
    }

    /** Whether some value is so far out toward an end that was chosen that the range is no longer wide enough. */
    static boolean areOutgrown(Design design, List<Bounds> ranges, double[] point) {
        for (int v = 0; v < point.length; v++) {
            Bounds given = design.symbols.get(design.symbolOf.get(v)).bounds;
            Bounds range = ranges.get(design.symbolOf.get(v));
            if ((given.upper == null && isNear(point[v], range.outerHi))
                    || (given.lower == null && isNear(-point[v], -range.outerLo))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNear(double value, double upperEnd) {
        return value >= (upperEnd > 0 ? 0.8 : 1.25) * upperEnd;
    }
}
