package dev.dovetail.internal.tape;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;
import static dev.dovetail.internal.interval.Rounding.safelyBelow;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.interval.WaveLoops;
import java.util.Arrays;

/**
 * Finds the {@link Sandwich} of each step that is not linear, from the ranges of its operands. One for each thread.
 *
 * <p>Slopes are chosen in plain doubles. Only the offsets are proved, for the slopes as they stand. Each starts as the
 * level planes through the ends of the step's range, which always hold.
 */
final class Sandwiches {
    private final Evaluator evaluator = new Evaluator();
    private final WaveLoops waves = new WaveLoops();
    private final Lanes[] range = Lanes.atLeast(new Lanes[0], 2, Lanes.WIDTH);
    private final Lanes[] middle = Lanes.atLeast(new Lanes[0], 2, Lanes.WIDTH);
    private final Lanes[] atPoint = Lanes.atLeast(new Lanes[0], 3, Lanes.WIDTH);
    private final Lanes[] overRange = Lanes.atLeast(new Lanes[0], 3, Lanes.WIDTH);
    private final Lanes[] atEnd = Lanes.atLeast(new Lanes[0], 1, Lanes.WIDTH);

    /** Whether the step is a positive power that is defined for no negative operand. */
    static boolean isRoot(Instruction step) {
        return step.op == Op.SQRT || (step.op == Op.POW && step.form == Instruction.Form.IMMEDIATE && step.lo > 0);
    }

    void find(Instruction step, Lanes[] registers, Sandwich out, int n) {
        Lanes a = registers[step.a];
        Lanes b = registers[step.b];
        out.level(registers[step.result], n);
        if (step.form == Instruction.Form.IMMEDIATE) {
            b = range[1];
            Arrays.fill(b.lo, 0, n, step.lo);
            Arrays.fill(b.hi, 0, n, step.hi);
        }
        switch (step.op) {
            case MUL -> product(a, b, out, n);
            case DIV -> quotient(a, b, registers[step.result], out, n);
            case SQR -> square(a, out, n);
            case SQRT -> squareRoot(registers[step.result], out, n);
            case SIN, COS -> wave(a, step.op == Op.COS, registers[step.result], out, n);
            case ABS -> absolute(a, out, n);
            case MIN, MAX -> extreme(a, b, step.op == Op.MAX ? 1 : -1, out, n);
            case CHI -> choice(a, out, n);
            case SIGN, FLOOR, CEIL, ABS_SLOPE, HYPOT_SLOPE -> {}
            default -> {
                if (step.operands() == 1) {
                    curve(step, a, out, n);
                } else {
                    surface(step.shape(), a, b, out, n);
                }
            }
        }
    }

    private static double middle(Lanes x, int i) {
        return 0.5 * x.lo[i] + 0.5 * x.hi[i];
    }

    /** Within one rounding of the distance from {@code centre} to the further end. */
    private static double reach(Lanes x, int i, double centre) {
        return Math.max(x.hi[i] - centre, centre - x.lo[i]);
    }

    /** {@code a b = q a + p b - p q + (a - p)(b - q)}. */
    private static void product(Lanes a, Lanes b, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double p = middle(a, i);
            double q = middle(b, i);
            out.around(i, q, p, -p * q, reach(a, i, p) * reach(b, i, q), Math.abs(p * q));
        }
    }

    /**
     * For any numbers s and q, the quotient {@code w = a/b} is {@code q + s a - s q b + (w - q)(1 - s b)}. The slope
     * {@code s q} is off by a rounding, or by an underflow, and the size allows for that times b.
     */
    private static void quotient(Lanes a, Lanes b, Lanes w, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            if (b.lo[i] > 0 || b.hi[i] < 0) {
                double s = 1 / middle(b, i);
                double q = Math.min(Math.max(s * middle(a, i), w.lo[i]), w.hi[i]);
                double far = Enclosure.magnitude(b.lo[i], b.hi[i]);
                double off = Math.max(Math.abs(1 - s * b.lo[i]), Math.abs(1 - s * b.hi[i]));
                double reach = reach(w, i, q);
                out.around(i, s, -s * q, q, reach * off, Math.abs(q) + (Math.abs(s * q) + TINY) * far + 2 * reach);
            }
        }
    }

    /** Above the tangent, as {@code (a - p)^2 >= 0}; and below its parallel, as {@code (a - p)^2 <= r^2}. */
    private static void square(Lanes a, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double p = middle(a, i);
            double r = reach(a, i, p);
            out.first().set(i, 2 * p, 2 * p);
            out.offset().set(i, safelyBelow(-p * p, p * p, 1), -safelyBelow(p * p - r * r, p * p + r * r, 4));
        }
    }

    /**
     * With u and v the roots of the ends, {@code (sqrt(a) - u)(v - sqrt(a)) >= 0} gives the chord. It holds for any u
     * that is lower and v that is higher. And {@code (sqrt(a) - p)^2 >= 0} gives a tangent, for any positive p.
     */
    private static void squareRoot(Lanes w, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double u = Math.max(w.lo[i], 0);
            double v = w.hi[i];
            if (v > 1e-100 && v < 1e100) {
                double slope = 1 / (u + v);
                double offset = u * v * slope;
                out.first().set(i, slope * (1 - 4 * ULP), slope * (1 + 4 * ULP));
                out.offset().set(i, u == 0 ? 0 : safelyBelow(offset, offset, 4), 0.25 * (u + v) * (1 + 4 * ULP));
            }
        }
    }

    /** As {@link #tangents}, where the second derivative is minus the function. */
    private void wave(Lanes a, boolean cosine, Lanes w, Sandwich out, int n) {
        double[] points = middle[0].lo;
        double[] values = atPoint[0].lo;
        double[] slopes = atPoint[0].hi;
        for (int i = 0; i < n; i++) {
            points[i] = middle(a, i);
        }
        waves.atPoints(points, cosine, values, n);
        waves.atPoints(points, !cosine, slopes, n);
        for (int i = 0; i < n; i++) {
            double p = points[i];
            double r = reach(a, i, p);
            if (Math.abs(p) <= WaveLoops.LIMIT && r < 4) {
                double s = cosine ? -slopes[i] : slopes[i];
                double offset = values[i] - s * p;
                // The tangent is off by the error times 1 + r, and the terms are at most 1, p and 8 in size.
                double doubt = 5 * WaveLoops.ERROR + 8 * ULP * (9 + Math.abs(p));
                offerBelow(out, i, p, s, offset - (0.5 * Math.max(w.hi[i], 0) * r * r + doubt));
                offerAbove(out, i, p, s, offset + (0.5 * Math.max(-w.lo[i], 0) * r * r + doubt));
            }
        }
    }

    /**
     * Above any line through 0 with a slope from -1 to 1; and being convex, below a line that it is below at the ends.
     */
    private static void absolute(Lanes a, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double lo = a.lo[i];
            double hi = a.hi[i];
            double s = lo >= 0 ? 1 : hi <= 0 ? -1 : Math.min(Math.max((hi + lo) / (hi - lo), -1), 1);
            out.first().set(i, s, s);
            out.offset()
                    .set(
                            i,
                            0,
                            lo >= 0 || hi <= 0
                                    ? 0
                                    : -safelyBelow(Math.min(lo + s * lo, s * hi - hi), 2 * (hi - lo), 2));
        }
    }

    /**
     * A maximum is at least any weighted mean of its operands. It exceeds that by the other's weight times the larger
     * one's lead. A minimum, with {@code sign} -1, is the mirror image.
     */
    private static void extreme(Lanes a, Lanes b, double sign, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double leadA = Math.max(sign > 0 ? a.hi[i] - b.lo[i] : b.hi[i] - a.lo[i], 0);
            double leadB = Math.max(sign > 0 ? b.hi[i] - a.lo[i] : a.hi[i] - b.lo[i], 0);
            double share = leadB == 0 ? 1 : leadA == 0 ? 0 : Rounding.share(leadA / (leadA + leadB));
            double lead = Math.max((1 - share) * leadA, share * leadB);
            double excess = leadA == 0 || leadB == 0 ? 0 : -safelyBelow(-lead, lead, 2);
            out.first().set(i, share, share);
            out.second().set(i, 1 - share, 1 - share);
            out.offset().set(i, sign > 0 ? 0 : -excess, sign > 0 ? excess : 0);
        }
    }

    private static void choice(Lanes condition, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            if (condition.hi[i] <= 0 || condition.lo[i] > 0) {
                (condition.lo[i] > 0 ? out.second() : out.first()).set(i, 1, 1);
                out.offset().set(i, 0, 0);
            }
        }
    }

    /**
     * A function of one operand, where it is smooth on the range. A root need only be continuous at 0, and its range
     * is taken from there. Each side has the best of the level line, a tangent and a chord.
     */
    private void curve(Instruction step, Lanes a, Sandwich out, int n) {
        Shape shape = step.shape();
        boolean root = isRoot(step);
        for (int i = 0; i < n; i++) {
            range[0].set(i, root ? Math.max(a.lo[i], 0) : a.lo[i], root ? Math.max(a.hi[i], 0) : a.hi[i]);
        }
        findMiddles(0, n);
        evaluator.evaluate(shape.firstOrder(), middle, n, atPoint);
        evaluator.evaluate(shape.secondOrder(), range, n, overRange);
        for (int i = 0; i < n; i++) {
            boolean fromZero = (root || step.op == Op.CBRT) && range[0].lo[i] == 0;
            if (evaluator.regularity[i] > (fromZero ? Regularity.EDGE : Regularity.SMOOTH)) {
                overRange[1].set(i, -INF, INF);
            }
        }
        tangents(out, n);

        evaluateAt(shape, range[0].lo, atPoint, n);
        evaluateAt(shape, range[0].hi, atEnd, n);
        chords(atPoint[0], atEnd[0], out, n);
    }

    private void findMiddles(int operand, int n) {
        for (int i = 0; i < n; i++) {
            double p = Enclosure.middle(range[operand].lo[i], range[operand].hi[i]);
            middle[operand].set(i, p, p);
        }
    }

    private void evaluateAt(Shape shape, double[] points, Lanes[] value, int n) {
        for (int i = 0; i < n; i++) {
            double p = Math.abs(points[i]) < INF ? points[i] : 0;
            middle[0].set(i, p, p);
        }
        evaluator.evaluate(shape.value(), middle, n, value);
    }

    /** Taylor's theorem: the function is its tangent plus half some second derivative times the distance squared. */
    private void tangents(Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double p = middle[0].lo[i];
            double r = reach(range[0], i, p);
            double s = middle(atPoint[1], i);
            double doubt = reach(atPoint[1], i, s) * r;
            double below = doubt + 0.5 * Math.max(-overRange[1].lo[i], 0) * r * r;
            double above = doubt + 0.5 * Math.max(overRange[1].hi[i], 0) * r * r;
            double size = Enclosure.magnitude(atPoint[0].lo[i], atPoint[0].hi[i]) + Math.abs(s * p) + TINY * r * r;
            offerBelow(out, i, p, s, safelyBelow(atPoint[0].lo[i] - s * p - below, size + below, 7));
            offerAbove(out, i, p, s, -safelyBelow(s * p - atPoint[0].hi[i] - above, size + above, 7));
        }
    }

    /** A concave function is above a line throughout if it is at both ends; a convex one, below. */
    private void chords(Lanes left, Lanes right, Sandwich out, int n) {
        for (int i = 0; i < n; i++) {
            double lo = range[0].lo[i];
            double hi = range[0].hi[i];
            double p = middle(range[0], i);
            double s = (right.lo[i] - left.lo[i]) / (hi - lo);
            double size = Enclosure.magnitude(left.lo[i], left.hi[i])
                    + Enclosure.magnitude(right.lo[i], right.hi[i])
                    + Math.abs(s) * Enclosure.magnitude(lo, hi);
            if (overRange[1].hi[i] <= 0) {
                offerBelow(out, i, p, s, safelyBelow(Math.min(left.lo[i] - s * lo, right.lo[i] - s * hi), size, 2));
            } else if (overRange[1].lo[i] >= 0) {
                offerAbove(out, i, p, s, -safelyBelow(Math.min(s * lo - left.hi[i], s * hi - right.hi[i]), size, 2));
            }
        }
    }

    /** Takes a line that is proved to lie below, if it is higher at p than the one so far. */
    private static void offerBelow(Sandwich out, int i, double p, double slope, double offset) {
        if (slope * p + offset > out.first().lo[i] * p + out.offset().lo[i]) {
            out.first().lo[i] = slope;
            out.offset().lo[i] = offset;
        }
    }

    private static void offerAbove(Sandwich out, int i, double p, double slope, double offset) {
        if (slope * p + offset < out.first().hi[i] * p + out.offset().hi[i]) {
            out.first().hi[i] = slope;
            out.offset().hi[i] = offset;
        }
    }

    /** A function of two operands, by the mean-value theorem, where it has no worse than a kink. */
    private void surface(Shape shape, Lanes a, Lanes b, Sandwich out, int n) {
        range[0].copy(a, 0, 0, n);
        range[1].copy(b, 0, 0, n);
        findMiddles(0, n);
        findMiddles(1, n);
        evaluator.evaluate(shape.value(), middle, n, atPoint);
        evaluator.evaluate(shape.firstOrder(), range, n, overRange);
        for (int i = 0; i < n; i++) {
            double p = middle[0].lo[i];
            double q = middle[1].lo[i];
            double s = middle(overRange[1], i);
            double t = middle(overRange[2], i);
            double value = middle(atPoint[0], i);
            double reach = reach(atPoint[0], i, value)
                    + reach(overRange[1], i, s) * reach(a, i, p)
                    + reach(overRange[2], i, t) * reach(b, i, q);
            if (evaluator.regularity[i] <= Regularity.KINK && 2 * reach < out.offset().hi[i] - out.offset().lo[i]) {
                out.around(i, s, t, value - s * p - t * q, reach, Math.abs(value) + Math.abs(s * p) + Math.abs(t * q));
            }
        }
    }
}
