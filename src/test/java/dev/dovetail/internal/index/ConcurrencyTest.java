package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.upper.Incumbent;
import dev.dovetail.testing.Budget;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What workers share, under Lincheck's model checker, which tries the interleavings and also checks for locks. */
class ConcurrencyTest {
    private static void check(Class<?> subject) {
        new ModelCheckingOptions()
                .iterations(Math.max(1, Budget.TRIALS / 40))
                .invocationTimeout$lincheck(1000L * Budget.HANG_SECONDS)
                .invocationsPerIteration(300)
                .threads(3)
                .actorsPerThread(2)
                .actorsBefore(0)
                .actorsAfter(2)
                .checkObstructionFreedom(true)
                .check(subject);
    }

    @Test
    void theUpperBoundIsLinearizable() {
        check(Bound.class);
    }

    @Test
    void racingInsertionsAgreeOnOneCell() {
        check(Cells.class);
    }

    @Test
    @Tag("large")
    void noPublishedMinimumIsLost() {
        check(Minima.class);
    }

    @Test
    void racingInsertionsAgreeOnOneTile() {
        check(TileSet.class);
    }

    @Test
    void noMinimumOnAWideJointIsLost() {
        check(WideMinima.class);
    }

    /** The tiles, in a table so small that they collide. Equal ones must get one number, and different ones two. */
    public static class TileSet {
        private final Tiles tiles = new Tiles();
        private final AtomicIntegerArray numbers = new AtomicIntegerArray(9);
        private final AtomicIntegerArray keys = new AtomicIntegerArray(16);

        public TileSet() {
            tiles.open(8);
        }

        @Operation
        public boolean number(@Param(gen = IntGen.class, conf = "0:8") int key) {
            int number = tiles.number(key / 3, key % 3, key % 3);
            return (numbers.compareAndSet(key, 0, number + 1) || numbers.get(key) == number + 1)
                    && (keys.compareAndSet(number, 0, key + 1) || keys.get(number) == key + 1);
        }
    }

    /** The atomic minima of one tile. */
    public static class WideMinima {
        private final Memory memory = new Memory(1 << 20);
        private final WideOutbox outbox = new WideOutbox(2);
        private final AtomicIntegerArray published = new AtomicIntegerArray(10);

        public WideMinima() {
            Tiles tiles = new Tiles();
            tiles.open(1);
            tiles.number(CellTree.ROOT, CellTree.ROOT, CellTree.ROOT);
            tiles.close(new CellTree[] {new CellTree(0, 1, memory), new CellTree(0, 1, memory)});
            outbox.open(tiles, true);
        }

        @Operation
        public void publish(@Param(gen = IntGen.class, conf = "1:9") int value) {
            outbox.publish(0, value, new double[] {value, value, value, value + 8});
            published.set(value, 1);
        }

        @Validate
        public void holdsTheLeast() {
            double least = INF;
            for (int value = 9; value > 0; value--) {
                least = published.get(value) == 1 ? value : least;
            }
            Mosaic mosaic = new Mosaic(new double[] {0, 1, 0, 1}, memory, new Stop(INF));
            outbox.collect(mosaic);
            assertEquals(least, mosaic.least());
            assertEquals(least + 8, least < INF ? mosaic.patches.corner(0, 3) : INF);
        }
    }

    /** The upper bound, with its point. */
    public static class Bound {
        private final Incumbent incumbent = new Incumbent();

        @Operation
        public void offer(
                @Param(gen = IntGen.class, conf = "1:3") int value, @Param(gen = IntGen.class, conf = "1:3") int x) {
            incumbent.offer(value, new double[] {x});
        }

        @Operation
        public double best() {
            Incumbent.Witness best = incumbent.witness();
            return best == null ? -1 : 10 * best.value() + best.point()[0];
        }
    }

    /** The trie. Cell numbers depend on timing, so each operation checks them and returns the cell's ends. */
    public static class Cells {
        private final CellTree cells = new CellTree(0, 8, new Memory(1 << 20));
        private final AtomicIntegerArray seen = new AtomicIntegerArray(8);

        @Operation
        public double locate(@Param(gen = IntGen.class, conf = "0:4") int k) {
            int cell = cells.locate(k, k + 1, true);
            boolean agreed = seen.compareAndSet(k, 0, cell) || seen.get(k) == cell;
            return agreed ? 10 * cells.lo(cell) + cells.hi(cell) : -1;
        }
    }

    /** The atomic minima. They are read only after all workers have finished, as here. */
    public static class Minima {
        private final Memory memory = new Memory(1 << 20);
        private final CellTree cells = new CellTree(0, 1, memory);
        private final Outbox outbox = new Outbox();
        private final AtomicIntegerArray published = new AtomicIntegerArray(10);

        public Minima() {
            outbox.open(cells, true);
        }

        @Operation
        public void publish(@Param(gen = IntGen.class, conf = "1:9") int value) {
            outbox.publish(CellTree.ROOT, value, value, value, value, -value);
            published.set(value, 1);
        }

        @Validate
        public void holdsTheLeast() {
            double least = INF;
            for (int value = 9; value > 0; value--) {
                least = published.get(value) == 1 ? value : least;
            }
            Profile profile = new Profile(memory);
            outbox.collect(cells, profile);
            assertEquals(least, profile.constant(0));
            assertEquals(Math.min(least, Float.MAX_VALUE), profile.slopeLo(0), 1e-6 * Math.min(least, 1e39));
            assertEquals(-profile.slopeLo(0), profile.slopeHi(0));
        }
    }
}
