package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Formulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The rounding margins of the index's lines, in exact arithmetic, at extreme heights, slopes and widths. */
class MarginsTest {
    private static final int TRIALS = 20 * Budget.TRIALS;

    private static final List<double[]> RANGES = List.of(
            new double[] {-0.3, 1.1},
            new double[] {1, 1 + 0x1p-44},
            new double[] {1e15, 1e15 + 77},
            new double[] {0, 1e-318},
            new double[] {1e-300, 1e-25},
            new double[] {-1e-9, 7e22},
            new double[] {-3e249, 1e249},
            new double[] {-Double.MAX_VALUE, Double.MAX_VALUE});

    private static final List<Double> SIZES = List.of(0.0, 1e-320, 1e-300, 1e-17, 1.0, 1.0, 1e16, 1e300, 4e307);

    private final Random random = new Random(Integer.getInteger("dovetail.seed", 0));
    private final Memory memory = new Memory(1 << 24);

    private record Line(double lo, double hi, double left, double right) {
        Rational at(double x) {
            Rational share =
                    Rational.of(x).minus(Rational.of(lo)).over(Rational.of(hi).minus(Rational.of(lo)));
            return Rational.of(left).plus(share.times(Rational.of(right).minus(Rational.of(left))));
        }

        boolean isUnder(Rational value, double x) {
            return left == -INF || right == -INF || at(x).compareTo(value) <= 0;
        }
    }

    private double number(double size) {
        return size * random.nextDouble(-1, 1);
    }

    @Test
    void aPointOfALineIsRoundedDown() {
        for (int trial = 0; trial < 10 * TRIALS; trial++) {
            double[] range = Formulas.pick(random, RANGES);
            double share = Math.scalb(random.nextDouble(), -Formulas.pick(random, List.of(0, 0, 50, 1000)));
            double x = Math.min(
                    Math.max((1 - share) * range[trial % 2] + share * range[1 - trial % 2], range[0]), range[1]);
            double left = number(Formulas.pick(random, SIZES));
            // Every third line is near zero at the point, where only the rise's margin can save it.
            double right = trial % 3 == 0 && share > 1e-3
                    ? left - left / (trial % 2 == 0 ? share : 1 - share)
                    : left + number(Formulas.pick(random, SIZES));
            double bound = Profile.lineAt(left, right, range[0], range[1], x);
            Line line = new Line(range[0], range[1], left, right);
            assertTrue(
                    !Double.isFinite(right)
                            || bound == -INF
                            || Rational.of(bound).compareTo(line.at(x)) <= 0,
                    line + " at " + x);
        }
    }

    /** Nearly collinear lines leave the joined one no room but its margin. */
    @Test
    void whatACellHearsIsUnderEveryLineThatWasPublished() {
        int lines = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] range = Formulas.pick(random, RANGES);
            List<Line> first = new ArrayList<>();
            List<Line> second = new ArrayList<>();
            Profile heard = side(range, first);
            if (trial % 2 == 0) {
                second.add(new Line(range[0], range[1], 0, 0));
            } else {
                Profile own = heard;
                heard = new Profile(memory);
                heard.setToSum(own, side(range, second));
            }
            CellTree reader = new CellTree(range[0], range[1], memory);
            descend(reader);
            Inbox inbox = new Inbox();
            inbox.deliver(heard, reader, false);
            for (int cell = 0; cell < reader.size(); cell += cell == 0 ? 2 : 1) {
                Line line = new Line(reader.lo(cell), reader.hi(cell), inbox.left(cell), inbox.right(cell));
                check(line, inbox.constant(cell), first, second);
                lines += line.left != line.right ? 1 : 0;
            }
        }
        assertTrue(lines > TRIALS / 2, lines + " lines had a slope");
    }

    private static void check(Line heard, double constant, List<Line> first, List<Line> second) {
        for (Line a : first) {
            for (Line b : second) {
                double from = Math.max(Math.max(a.lo, b.lo), heard.lo);
                double to = Math.min(Math.min(a.hi, b.hi), heard.hi);
                for (double x : from < to ? new double[] {from, to} : new double[0]) {
                    Rational truth = a.at(x).plus(b.at(x));
                    boolean under = constant == -INF || Rational.of(constant).compareTo(truth) <= 0;
                    assertTrue(
                            under && heard.isUnder(truth, x), () -> heard + " is above " + a + " + " + b + " at " + x);
                }
            }
        }
    }

    private int descend(CellTree cells) {
        int cell = CellTree.ROOT;
        for (int depth = random.nextInt(4);
                depth > 0 && Bisection.isDivisible(cells.lo(cell), cells.hi(cell));
                depth--) {
            cell = cells.divide(cell) + random.nextInt(2);
        }
        return cell;
    }

    /** Pieces of one line across the range, each a little off it or not at all. */
    private Profile side(double[] range, List<Line> published) {
        CellTree cells = new CellTree(range[0], range[1], memory);
        int[] held = IntStream.range(0, 5).map(k -> descend(cells)).toArray();
        double left = number(Formulas.pick(random, SIZES));
        Line whole = new Line(
                range[0], range[1], left, random.nextBoolean() ? -left : left + number(Formulas.pick(random, SIZES)));
        double noise =
                Formulas.pick(random, List.of(0.0, 0.0, 1e-15, 1e-3, 1.0)) * Math.abs(whole.right - whole.left) / 4;
        Outbox outbox = new Outbox();
        outbox.open(cells, false);
        for (int cell : held) {
            Line line = new Line(
                    cells.lo(cell),
                    cells.hi(cell),
                    whole.at(cells.lo(cell)).down() + number(noise),
                    whole.at(cells.hi(cell)).down() + number(noise));
            outbox.publish(cell, Math.min(line.left, line.right), line.left, line.right, 0, 0);
            published.add(line);
        }
        Profile profile = new Profile(memory);
        outbox.collect(cells, profile);
        return profile;
    }
}
