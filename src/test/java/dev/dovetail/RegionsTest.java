package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Enclosing every minimizer, and the paper's Table 2. */
class RegionsTest {
    private static Enclosures enclose(String name, Options options) {
        Result result = Solver.solve(Cases.model(name), options);
        assertEquals(Status.OPTIMAL, result.status());
        return result.enclosures().orElseThrow();
    }

    @Test
    void threeMinimizersAreThreeUniqueRegionsOfNarrowBoxes() {
        Enclosures enclosures = enclose("paper/shcbl3", Options.defaults().withBoxWidth(1e-6));
        assertEquals(
                List.of(true, true, true),
                enclosures.regions().stream().map(Region::isUnique).toList());
        assertFalse(enclosures.areRegionsWidened());
        List<List<Interval>> boxes = new ArrayList<>();
        enclosures.forEachBox(boxes::add);
        assertEquals(enclosures.boxCount(), boxes.size());
        assertTrue(boxes.stream().flatMap(List::stream).allMatch(side -> side.upper() - side.lower() <= 1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(x^2+y^2-1)^2", "(x^2-1e-8)^2 + y^2", "(x-y)^2", "x^2", "(abs(x)-1e-4)^2 + y^2"})
    void aRegionWithTwoMinimizersIsNeverUnique(String objective) {
        Model model = Model.parse("variables x in [-2,2]; y in [-2,2]; minimize " + objective);
        List<Region> regions = Solver.solve(model, Options.defaults().withBoxWidth(1e-2))
                .enclosures()
                .orElseThrow()
                .regions();
        boolean apart = regions.size() == 2 && objective.contains("e-");
        assertTrue(apart || (regions.size() == 1 && !regions.get(0).isUnique()), regions.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sum(i=1:40, (x(i)^2-1)^2)", "sum(i=1:39, (x(i)^2-1)^2 + (x(i)^2-x(i+1)^2)^2)"})
    void aVastJoinIsWidenedAndStillCovers(String objective) {
        Model model = Model.parse("variables x[40] in [-2,3]; minimize " + objective);
        Enclosures enclosures = Solver.solve(
                        model, Options.defaults().withBoxWidth(1e-3).withMaxRegions(50))
                .enclosures()
                .orElseThrow();
        List<Region> regions = enclosures.regions();
        assertTrue(regions.size() <= 50 && enclosures.areRegionsWidened() && !enclosures.areBoxesListed());
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] minimizer =
                    random.ints(40, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
            assertTrue(regions.stream().anyMatch(region -> Cases.covers(region.box(), minimizer, 0)));
        }
    }

    @Test
    void aStarJoinsToExactlyItsMinimizers() {
        Model model =
                Model.parse("variables x[4] in [-2,2]; z in [-2,2]; minimize sum(i=1:4, (x(i)^2-z^2)^2) + (z^2-1)^2");
        for (Method method : List.of(Method.AUTO, Method.ASF)) {
            Options options = Options.defaults().withMethod(method).withBoxWidth(0.02);
            assertEquals(
                    32,
                    Solver.solve(model, options)
                            .enclosures()
                            .orElseThrow()
                            .regions()
                            .size());
        }
    }

    @Test
    void aBoundThatNoDoubleEqualsIsInItsRegion() {
        Interval side = enclose("edge/decimal-bound", Options.defaults().withBoxWidth(1e-9))
                .regions()
                .get(0)
                .box()
                .get(0);
        assertTrue(Exact.contains(side.lower(), side.upper(), new BigDecimal("0.1")));
    }

    private static long effort(String name, Method method, double width) {
        return Solver.solve(
                        Cases.model("paper/" + name),
                        Options.defaults()
                                .withMethod(method)
                                .withBoxWidth(width)
                                .withThreads(1))
                .statistics()
                .effort();
    }

    @ParameterizedTest
    @CsvSource({
        "eligius, 1e-2, 2227, 1921",
        "eligius, 1e-4, 3424, 2929",
        "l5p, 1e-2, 3742, 3568",
        "l5p, 1e-4, 4363, 14894",
        "shcbl3, 1e-2, 40846, 9723",
        "shcbl3, 1e-4, 46372, 46767"
    })
    void thePapersEffortIsReproduced(String name, double width, long classic, long asf) {
        assertEquals(classic, effort(name, Method.CLASSIC, width), 0.25 * classic);
        assertTrue(effort(name, Method.ASF, width) <= 2 * asf);
        assertTrue(asf < 10_000 || effort(name, Method.AUTO, width) <= asf / 2);
    }

    @Test
    @Tag("large")
    void asfSavesMostOfTheEffortOnGp3() {
        assertTrue(5 * effort("gp3", Method.ASF, 1e-2) <= effort("gp3", Method.CLASSIC, 1e-2));
    }
}
