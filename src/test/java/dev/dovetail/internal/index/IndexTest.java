package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.parallel.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the index tells a cell never exceeds what any partner published, in exact arithmetic. */
class IndexTest {
    private final Memory memory = new Memory(1 << 24);

    private record Published(double lo, double hi, double constant, double left, double right, double slope) {
        Rational at(double x) {
            return line(left, right, lo, hi, x).compareTo(Rational.of(constant)) > 0
                    ? line(left, right, lo, hi, x)
                    : Rational.of(constant);
        }
    }

    private static Rational line(double left, double right, double lo, double hi, double x) {
        Rational share =
                Rational.of(x).minus(Rational.of(lo)).over(Rational.of(hi).minus(Rational.of(lo)));
        return Rational.of(left).plus(share.times(Rational.of(right).minus(Rational.of(left))));
    }

    private static int randomCell(Random random, CellTree cells) {
        int cell = CellTree.ROOT;
        for (int depth = random.nextInt(1, 6); depth > 0; depth--) {
            cell = cells.divide(cell) + random.nextInt(2);
        }
        return cell;
    }

    private Profile side(Random random, List<Published> boxes) {
        CellTree cells = new CellTree(-0.3, 1.1, memory);
        int[] held = IntStream.range(0, 12).map(k -> randomCell(random, cells)).toArray();
        Outbox outbox = new Outbox();
        outbox.open(cells, random.nextBoolean());
        for (int cell : held) {
            double left = 1000 + random.nextGaussian();
            double right = left + random.nextGaussian();
            Published box = new Published(
                    cells.lo(cell),
                    cells.hi(cell),
                    Math.min(left, right) + random.nextGaussian() / 4,
                    left,
                    right,
                    random.nextGaussian());
            outbox.publish(cell, box.constant, box.left, box.right, box.slope, box.slope);
            boxes.add(box);
        }
        Profile profile = new Profile(memory);
        outbox.collect(cells, profile);
        return profile;
    }

    @Test
    void theSumOfTwoSidesIsBoundedOnEveryCell() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            List<Published> first = new ArrayList<>();
            List<Published> second = new ArrayList<>();
            Profile sum = new Profile(memory);
            sum.setToSum(side(random, first), side(random, second));
            CellTree reader = new CellTree(-0.3, 1.1, memory);
            int cell = randomCell(random, reader);
            randomCell(random, reader);
            Inbox inbox = new Inbox();
            inbox.deliver(sum, reader, false);
            boolean partnered = false;
            for (Published a : first) {
                for (Published b : second) {
                    partnered |= check(a, b, inbox, cell, reader.lo(cell), reader.hi(cell));
                }
            }
            assertEquals(partnered, inbox.constant(cell) < INF);
        }
    }

    private static boolean check(Published a, Published b, Inbox inbox, int cell, double lo, double hi) {
        double from = Math.max(Math.max(a.lo, b.lo), lo);
        double to = Math.min(Math.min(a.hi, b.hi), hi);
        for (double x : from < to ? new double[] {from, (from + to) / 2, to} : new double[0]) {
            Rational truth = a.at(x).plus(b.at(x));
            assertTrue(Rational.of(inbox.constant(cell)).compareTo(truth) <= 0);
            assertTrue(line(inbox.left(cell), inbox.right(cell), lo, hi, x).compareTo(truth) <= 0);
            assertTrue(inbox.slopeLo(cell) <= a.slope + b.slope && a.slope + b.slope <= inbox.slopeHi(cell));
        }
        return from < to;
    }

    @Test
    void cellsThatOnlyTouchArePartnersOnlyInThePaper() {
        CellTree cells = new CellTree(0, 2, memory);
        int lower = cells.divide(CellTree.ROOT);
        Outbox outbox = new Outbox();
        outbox.open(cells, false);
        outbox.publish(lower, 5, 5, 5, 0, 0);
        Profile profile = new Profile(memory);
        outbox.collect(cells, profile);
        Inbox inbox = new Inbox();
        inbox.deliver(profile, cells, false);
        assertEquals(INF, inbox.constant(lower + 1));
        inbox.deliver(profile, cells, true);
        assertEquals(5, inbox.constant(lower + 1));
    }

    @Test
    void aCutPointBelongsToTheCellBelow() {
        CellTree cells = new CellTree(0, 2, memory);
        assertEquals(CellTree.ROOT, cells.descend(CellTree.ROOT, 1, 1.1));
        assertEquals(1, cells.hi(cells.descend(CellTree.ROOT, 1, 1)));
        assertEquals(1, cells.lo(cells.locate(1, 1.1, true)));
    }

    @Test
    void everyDivisibleIntervalIsCutStrictlyInside() {
        double[] sizes = {
            0,
            Double.MIN_VALUE,
            2 * Double.MIN_VALUE,
            1e-300,
            1e-19,
            0.4,
            1,
            Math.nextUp(Math.nextUp(1.0)),
            7e4,
            1e300,
            Double.MAX_VALUE,
            INF
        };
        double[] ends =
                Arrays.stream(sizes).flatMap(x -> DoubleStream.of(x, -x)).toArray();
        for (double lo : ends) {
            for (double hi : ends) {
                double cut = Bisection.point(lo, hi);
                assertTrue(!Bisection.isDivisible(lo, hi) || (lo < cut && cut < hi), lo + " to " + hi + " at " + cut);
            }
        }
    }
}
