package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.checkpoint.CheckpointFile;
import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.index.TileExchange;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.search.Observer;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.TreeSearch;
import dev.dovetail.internal.search.cut.Segment;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Meshes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts at joints of several variables, and through rings. */
class WideCutsTest {
    private static final int TRIALS = Budget.TRIALS / 4;
    private static final int FIRST_SEED = Integer.getInteger("dovetail.seed", 0);
    private static final Path SAVED = Path.of("src", "test", "resources", "checkpoints");

    private static String random(int seed, int size) {
        Random random = new Random(seed * 7919L);
        return seed % 3 == 0
                ? Meshes.tangle(random, size + seed % 7)
                : seed % 2 == 0
                        ? Meshes.ring(random, size + seed % 5, 1 + seed % 9)
                        : Meshes.mesh(random, size, 2 + seed / 2 % 2);
    }

    @Test
    void badExchangeFunctionsAgreeWithTheUncutSearch() {
        int[] cuts = {0};
        for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIALS; seed++) {
            Random random = new Random(seed);
            Model model = Model.parse(random(seed, 7));
            Certificate plain = CutsTest.runFor(model, 10_000, search -> {}).certificate();
            Certificate cut = CutsTest.runFor(
                            model, 10_000, search -> cuts[0] += CutsTest.cutAtRandom(search, random, CutsTest.SIZES))
                    .certificate();
            assertTrue(cut.lower() <= plain.upper() && plain.lower() <= cut.upper(), "seed " + seed);
        }
        assertTrue(cuts[0] > TRIALS);
    }

    @Test
    void anOpenedTreeIsATreeWithTheSameValue() {
        int rings = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + 10 * TRIALS; seed++) {
            Model model = Model.parse(random(seed, 9 + seed % 17));
            double[] point =
                    new Random(seed).doubles(model.variables().size(), 0, 0.3).toArray();
            for (Tree tree : Forest.of(model.problem).trees()) {
                Opening opening = Opening.of(tree);
                if (opening != null && opening.seams().length > 0) {
                    assertEquals(
                            WideJointsTest.valueOfConnected(tree, point),
                            WideJointsTest.valueOfConnected(opening.tree(), point),
                            1e-9);
                    rings++;
                }
            }
        }
        assertTrue(rings > TRIALS, rings + " had rings");
    }

    /** Both signs are minimizers, and the functions favour one here and the other there, by less than the gap. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(i=1:7, (x(i)-x(i+1))^2*cos(x(i)*x(i+1)/9)) + (x(8)-x(1))^2*cos(x(8)*x(1)/8)",
                "sum(i=1:6, (x(i)-x(i+2))^2*cos(x(i)*x(i+1)/9) + (x(i)-x(i+1))^2)"
            })
    void aSieveKeepsEveryMinimizer(String links) {
        Model model = Model.parse("variables x[8] in [-2,2]; minimize 1000"
                + " + sum(i=1:8, 1000 + sin(x(i))^2 + cos(x(i))^2 + (x(i)^2-1)^2) + " + links);
        Search search = CutsTest.run(
                model, 1e-3, one -> assertTrue(CutsTest.cutAtRandom(one, new Random(1), 1e-5) > 1), Observer.NONE);
        for (double sign : new double[] {-1, 1}) {
            assertTrue(CutsTest.holds(
                    search, DoubleStream.generate(() -> sign).limit(8).toArray(), 1e-6));
        }
        assertFalse(CutsTest.holds(search, new double[8], 0.5));
    }

    /** Opened, this ring could alternate all the way. The segments must not be taken to have proved the closed one. */
    @Test
    void aSeamThatDisagreesIsLeftToTheRounds() {
        Model odd = Model.parse(Cases.ring(7, "[-2,2]", "4*(A^2-1)^2+A*B+A*I/99"));
        Result plain = Solver.solve(odd);
        Certificate cut = CutsTest.run(odd, 0, one -> CutsTest.cutAtRandom(one, new Random(1), 0), Observer.NONE)
                .certificate();
        assertTrue(cut.lower() <= plain.upper() && plain.lower() <= cut.upper() && cut.gap() < 1e-5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("large")
    void aLongModelIsCutAndGivesOneAnswerAtAnyThreadCount(boolean ring) {
        Model model = Model.parse(
                ring
                        ? Cases.ring(70, "[-6,6]", "(2+sin(7*I))*sin(2*A-B+I)*cos(3*B+I^2) + (A-B)^2/40 + 100")
                        : "variables x[68] in [-2,2]; minimize sum(i=1:66, cos(x(i)*x(i+2)+2*i)*sin(2*x(i+1)-x(i)+i^2)"
                                + " + (x(i)+x(i+1)-x(i+2))^2/4 + 1000)");
        boolean[] cut = {false};
        Search two = CutsTest.run(model, 0, search -> {}, new Observer() {
            @Override
            public void afterRound(Search search, Certificate whole) {
                cut[0] |= search.trees.get(0).cuts() != null;
            }
        });
        Result many = Solver.solve(model, Options.defaults().withThreads(8));
        assertEquals(Status.OPTIMAL, many.status());
        assertEquals(
                List.of(two.certificate().lower(), two.certificate().upper()), List.of(many.lower(), many.upper()));
        assertTrue(cut[0]);
    }

    private static Search open(Model model, Path file) {
        Header header = new Header(Fingerprint.of(model.problem), "auto", 0, 0);
        return CutsTest.run(
                model, 0, new Stop(0), search -> CheckpointFile.resume(file, header, search), Observer.NONE);
    }

    /** This file has a ring and a band, both cut. It must open, unchanged, in every later version. */
    @Test
    void formatVersionThreeOpensWithItsSegmentsKept() throws IOException {
        Model model = Model.read(SAVED.resolve("version-3.bch"));
        Path file = SAVED.resolve("version-3.ckpt");

        for (TreeSearch tree : open(model, file).trees) {
            List<Segment> segments = tree.cuts().cuts().segments();
            assertTrue(segments.size() > 1
                    && segments.stream()
                            .allMatch(segment -> Double.isFinite(tree.cuts().lower(segment))));
        }
        Result resumed = Solver.solve(model, Options.defaults().withResume(file));
        Result fresh = Solver.solve(model);
        assertEquals(Status.OPTIMAL, resumed.status());
        assertTrue(resumed.lower() <= fresh.upper() && fresh.lower() <= resumed.upper());
    }

    @Test
    void aPlanThatIsNotWholeIsRefused() {
        double[] range = {0, 4, 0, 1};
        assertEquals(
                2.5,
                TileExchange.exactly(range, new double[] {0, -1, 9, 9, 9, 9, -1, 1, 2, 3, 4})
                        .at(3, 0.5),
                1e-12);
        for (double[] plan : new double[][] {
            {},
            {-1, 0, 0, 0},
            {-1, 0, 0, 0, 0, 0},
            {0, -1, 0, 0, 0, 0},
            {2, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0},
            {0.5, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0},
            {-1, 0, Double.NaN, 0, 0},
            {-1, 1e300, 0, 0, 0},
            new double[9999]
        }) {
            assertNull(TileExchange.exactly(range, plan));
        }
    }
}
