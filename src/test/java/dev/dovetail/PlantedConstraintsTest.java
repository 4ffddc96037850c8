package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.PlantedModels;
import dev.dovetail.testing.PlantedModels.Kind;
import dev.dovetail.testing.PlantedModels.Plant;
import dev.dovetail.testing.PlantedModels.Shape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random models with constraints and integers, against the minimizer that each was built around. */
class PlantedConstraintsTest {
    private static final int FIRST_SEED = Integer.getInteger("dovetail.seed", 0);
    private static final BigDecimal SLACK = new BigDecimal("1e-50");
    private static final int BOXES = Integer.getInteger("dovetail.boxes", 120);

    /** A rule that is too eager hides behind a good point, so some of these do without the ways to find one early. */
    private enum Way {
        PLAIN(1e-8, ""),
        RIGOR(0, ""),
        BLIND(1e-8, "local-search,presolve"),
        LOOSE(0.125, ""),
        BLIND_RIGOR(0, "local-search"),
        WITHOUT_POLYHEDRON(1e-8, "polyhedron");

        final double tolerance;
        final String without;

        Way(double tolerance, String without) {
            this.tolerance = tolerance;
            this.without = without;
        }

        Options options() {
            Options options = Options.defaults().withThreads(1);
            return tolerance == 0 ? options.withRigor(true) : options.withEquationTolerance(tolerance);
        }
    }

    @ParameterizedTest
    @EnumSource
    void smallModelsKeepTheirMinimizer(Kind kind) {
        check(kind, Budget.TRIALS / 10, (seed, way) -> PlantedModels.small(kind, seed, way.tolerance));
    }

    @ParameterizedTest
    @EnumSource
    void treesKeepTheirMinimizer(Shape shape) {
        check(shape, Budget.TRIALS / 20, (seed, way) -> {
            int size = 4 + seed % 5 % 3 + seed / 60 % 4;
            boolean withSum = seed % 7 % 2 == 1;
            return seed % 11 % 3 == 0
                    ? PlantedModels.tree(shape, size, seed, withSum)
                    : PlantedModels.mixedTree(shape, size, seed, withSum, way.tolerance);
        });
    }

    /** Long enough for a sum to be taken in steps; and with no lone subfunction beside them, which would win. */
    @ParameterizedTest
    @EnumSource
    void treesKeepTheirMinimizerWithNoRival(Shape shape) {
        int split = 0;
        int trials = Budget.TRIALS / 20;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + trials; seed++) {
            Way way = Way.values()[(seed + shape.ordinal()) % Way.values().length];
            Plant plant = seed % 5 == 0
                    ? PlantedModels.tree(shape, 10 + seed % 3, seed, true)
                    : PlantedModels.mixedTree(shape, 10 + seed % 3, seed, seed % 7 < 3, way.tolerance);
            Options options = seed % 4 == 3 ? way.options().withStart(at(plant)) : way.options();
            Result result =
                    Budget.solveWithout("rivalry," + way.without, Model.parse(plant.text()), options, 10L * BOXES);
            assertDoesNotThrow(() -> assertHolds(plant, way, result), "seed " + seed + ", " + way + " in " + plant);
            if (result.point().isPresent()) {
                assertDoesNotThrow(() -> assertRegionsHold(plant, way, result), "seed " + seed + " in " + plant);
            }
            split += result.structure().widestJoint() > 0 ? 1 : 0;
        }
        assertTrue(2 * split >= trials, "only " + split + " were taken apart");
    }

    private static Map<String, Double> at(Plant plant) {
        Map<String, Double> start = new HashMap<>();
        Model.parse(plant.text()).variables().forEach(v -> start.put(v.name(), plant.point()[start.size()]));
        return start;
    }

    private static void check(Enum<?> family, int trials, BiFunction<Integer, Way, Plant> plants) {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        List<String> failures = new ArrayList<>();
        int covered = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + trials; seed++) {
            Way way = Way.values()[(seed + 2 * family.ordinal()) % Way.values().length];
            Plant plant = plants.apply(seed, way);
            try {
                Result result = Budget.solveWithout(way.without, Model.parse(plant.text()), way.options(), BOXES);
                counts.merge(result.status(), 1, Integer::sum);
                assertHolds(plant, way, result);
                if (result.point().isPresent()) {
                    assertRegionsHold(plant, way, result);
                    covered++;
                }
            } catch (AssertionError | RuntimeException e) {
                failures.add("seed " + seed + ", " + way + ": " + e + " in " + plant);
            }
        }
        if (Boolean.getBoolean("dovetail.verbose")) {
            System.out.println(family + " " + counts + ", with regions " + covered);
        }
        assertEquals("", String.join("\n", failures));
        assertTrue(4 * covered >= trials, "only " + covered + " had a point: " + counts);
    }

    private static void assertHolds(Plant plant, Way way, Result result) {
        assertTrue(Exact.contains(result.lower(), result.upper(), plant.optimum()), result.toString());
        assertTrue(result.status() != Status.INFEASIBLE && result.status() != Status.UNDEFINED, result.toString());
        if (way.tolerance > 0) {
            CasesTest.assertTrueAnswer(result, null);
            assertFeasible(result, way.tolerance);
        } else if (result.point().isPresent()) {
            assertTrue(
                    Cases.covers(result.pointBox().orElseThrow(), result.point().orElseThrow(), 0));
            CasesTest.assertTrueAnswer(result, null);
            assertFeasible(result, 1e-5);
        }
    }

    /** It starts from a known point: a search by width that ends with none goes on to look for one, past any budget. */
    private static void assertRegionsHold(Plant plant, Way way, Result earlier) {
        Map<String, Double> start = new HashMap<>();
        earlier.model().variables().forEach(variable -> start.put(variable.name(), earlier.value(variable)));
        Options options = way.options().withBoxWidth(1e-5).withStart(start);
        Result result = Budget.solveWithout(way.without, earlier.model(), options, BOXES);
        assertHolds(plant, way, result);
        assertTrue(
                result.enclosures().orElseThrow().regions().stream()
                        .anyMatch(region -> Cases.covers(region.box(), plant.point(), 0)),
                "no region holds the minimizer");
    }

    /** The point, if there is one, in many digits against the constraints as they were written. */
    static void assertFeasible(Result result, double tolerance) {
        Problem problem = result.model().problem;
        result.point().ifPresent(point -> {
            problem.restrictions().integers().forEach(v -> assertEquals(Math.rint(point[v]), point[v]));
            for (var constraint : problem.restrictions().constraints()) {
                BigDecimal value = new Exact(60)
                        .value(new Problem(problem.variables(), constraint.body(), false), Exact.point(point));
                assertNotNull(value, constraint.name() + " has no value");
                BigDecimal excess =
                        constraint.isEquation() ? value.abs().subtract(BigDecimal.valueOf(tolerance)) : value;
                assertTrue(excess.compareTo(SLACK) <= 0, constraint.name() + " fails by " + excess);
            }
        });
    }
}
