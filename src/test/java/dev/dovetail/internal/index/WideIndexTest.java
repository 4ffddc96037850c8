package dev.dovetail.internal.index;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Formulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a tile hears never exceeds what any partners published, in exact arithmetic, at any height and width. */
class WideIndexTest {
    private static final int TRIALS = 4 * Budget.TRIALS;
    private static final List<double[]> RANGES = List.of(
            new double[] {-0.3, 1.1},
            new double[] {-0.3, 1.1},
            new double[] {1, 1 + 0x1p-44},
            new double[] {1e15, 1e15 + 77},
            new double[] {1e-300, 1e-25},
            new double[] {-1e-9, 7e22},
            new double[] {-3e249, 1e249});
    private static final List<Double> SIZES = List.of(0.0, 1e-320, 1e-17, 1.0, 1.0, 1.0, 1e16, 1e306);

    private final Random random = new Random(Integer.getInteger("dovetail.seed", 0));
    private final Memory memory = new Memory(1 << 26);
    private double[] range;
    private int width;

    /** A multilinear function on a tile, with one derivative for all its variables. */
    private record Sheet(double[] ends, double[] corners, double slope) {
        Rational at(double[] point) {
            Rational[] values = Arrays.stream(corners).mapToObj(Rational::of).toArray(Rational[]::new);
            for (int d = point.length - 1; d >= 0; d--) {
                for (int c = 0; c < 1 << d; c++) {
                    values[c] = values[c].plus(share(ends, d, point).times(values[c + (1 << d)].minus(values[c])));
                }
            }
            return values[0];
        }
    }

    private static Rational share(double[] ends, int d, double[] point) {
        Rational lo = Rational.of(ends[2 * d]);
        return Rational.of(point[d]).minus(lo).over(Rational.of(ends[2 * d + 1]).minus(lo));
    }

    private static double[] corner(double[] ends, int number) {
        return IntStream.range(0, ends.length / 2)
                .mapToDouble(d -> ends[2 * d + (number >> d & 1)])
                .toArray();
    }

    private double number(double size) {
        return size * random.nextDouble(-1, 1);
    }

    private Tiles tiles(int count) {
        CellTree[] tries = new CellTree[width];
        Arrays.setAll(tries, d -> new CellTree(range[2 * d], range[2 * d + 1], memory));
        Tiles tiles = new Tiles();
        tiles.open(count);
        for (int k = 0; k < count; k++) {
            int[] cells = new int[width];
            for (int d = 0; d < width; d++) {
                for (int depth = random.nextInt(3); depth > 0; depth--) {
                    cells[d] = tries[d].divide(cells[d]) + random.nextInt(2);
                }
            }
            tiles.number(cells[0], cells[width / 2], cells[width - 1]);
        }
        tiles.close(tries);
        return tiles;
    }

    private double[] ends(Tiles tiles, int tile) {
        return Arrays.copyOfRange(tiles.ends, tiles.start(tile), tiles.start(tile + 1));
    }

    /** Pieces of one plane, each a little off it or not at all, so that often only a margin keeps a bound true. */
    private Mosaic side(List<Sheet> published) {
        double[] corners = {number(Formulas.pick(random, SIZES)), 0, 0, 0, 0, 0, 0, 0};
        double size = Formulas.pick(random, SIZES);
        for (int d = 0; d < width; d++) {
            double rise = number(size);
            for (int c = 0; c < 1 << d; c++) {
                corners[c + (1 << d)] = corners[c] + rise;
            }
        }
        Sheet whole = new Sheet(range, corners, 0);
        double noise = Formulas.pick(random, List.of(0.0, 0.0, 1e-15, 1e-3, 0.3)) * size;
        Tiles tiles = tiles(5);
        WideOutbox outbox = new WideOutbox(width);
        outbox.open(tiles, random.nextBoolean());
        for (int tile = 0; tile < tiles.size(); tile++) {
            double[] ends = ends(tiles, tile);
            double[] own = new double[1 << width];
            Arrays.setAll(own, c -> whole.at(corner(ends, c)).down() + number(noise));
            Sheet sheet = new Sheet(ends, own, number(1));
            outbox.publish(tile, Arrays.stream(own).min().orElseThrow(), own);
            for (int d = 0; d < width; d++) {
                outbox.publishSlopes(tile, d, sheet.slope, sheet.slope);
            }
            published.add(sheet);
        }
        Mosaic mosaic = new Mosaic(range, memory, new Stop(INF));
        outbox.collect(mosaic);
        return mosaic;
    }

    @Test
    void whatATileHearsIsUnderTheSumOfAnyTwoPartners() {
        int planes = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            width = 1 + trial % Tiles.WIDEST;
            range = Stream.generate(() -> Formulas.pick(random, RANGES))
                    .limit(width)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            List<Sheet> first = new ArrayList<>();
            List<Sheet> second = new ArrayList<>();
            Mosaic heard = side(first);
            if (trial % 2 == 0) {
                second.add(new Sheet(range, new double[1 << width], 0));
            } else {
                Mosaic own = heard;
                heard = own.blank();
                heard.setToSum(own, side(second));
            }
            Tiles readers = tiles(3);
            WideInbox inbox = new WideInbox(width);
            inbox.deliver(heard, readers);
            for (int tile = 0; tile < readers.size(); tile++) {
                boolean partnered = false;
                for (Sheet a : first) {
                    for (Sheet b : second) {
                        partnered |= check(a, b, inbox, tile, ends(readers, tile));
                    }
                }
                assertEquals(partnered, inbox.constant(tile) < INF);
                planes += partnered && inbox.rise(tile, 0) != 0 ? 1 : 0;
            }
        }
        assertTrue(planes > TRIALS / 2, planes + " planes had a slope");
    }

    /** A multilinear function is least at a corner. False if the three tiles have nothing in common. */
    private boolean check(Sheet a, Sheet b, WideInbox inbox, int tile, double[] ends) {
        double[] common = new double[2 * width];
        for (int d = 0; d < width; d++) {
            common[2 * d] = Math.max(Math.max(a.ends[2 * d], b.ends[2 * d]), ends[2 * d]);
            common[2 * d + 1] = Math.min(Math.min(a.ends[2 * d + 1], b.ends[2 * d + 1]), ends[2 * d + 1]);
            if (!(common[2 * d] < common[2 * d + 1])) {
                return false;
            }
        }
        Rational slope = Rational.of(a.slope).plus(Rational.of(b.slope));
        for (int c = 0; c < 1 << width; c++) {
            double[] point = corner(common, c);
            Rational truth = a.at(point).plus(b.at(point));
            Rational plane = Rational.of(inbox.base(tile));
            for (int d = 0; d < width; d++) {
                plane = plane.plus(share(ends, d, point).times(Rational.of(inbox.rise(tile, d))));
                assertTrue(Rational.of(inbox.slopeLo(tile, d)).compareTo(slope) <= 0);
                assertTrue(Rational.of(inbox.slopeHi(tile, d)).compareTo(slope) >= 0);
            }
            assertTrue(Rational.of(inbox.constant(tile)).compareTo(truth) <= 0 && plane.compareTo(truth) <= 0);
        }
        return true;
    }

    @Test
    void theTwoEndsOfATieHearExactlyOppositeFunctions() {
        width = 1;
        for (int trial = 0; trial < TRIALS / 4; trial++) {
            range = Formulas.pick(random, RANGES);
            Profile a = side(new ArrayList<>()).along(0);
            Profile b = side(new ArrayList<>()).along(0);
            Profile plus = new Profile(memory);
            Profile minus = new Profile(memory);
            plus.setToHalfDifference(a, b);
            minus.setToHalfDifference(b, a);
            assertEquals(plus.size(), minus.size());
            for (int piece = 0; piece < plus.size(); piece++) {
                assertEquals(plus.end(piece), minus.end(piece));
                assertTrue(
                        plus.constant(piece) == INF
                                ? minus.constant(piece) == INF
                                : plus.left(piece) + minus.left(piece) <= 0
                                        && plus.right(piece) + minus.right(piece) <= 0);
            }
        }
    }

    /** The other side of a cut has slopes of its own, so no box may go for being monotone in a cut's variable. */
    @Test
    void aCutSaysItsFunctionAndNothingOfSlopes() {
        double[] range = {0, 4, 0, 1};
        TileExchange exchange = TileExchange.exactly(range, new double[] {0, -1, 9, 9, 9, 7, -1, 1, 2, 3, 4});
        for (int sign : new int[] {-1, 1}) {
            Mosaic mosaic = new Mosaic(range, new Memory(1 << 20), new Stop(INF));
            exchange.publish(sign, mosaic);
            assertEquals(sign > 0 ? 1 : -9, mosaic.least());
            for (int patch = 0; patch < 2; patch++) {
                assertEquals(sign * (patch == 0 ? 7 : 4), mosaic.patches.corner(patch, 3));
                for (int d = 0; d < 2; d++) {
                    assertEquals(-INF, mosaic.patches.slopeLo(patch, d));
                    assertEquals(INF, mosaic.patches.slopeHi(patch, d));
                }
            }
        }
    }
}
