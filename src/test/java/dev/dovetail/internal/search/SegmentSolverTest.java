package dev.dovetail.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.cut.SegmentJob;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A segment's bound holds for its subfunction plus the exchange function, wherever that bends or jumps. */
class SegmentSolverTest {
    /** Each subfunction is least at z^2/8 for any z. */
    private static final Forest FOREST = Forest.of(Cases.problem(
            "variables z in [-4,4]; a in [-4,4]; b in [-4,4];" + " minimize (a-z/2-1)^2*exp(a/9) + (b-z/2-1)^2*exp(b/9)"
                    + " + z^2*(1+(a-z/2-1)^2)/8 + z^2*(1+(b-z/2-1)^2)/8;"));

    private static final Settings SETTINGS = new Settings(Parts.full(), 0, 0, 0, Map.of());

    /** The bound on the first subfunction, over a range of z, with the function added or taken away. */
    private static double bound(LineExchange function, int sign, double from, double to) {
        Workers workers = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
        try {
            Tree part = FOREST.trees().get(0).part(new int[] {0});
            SegmentJob job = new SegmentJob(
                    part.variables(),
                    Arrays.stream(part.variables())
                            .mapToObj(FOREST.problem()::bounds)
                            .toList(),
                    part.subfunctions(),
                    new SegmentJob.Brief(
                            new int[] {0},
                            List.of(new Segment.End(1, sign, new int[] {0}, function)),
                            List.of(new double[] {from, to, -4, 4, 0}),
                            new double[] {Double.NaN, Double.NaN},
                            1e-6,
                            false));
            return new SegmentSolver(List.of(job), SETTINGS, workers, new Memory(1 << 26))
                    .solve(0)
                    .lower();
        } finally {
            workers.shutdown();
        }
    }

    /** Each piece is taken with both its ends, since an infimum need not be attained. */
    private static double least(LineExchange function, int sign) {
        double[] pieces = function.pieces();
        double least = Double.POSITIVE_INFINITY;
        double from = -4;
        for (int at = 0; at < pieces.length; from = pieces[at], at += 3) {
            double slope = sign * (pieces[at + 2] - pieces[at + 1]) / (pieces[at] - from);
            double z = Math.min(Math.max(-4 * slope, from), pieces[at]);
            least = Math.min(least, z * z / 8 + sign * pieces[at + 1] + slope * (z - from));
        }
        return least;
    }

    private static void assertBounds(double least, double bound, String what) {
        assertTrue(bound <= least + 1e-12 && bound > least - 1e-3, what + ": " + bound + " for " + least);
    }

    @Test
    void aMinimumWhereTwoPiecesMeetIsKept() {
        LineExchange vee =
                new LineExchange.Builder(-4).add(0, 40, 20).add(4, 20, 0).build();
        LineExchange notch = new LineExchange.Builder(-4)
                .add(0, 50, 10)
                .add(2, 10, -10)
                .add(4, -10, 10)
                .build();
        assertBounds(least(vee, 1), bound(vee, 1, -4, 4), "at the end of the range");
        assertBounds(least(notch, 1), bound(notch, 1, -4, 4), "in a notch");
    }

    @Test
    void aMinimumOnEitherSideOfAJumpIsKept() {
        LineExchange falling = new LineExchange.Builder(-4)
                .add(0, 20, 0)
                .add(2, 0, -10)
                .add(4, 30, 20)
                .build();
        LineExchange rising = new LineExchange.Builder(-4)
                .add(0, 20, 40)
                .add(2, 40, 50)
                .add(4, -10, 0)
                .build();
        assertBounds(least(falling, 1), bound(falling, 1, -4, 4), "before a jump up");
        assertBounds(least(rising, 1), bound(rising, 1, -4, 4), "after a jump down");
    }

    @Test
    void randomFunctionsAreBoundedWithEitherSign() {
        int close = 0;
        for (int seed = 0; seed < Budget.TRIALS; seed++) {
            Random random = new Random(seed);
            LineExchange.Builder pieces = new LineExchange.Builder(-4);
            double value = 0;
            int count = 2 << random.nextInt(5);
            for (int k = 1; k <= count; k++) {
                double left = random.nextInt(4) == 0 ? 3 * random.nextGaussian() : value;
                value = 3 * random.nextGaussian();
                pieces.add(-4 + 8.0 * k / count, left, value);
            }
            int sign = seed % 2 == 0 ? 1 : -1;
            double least = least(pieces.build(), sign);
            double bound = bound(pieces.build(), sign, -4, 4);
            assertTrue(bound <= least + 1e-12, "seed " + seed + ": " + bound + " for " + least);
            close += bound > least - 1e-3 ? 1 : 0;
        }
        assertEquals(Budget.TRIALS, close);
    }

    /** The tree's minimizer may lie anywhere in boxes that its own rules have left, though the segment only rises. */
    @Test
    void boxesThatAreNotTheWholeDomainAreNotDiscardedForTheFunctionsSlope() {
        LineExchange steep = new LineExchange.Builder(-4).add(4, -40, 40).build();
        assertBounds(1.0 / 8 + 10, bound(steep, 1, 1, 2), "from 1 to 2");
    }

    /** The same goes for a sieve, which must leave the tree's minimizers, and not just the segment's. */
    @Test
    void aSieveKeepsTheBoxesOnWhichTheSegmentOnlyRises() {
        Workers workers = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
        Context context = new Context(FOREST.trees(), SETTINGS, workers, new Memory(1 << 26), Observer.NONE, false);
        Tree tree = FOREST.trees().get(0);
        WorkList list = context.lister(FOREST, tree).apply(tree.subfunctions().get(0));
        list.addWhole(new double[0], new double[0]);
        LineExchange steep = new LineExchange.Builder(-4).add(4, -4000, 4000).build();
        int[] first = {0};
        SegmentSearch.sieve(
                new Segment(first, tree.part(first), List.of(new Segment.End(1, 1, first, steep))),
                List.of(list),
                new double[] {-4, -1},
                context.segmentTools(workers, list.subject),
                1e6,
                1e-6);
        workers.shutdown();

        boolean held = false;
        for (BoxCursor box = list.cursor(); box.next(); ) {
            held |= box.lo(0) <= 1 && 1 <= box.hi(0) && box.lo(1) <= 1.5 && 1.5 <= box.hi(1);
        }
        assertTrue(held && list.size() > 1);
    }
}
