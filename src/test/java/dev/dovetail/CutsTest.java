package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.index.TileExchange;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.cut.Cuts;
import dev.dovetail.internal.search.state.BoxCursor;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cuts, with good exchange functions and with bad ones, change the cost of an answer and never its truth. */
class CutsTest {
    static final double[] SIZES = {0, 1e-7, 0.01, 1, 1, 100, 1e300};
    private static final int TRIALS = Budget.TRIALS / 3;
    private static final Path SAVED = Path.of("src", "test", "resources", "checkpoints");
    private static final Model CHAIN = Model.parse(Cases.varied(70));
    private static Result uncut;

    @TempDir
    Path folder;

    @BeforeAll
    static void solveUncut() {
        uncut = withoutCuts(CHAIN, Options.defaults());
    }

    static Result withoutCuts(Model model, Options options) {
        System.setProperty("dovetail.without", "cuts");
        try {
            return Solver.solve(model, options);
        } finally {
            System.clearProperty("dovetail.without");
        }
    }

    /** Sets a search up, lets a test cut it, and runs it to its end. */
    static Search run(Model model, double width, Consumer<Search> prepare, Observer observer) {
        return run(model, width, new Stop(Budget.HANG_SECONDS), prepare, observer);
    }

    /** The same, but stops after so many boxes, in the middle of a round. */
    static Search runFor(Model model, long most, Consumer<Search> prepare) {
        Stop stop = new Stop(Budget.HANG_SECONDS);
        AtomicLong used = new AtomicLong();
        return run(model, 0, stop, prepare, new Observer() {
            @Override
            public void endBatch(long start, int boxes) {
                if (used.addAndGet(boxes) > most) {
                    stop.request(Stop.Reason.CANCELLED);
                }
            }
        });
    }

    static Search run(Model model, double width, Stop stop, Consumer<Search> prepare, Observer observer) {
        Workers workers = new Workers(2, null, stop);
        Search search = new Search(
                Forest.of(model.problem),
                new Settings(Parts.full(), 1e-6, 1e-6, width, Map.of()),
                workers,
                new Memory(1 << 28),
                observer,
                false);
        prepare.accept(search);
        try {
            CompletableFuture.supplyAsync(search::run, workers::start).join();
        } finally {
            workers.shutdown();
        }
        return search;
    }

    /** Jumps, slopes and sizes of any kind, and now and then no number at all. */
    private static void draw(LineExchange.Builder pieces, double lo, double hi, double size, Random random) {
        if (random.nextInt(5) < 2 && hi - lo > 1e-3) {
            draw(pieces, lo, Bisection.point(lo, hi), size, random);
            draw(pieces, Bisection.point(lo, hi), hi, size, random);
        } else {
            pieces.add(
                    hi,
                    size * random.nextGaussian(),
                    random.nextInt(50) == 0 ? Double.NaN : size * random.nextGaussian());
        }
    }

    private static void draw(DoubleStream.Builder plan, int width, int depth, double size, Random random) {
        if (random.nextInt(5) < 2 && depth < 8) {
            plan.add(random.nextInt(width));
            draw(plan, width, depth + 1, size, random);
            draw(plan, width, depth + 1, size, random);
        } else {
            plan.add(TileExchange.LEAF);
            random.doubles(1 << width, -1, 1)
                    .map(value -> TileExchange.moderate(size * value))
                    .forEach(plan);
        }
    }

    private static Exchange randomExchange(List<Bounds> ranges, double size, Random random) {
        if (ranges.size() == 1) {
            LineExchange.Builder pieces = new LineExchange.Builder(ranges.get(0).outerLo);
            draw(pieces, ranges.get(0).outerLo, ranges.get(0).outerHi, size, random);
            return pieces.build();
        }
        DoubleStream.Builder plan = DoubleStream.builder();
        draw(plan, ranges.size(), 0, size, random);
        return TileExchange.exactly(
                ranges.stream()
                        .flatMapToDouble(range -> DoubleStream.of(range.outerLo, range.outerHi))
                        .toArray(),
                plan.build().toArray());
    }

    /** Each function has one of the sizes. Returns the number of cuts. */
    static int cutAtRandom(Search search, Random random, double... sizes) {
        int count = 0;
        for (TreeSearch tree : search.trees) {
            Opening opening = Opening.of(tree.tree);
            Map<Integer, List<Integer>> joints = new TreeMap<>();
            for (int s = 1; opening != null && s < tree.lists.size(); s += 1 + random.nextInt(3)) {
                joints.put(s, opening.tree().subfunctions().get(s).joint(0));
            }
            for (int k = 0; opening != null && k < opening.seams().length; k++) {
                joints.put(Cuts.seam(k), List.of(opening.seams()[k]));
            }
            Map<Integer, Exchange> exchanges = new HashMap<>();
            joints.forEach((cut, joint) -> exchanges.put(
                    cut,
                    randomExchange(
                            joint.stream()
                                    .map(position -> search.forest
                                            .problem()
                                            .bounds(opening.tree().variables()[position]))
                                    .toList(),
                            sizes[random.nextInt(sizes.length)],
                            random)));
            if (!exchanges.isEmpty()) {
                tree.restoreCuts(new Cuts(opening, exchanges), Map.of());
            }
            count += exchanges.size();
        }
        return count;
    }

    @Test
    void badExchangeFunctionsAgreeWithTheUncutSearch() {
        int solved = 0;
        int closed = 0;
        AtomicInteger cuts = new AtomicInteger();
        for (int seed = 0; seed < TRIALS; seed++) {
            Random random = new Random(seed);
            Model model = RandomModelsTest.tree(random, 5, 6);
            Search whole = runFor(model, 20_000, search -> {});
            Certificate plain = whole.certificate();
            boolean easy = whole.settings.isMetBy(plain.lower(), plain.upper());
            Search cut = runFor(
                    model, easy ? 200_000 : 20_000, search -> cuts.addAndGet(cutAtRandom(search, random, SIZES)));
            Certificate found = cut.certificate();
            assertTrue(found.lower() <= plain.upper() && plain.lower() <= found.upper(), "seed " + seed);
            solved += easy ? 1 : 0;
            closed += cut.settings.isMetBy(found.lower(), found.upper()) ? 1 : 0;
        }
        assertTrue(
                cuts.get() > TRIALS && closed > solved * 2 / 3,
                cuts + " cuts; " + closed + " closed, and uncut " + solved);
    }

    static boolean holds(Search search, double[] point, double slack) {
        for (TreeSearch tree : search.trees) {
            for (WorkList list : tree.lists) {
                boolean held = false;
                for (BoxCursor box = list.cursor(); !held && box.next(); ) {
                    held = true;
                    for (int j = 0; j < list.positions.length; j++) {
                        double x = point[tree.tree.variables()[list.positions[j]]];
                        held &= box.lo(j) - slack <= x && x <= box.hi(j) + slack;
                    }
                }
                if (!held) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Both signs are minimizers. The function makes one better on one side of the cut and worse on the other, by less
     * than the gap, so a segment that kept only its own minimizers would lose one.
     */
    @Test
    void aSieveKeepsWhatIsWithinTheWholeGap() {
        Model model = Model.parse("variables x[5] in [-2,2]; minimize sum(i=1:4, (x(i)^2-1)^2 +"
                + " (x(i)-x(i+1))^2 + 1000 + cos(x(i)-x(i+1))/100);");
        Search search = run(
                model,
                1e-4,
                one -> {
                    TreeSearch tree = one.trees.get(0);
                    Exchange step = new LineExchange.Builder(-2)
                            .add(0, 0, 0)
                            .add(2, 1e-5, 1e-5)
                            .build();
                    tree.restoreCuts(new Cuts(Opening.of(tree.tree), Map.of(1, step)), Map.of());
                },
                Observer.NONE);
        assertTrue(
                holds(search, new double[] {1, 1, 1, 1, 1}, 0) && holds(search, new double[] {-1, -1, -1, -1, -1}, 0));
        assertFalse(holds(search, new double[5], 0.5));
    }

    /**
     * Each segment is lowest at a bound, and the tree in the middle, where each side alone is monotone in the cut's
     * variable.
     */
    @Test
    void noBoxGoesForBeingMonotoneAtACut() {
        Model model = Model.parse("variables a in [-1,1]; z in [-1,1]; b in [-1,1]; minimize (a-z)^2+5*z*exp(a/9)"
                + " + (b-z)^2-5*z*exp(b/9)+z^2*exp(b/99)+cos(7*z*a)/3;");
        Certificate plain = run(model, 0, search -> {}, Observer.NONE).certificate();
        Certificate cut = run(
                        model,
                        0,
                        search -> {
                            TreeSearch tree = search.trees.get(0);
                            tree.restoreCuts(
                                    new Cuts(
                                            Opening.of(tree.tree),
                                            Map.of(
                                                    1,
                                                    new LineExchange.Builder(-1)
                                                            .add(1, 0, 0)
                                                            .build())),
                                    Map.of());
                        },
                        Observer.NONE)
                .certificate();
        assertTrue(cut.lower() <= plain.upper() && cut.gap() < 1e-5);
    }

    private static long mostLiveBoxes(Model model, Search[] ended) {
        AtomicLong most = new AtomicLong();
        ended[0] = run(model, 0, search -> {}, new Observer() {
            @Override
            public void afterRound(Search search, Certificate whole) {
                most.accumulateAndGet(search.liveBoxes(), Math::max);
            }
        });
        return most.get();
    }

    /** Its rivals run from end to end, so an exchange function that is rough in any of their valleys is healed. */
    @Test
    void aHardChainIsCutBeforeItsListsGrowAndEqualLinksKeepTheirCuts() {
        Search[] ended = new Search[1];
        assertEquals(301, mostLiveBoxes(Model.parse(Cases.eggholder(302)), ended));
        Certificate found = ended[0].certificate();
        assertTrue(ended[0].settings.isMetBy(found.lower(), found.upper()));
        assertTrue(ended[0].trees.get(0).cuts().cuts().segments().size() >= 22);
    }

    /**
     * The minimizer lies on a kink in most links. Segments that have to find it by bisection take several times the
     * boxes.
     */
    @Test
    @Tag("large")
    void aKinkedChainIsGivenAPointOnItsKinks() {
        Model model =
                Model.parse("variables x[400] in [-10,10]; minimize sum(i=1:399, (2+cos(i))*sin(2*x(i)+3*sin(i^2))"
                        + " + 1.5*abs(sin(x(i+1)-x(i)+sin(2*i))) + 0.3*cos(x(i)*x(i+1)/9) + x(i)^2/50);");
        Certificate found = runFor(model, 4_500_000, search -> {}).certificate();
        assertTrue(found.gap() < 1e-6 * Math.abs(found.upper()), "gap " + found.gap());
    }

    /** It takes 85 links to cross the range, so a band of the forecast could not see what its edge leads to. */
    @Test
    @Tag("large")
    void aLongRampKeepsItsCuts() {
        Model model = Model.parse(
                Cases.eggholder(300) + " constraints for i=1:299; x(i+1) - x(i) <= 12; x(i) - x(i+1) <= 12; end end");
        Search search = run(model, 0, one -> {}, Observer.NONE);
        assertTrue(search.settings.isMetBy(
                search.certificate().lower(), search.certificate().upper()));
        assertTrue(search.trees.get(0).cuts().cuts().segments().size() >= 16);
    }

    /** The uncut search would not finish in this memory. */
    @Test
    @Tag("large")
    void withNoRoomForBandsAChainIsStillCut() {
        Result result = Solver.solve(
                Model.parse(Cases.eggholder(302)),
                Options.defaults().withThreads(1).withMaxMemory(6L << 20));
        assertEquals(Status.OPTIMAL, result.status());
    }

    @Test
    void anEasyChainIsNotCut() {
        Search[] ended = new Search[1];
        Model model =
                Model.parse("variables x[300] in [-2,2]; minimize sum(i=1:299, (x(i)-cos(i))^2 + sin(x(i)-x(i+1))/3);");
        assertTrue(mostLiveBoxes(model, ended) > 299);
        assertNull(ended[0].trees.get(0).cuts());
    }

    @Test
    void aLongChainIsCutAndGivesOneAnswerAtAnyThreadCount() {
        Result one = Solver.solve(CHAIN, Options.defaults().withThreads(1));
        Result many = Solver.solve(CHAIN, Options.defaults().withThreads(8));
        assertEquals(Status.OPTIMAL, one.status());
        assertTrue(one.lower() <= uncut.upper() && uncut.lower() <= one.upper());
        assertNotEquals(uncut.statistics().boxes(), one.statistics().boxes());
        assertEquals(
                List.of(one.lower(), one.upper(), one.statistics().boxes()),
                List.of(many.lower(), many.upper(), many.statistics().boxes()));
    }

    @Test
    @Tag("large")
    void whereThePausesFallHasNoEffect() {
        AtomicInteger looks = new AtomicInteger();
        Search paused = run(CHAIN, 0, search -> {}, new Observer() {
            @Override
            public double patience() {
                return -1;
            }

            @Override
            public void afterRound(Search search, Certificate whole) {
                looks.incrementAndGet();
                assertTrue(whole.lower() <= uncut.upper());
            }
        });
        Search straight = run(CHAIN, 0, search -> {}, Observer.NONE);
        assertTrue(looks.get() > paused.rounds() + 10);
        assertEquals(straight.certificate().lower(), paused.certificate().lower());
        assertEquals(straight.rounds(), paused.rounds());
    }

    @Test
    @Tag("large")
    void aSpoiltCutIsHealedAndTheOthersStay() {
        Model model = Model.parse(Cases.eggholder(130));
        Search unspoilt = run(model, 0, search -> {}, Observer.NONE);
        Cuts good = unspoilt.trees.get(0).cuts().cuts();
        Map<Integer, Exchange> exchanges = new HashMap<>(good.exchanges());
        int spoilt = good.exchanges().lastKey();
        exchanges.put(
                spoilt, new LineExchange.Builder(-512).add(512, -5000, 5000).build());
        Search search = run(
                model,
                0,
                one -> one.trees.get(0).restoreCuts(new Cuts(good.opening(), exchanges), Map.of()),
                Observer.NONE);
        Set<Integer> left = search.trees.get(0).cuts().cuts().exchanges().keySet();
        assertTrue(!left.contains(spoilt) && !left.isEmpty(), left.toString());
        assertTrue(search.certificate().lower() <= unspoilt.certificate().upper()
                && search.settings.isMetBy(
                        search.certificate().lower(), search.certificate().upper()));
    }

    /** An uncut search writes format 1, as release 1 did for every chain. */
    @Test
    void aChainFromFormatVersionOneGoesOnFromItsBounds() throws IOException {
        Path file = folder.resolve("old.ckpt");
        Result early =
                withoutCuts(CHAIN, Options.defaults().withRelativeGap(0.25).withCheckpoint(file));
        assertEquals(1, ByteBuffer.wrap(Files.readAllBytes(file)).getInt(20));
        List<Progress> seen = new ArrayList<>();
        Result resumed = Solver.start(CHAIN, Options.defaults().withResume(file), seen::add)
                .result();
        assertEquals(Status.OPTIMAL, resumed.status());
        assertTrue(resumed.lower() <= uncut.upper() && uncut.lower() <= resumed.upper());
        assertTrue(
                seen.get(0).lower() >= early.lower() && seen.get(0).liveBoxes() > 1000,
                seen.get(0).toString());
    }

    @Test
    @Tag("large")
    void aTightGapAndNarrowBoxesAreReachedAfterTheCuts() {
        Result tight =
                Solver.solve(CHAIN, Options.defaults().withRelativeGap(1e-10).withAbsoluteGap(0));
        assertEquals(Status.OPTIMAL, tight.status());
        assertTrue(holds(
                run(CHAIN, 1e-4, search -> {}, Observer.NONE), tight.point().orElseThrow(), 1e-4));
    }

    /** This file was written in the middle of the segments. It must open, unchanged, in every later version. */
    @Test
    void formatVersionTwoOpensWithItsSegmentsKept() throws IOException {
        Model model = Model.read(SAVED.resolve("version-2.bch"));
        Result resumed = Solver.solve(
                model,
                Options.defaults()
                        .withResume(SAVED.resolve("version-2.ckpt"))
                        .withCheckpoint(folder.resolve("run.ckpt")));
        Result fresh = Solver.solve(model);
        assertEquals(Status.OPTIMAL, resumed.status());
        assertTrue(resumed.lower() <= uncut.upper() && uncut.lower() <= resumed.upper());
        assertTrue(
                resumed.statistics().boxes() < 0.7 * fresh.statistics().boxes(),
                "the file counts no boxes, and holds most of the segments");
        assertEquals(
                2,
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("run.ckpt"))).getInt(20));
        Options tighter = Options.defaults()
                .withResume(folder.resolve("run.ckpt"))
                .withRelativeGap(1e-9)
                .withAbsoluteGap(0);
        assertTrue(Solver.solve(model, tighter).lower() <= uncut.upper());
    }

    @Test
    void anExchangeFunctionThatDoesNotFitItsRangeIsRefused() {
        assertEquals(
                2.5, LineExchange.exactly(0, 4, new double[] {1, 0, 0, 4, 1, 4}).at(2.5), 1e-12);
        for (double[] pieces : new double[][] {
            {2, 0, 0}, {4, 0, Double.NaN}, {3, 0, 0, 2, 0, 0, 4, 0, 0}, {5, 0, 0}, {1e-300, 0, 0, 4, 0, 0}
        }) {
            assertNull(LineExchange.exactly(0, 4, pieces));
        }
    }
}
