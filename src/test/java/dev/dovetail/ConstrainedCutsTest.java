package dev.dovetail;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Parts;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.bound.Sweeps;
import dev.dovetail.internal.search.bound.Thresholds;
import dev.dovetail.internal.search.cut.Cuts;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.cut.SegmentSearch;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.testing.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts through trees with constraints and integers. */
class ConstrainedCutsTest {
    private static final Model RAMP =
            Model.parse("variables x[130] in [-3,3]; minimize sum(i=1:130, sin(2*x(i)+i*i) + x(i)^2/20);"
                    + " constraints for i=1:129; x(i+1)-x(i) in [-0.7,0.5]; end integer(x(9)); integer(x(40)); end");

    @AfterEach
    void restoreFeatures() {
        System.clearProperty("dovetail.without");
    }

    @Test
    void badExchangeFunctionsAgreeWithTheUncutSearch() {
        System.setProperty("dovetail.without", "rivalry");
        AtomicInteger cuts = new AtomicInteger();
        int compared = 0;
        for (int seed = 0; seed < Budget.TRIALS / 5; seed++) {
            Random random = new Random(seed);
            String text = ConstrainedTreesTest.randomModel(seed);
            Model model = Model.parse(text);
            Certificate plain = CutsTest.runFor(model, 5_000, search -> {}).certificate();
            Certificate cut = CutsTest.runFor(
                            model,
                            10_000,
                            search -> cuts.addAndGet(CutsTest.cutAtRandom(search, random, CutsTest.SIZES)))
                    .certificate();
            assertTrue(cut.lower() <= plain.upper() && plain.lower() <= cut.upper(), text);
            compared += plain.gap() < 0.1 ? 1 : 0;
        }
        assertTrue(cuts.get() > Budget.TRIALS / 5 && compared > 0, cuts + " cuts, and " + compared + " close bounds");
    }

    @Test
    @Tag("large")
    void aForecastSeesTheConstraintsAndItsSegmentsAgree() {
        System.setProperty("dovetail.without", "rivalry");
        Search search = CutsTest.run(RAMP, 0, one -> {}, Observer.NONE);
        Certificate cut = search.certificate();
        Result uncut = Budget.solveWithout("cuts,rivalry", RAMP, Options.defaults(), 30_000);
        assertTrue(search.trees.get(0).cuts().cuts().segments().size() > 1);
        assertTrue(search.settings.isMetBy(cut.lower(), cut.upper()));
        assertTrue(cut.lower() <= uncut.upper() && uncut.lower() <= cut.upper());
    }

    /** Each term is about 100, so one that is counted twice shows, as does an exchange function left behind. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 500})
    void aSegmentAndTheTreeForgetWhatTheirSidesSaidOfEachOther(double level) {
        System.setProperty("dovetail.without", "rivalry");
        Model model = Model.parse("variables x[9] in [-2,2]; minimize sum(i=1:9, 100*exp(sin(3*x(i)+i)/9));"
                + " constraints for i=1:8; x(i+1)-x(i) <= 0.3; end end");
        Certificate plain = CutsTest.runFor(model, 20_000, search -> {}).certificate();
        Search search = CutsTest.runFor(model, 1_000, one -> {});
        TreeSearch tree = search.trees.get(0);
        Map<Integer, Exchange> exchanges = Map.of(
                tree.lists.size() - 1,
                new LineExchange.Builder(-2).add(2, level, level).build(),
                tree.lists.size() - 2,
                new LineExchange.Builder(-2).add(2, level, level).build());
        Workers workers = new Workers(1, null, new Stop(Budget.HANG_SECONDS));
        Memory memory = new Memory(1 << 28);
        Sweeps.Tools tools = new Sweeps.Tools(
                workers, memory, Parts.full().sweeps(), Parts.full().heuristics(), 2, 0);
        double sum = 0;
        for (Segment segment : new Cuts(Opening.of(tree.tree), exchanges).segments()) {
            sum += SegmentSearch.quickBound(
                    segment,
                    Arrays.stream(segment.numbers()).mapToObj(tree.lists::get).toList(),
                    tools);
        }
        double uncut = new Sweeps(tools, tree.tree, tree.lists, List.of()).up(new Thresholds(INF, INF, false, 0));
        workers.shutdown();
        assertTrue(sum <= plain.upper() && sum > plain.upper() - 50, sum + " against " + plain.upper());
        assertTrue(uncut <= plain.upper(), uncut + " against " + plain.upper());
    }

    /** All segments are lowest at the minimizer. Without its constraint, each u would slide to its lower bound. */
    @Test
    void anOpenedRingKeepsItsConstraints() {
        System.setProperty("dovetail.without", "rivalry");
        String term = "2*sqrt(1 + 3*S) + sin(9*S)/2";
        Model model = Model.parse("variables x[6] in [0,2]; u[6] in [-9,9]; minimize sum(i=1:6, u(i))"
                + " + sum(i=1:5, " + term.replace("S", "(x(i) + x(i+1))") + ") + " + term.replace("S", "(x(6) + x(1))")
                + "; constraints for i=1:5; u(i) >= 1 - x(i) - x(i+1); end u(6) >= 1 - x(6) - x(1); end");
        Search search = CutsTest.runFor(model, 5_000, one -> {
            one.trees.get(0).offer(new double[] {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1});
            CutsTest.cutAtRandom(one, new Random(0), 0);
        });
        Certificate found = search.certificate();

        assertEquals(1, search.trees.get(0).cuts().cuts().opening().seams().length);
        assertTrue(search.rounds() > 0, "the segments were not needed");
        assertTrue(found.lower() <= 18 && found.lower() > 17.99, found.lower() + " to " + found.upper());
    }
}
