package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.index.Exchange;
import dev.dovetail.internal.index.LineExchange;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.cut.CutSearch;
import dev.dovetail.internal.search.cut.Cuts;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.testing.Cases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Where the first exchange functions are too poor to mend by merging, a careful forecast replaces them. */
class SecondForecastTest {
    private static int segments(Search search) {
        return search.trees.get(0).cuts().cuts().segments().size();
    }

    private static void assertSolved(Search search) {
        Certificate found = search.certificate();
        assertTrue(search.settings.isMetBy(found.lower(), found.upper()), "gap " + found.gap());
    }

    /**
     * The first functions lift some segments far above their true values. A bound that outlived them would be false,
     * and so would a checkpoint that was written in any pause.
     */
    @Test
    void boundsThatWereProvedWithTheFirstFunctionsGoWithThem() {
        Model model = Model.parse(Cases.varied(70));
        double minimum = Solver.solve(model).upper();
        Map<Integer, Exchange> poor = new HashMap<>();
        for (int s = 3; s < 69; s += 3) {
            poor.put(
                    s,
                    new LineExchange.Builder(-6).add(6, 100 * s, 100 * s + 30).build());
        }
        Search search = CutsTest.run(
                model,
                0,
                one -> {
                    TreeSearch tree = one.trees.get(0);
                    tree.restoreCuts(new Cuts(Opening.of(tree.tree), poor), Map.of());
                },
                new Observer() {
                    @Override
                    public double patience() {
                        return -1;
                    }

                    @Override
                    public void afterRound(Search one, Certificate whole) {
                        CutSearch cuts = one.trees.get(0).cuts();
                        double sum = cuts.cuts().segments().stream()
                                .mapToDouble(cuts::lower)
                                .sum();
                        assertTrue(whole.lower() <= minimum && sum <= minimum + 1e-9);
                    }
                });
        assertSolved(search);
        assertTrue(segments(search) > 6);
        search.trees.get(0).cuts().cuts().exchanges().forEach((s, function) -> assertNotSame(poor.get(s), function));
    }

    /** Shifting every variable by pi changes nothing, so each rival has twins, more than a quick forecast follows. */
    @Test
    @Tag("large")
    void aChainWithManyNearTiesKeepsItsCutsAtAnyThreadCount() {
        Model model = Model.parse(Cases.varied(400));
        Search search = CutsTest.runFor(model, 3_500_000, one -> {});
        assertSolved(search);
        assertTrue(segments(search) > 40);
        Result alone = Solver.solve(model, Options.defaults().withThreads(1));
        assertEquals(
                List.of(search.certificate().lower(), search.certificate().upper()),
                List.of(alone.lower(), alone.upper()));
    }

    /** A comb. Its rivals run on into the teeth, so those must divide the slack, and not take half of it each. */
    @Test
    @Tag("large")
    void aTreeOfEqualLinksKeepsItsCutsWhereItBranches() {
        String link = "-(B+47)*sin(sqrt(abs(B+47+A/2))) - A*sin(sqrt(abs(A-B-47)))";
        StringBuilder links = new StringBuilder();
        int last = 1;
        for (int tooth = -1; tooth < 9; tooth++) {
            for (int k = 0; k < (tooth < 0 ? 100 : 17 + tooth % 7); k++, last++) {
                int before = k == 0 && tooth >= 0 ? 10 * tooth + 6 : last;
                links.append(link.replace("A", "x(" + before + ")").replace("B", "x(" + (last + 1) + ")"));
            }
        }
        Model model = Model.parse("variables x[" + last + "] in [-512,512]; minimize " + links + ";");
        Search search = CutsTest.runFor(model, 3_500_000, one -> {});
        assertSolved(search);
        assertTrue(segments(search) > 16);
    }
}
