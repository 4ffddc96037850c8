package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.subUp;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.parallel.Count;
import dev.dovetail.internal.parallel.Tally;
import dev.dovetail.internal.presolve.Bends;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.tape.Program;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import dev.dovetail.testing.PlantedModels;
import dev.dovetail.testing.PlantedModels.Kind;
import dev.dovetail.testing.PlantedModels.Plant;
import dev.dovetail.testing.Points;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The rules for constraints and integers, each on top of propagation alone. A box must keep its feasible points that
 * are within the cutoff, and no bound may exceed the value at one; only sliding may lose those that are no minimizers.
 */
class ConstrainedRulesTest {
    private static final int FIRST_SEED = Integer.getInteger("dovetail.seed", 0);
    private static final int LANES = 9;

    /** Wide enough for random points to satisfy an equation. */
    private static final double TOLERANCE = 0.125;

    private static final List<Plant> TRAPS = List.of(
            trap("x + y", "x^2 + y^2 <= 2", -2, -1, -1),
            trap("x + y", "x^2 + y^2 = 1.875", -2, -1, -1),
            trap("x^2 + y", "y - x^2 = 0.625", 0.5, 0, 0.5),
            trap("-x^2 - 2*y^2", "x^2 + y^2 <= 1", -2, 0, 1),
            trap("y^2 - abs(x)", "x^2 + y^2 <= 1", -1, 1, 0),
            trap("x^2 + y", "floor(y) >= 1", 1, 0, 1),
            trap("x^2 + y", "ifelse(y < 0.5, 1, -1) <= 0", 0.5, 0, 0.5),
            trap("x^2 + y", "sqrt(y - 0.5) <= 3", 0.5, 0, 0.5),
            trap("x^2 + y", "max(0.5 - y, 0) + x <= x", 0.5, 0, 0.5),
            trap("x^2 - y", "max(y - 0.5, 0)*(3 + x) <= 0", -0.5, 0, 0.5),
            trap("x^2 + y", "(y - 0.5)^3 + x^2*(y - 0.5)^3 >= 0", 0.5, 0, 0.5),
            trap("x^2 + (y - 0.75)^2", "integer(y)", 0.0625, 0, 1),
            trap("x^2 + (y + 0.75)^2", "integer(y); x + y <= 1", 0.0625, 0, -1),
            trap("x^2 - y", "x^2 + y <= 1.5; integer(y)", -1, 0, 1),
            trap("x^2 + y", "x*y <= 1", -2, 0, -2),
            trap("-x", "y <= (1 - x)^3; y >= 0*x", -1, 1, 0),
            trap("x + y", "x^2 + x*y + y^2 <= 3", -2, -1, -1),
            trap("x + y", "-x^2 - x*y - y^2 = -2.875", -2, -1, -1),
            trap("x*y*(x + y)", "x*y = 1.125; x + y >= 0", 2, 1, 1),
            trap("3*x^2 - 5*x*y + 3*y^2 - x - y", "x*y <= 3", -1, 1, 1),
            trap("x^2 - x*y + y^2", "x + y >= 1", 0.25, 0.5, 0.5),
            trap("x^2 + x*y + y^2", "x^2 - x*y + y^2 = 3.125", 1, 1, -1));

    private static Plant trap(String objective, String constraints, double minimum, double... minimizer) {
        return new Plant(
                "variables x in [-2,2]; y in [-2,2]; minimize " + objective + "; constraints " + constraints + "; end",
                new BigDecimal(minimum),
                List.of(Exact.point(minimizer)));
    }

    /** A feasible point by the subfunction's coordinates, and an upper bound on the subfunction there. */
    private record Known(BigDecimal[] x, double value) {
        double[] rounded() {
            return Arrays.stream(x).mapToDouble(BigDecimal::doubleValue).toArray();
        }

        boolean isIn(Lanes[] box, int lane) {
            return IntStream.range(0, x.length).allMatch(j -> Exact.contains(box[j].lo[lane], box[j].hi[lane], x[j]));
        }
    }

    /** A model as one subfunction of all its variables, with some of its feasible points; first a minimizer. */
    private record Sample(String text, Forest forest, List<Known> points) {
        Subject subject(int commons) {
            Tree tree = forest.trees().get(0);
            Subfunction part = tree.subfunctions().get(0);
            int[] variables = tree.modelVariables(part);
            Program program = new Program(part.term(), part.requirements(), variables, () -> {});
            return Subject.constrained(
                    new Kernels(true).compile(part.term(), variables),
                    Arrays.stream(variables).mapToObj(forest.problem()::bounds).toArray(Bounds[]::new),
                    commons,
                    new Constraints(program, Bends.of(part.term(), part.requirements()), null));
        }
    }

    private static final List<Sample> SAMPLES = samples();

    private static List<Sample> samples() {
        List<Plant> plants = new ArrayList<>(TRAPS);
        for (int seed = FIRST_SEED; seed < FIRST_SEED + Budget.TRIALS / 3; seed++) {
            plants.add(PlantedModels.small(Kind.values()[seed % Kind.values().length], seed, TOLERANCE));
        }
        List<Sample> samples = new ArrayList<>();
        for (Plant plant : plants) {
            Problem read = Cases.problem(plant.text());
            Restrictions given = read.restrictions();
            Problem problem = read.subjectTo(new Restrictions(given.constraints(), given.integers(), TOLERANCE, false));
            Forest forest = Forest.whole(problem);
            if (forest.trees().size() == 1
                    && forest.trees().get(0).isRestricted()
                    && forest.trees().get(0).variables().length
                            == plant.minimizer().size()) {
                samples.add(new Sample(plant.text(), forest, points(plant, problem, forest.constant().lo)));
            }
        }
        return samples;
    }

    private static List<Known> points(Plant plant, Problem problem, double constant) {
        Random random = new Random(plant.text().hashCode());
        double least = Math.nextUp(plant.optimum().doubleValue() * (problem.maximize() ? -1 : 1));
        List<Known> points = new ArrayList<>();
        points.add(new Known(plant.minimizer().toArray(BigDecimal[]::new), subUp(least, constant)));
        for (int trial = 0; trial < 100 && points.size() < 12; trial++) {
            double[] x = plant.point();
            double reach = Formulas.pick(random, List.of(2.0, 0.5, 0.05));
            for (int v = 0; v < x.length; v++) {
                x[v] = Points.within(random, x[v] - reach, x[v] + reach);
                x[v] = problem.restrictions().integers().contains(v) ? Math.rint(x[v]) : x[v];
            }
            double cost = Points.cost(problem, x);
            if (cost < INF) {
                points.add(new Known(Exact.point(x), subUp(cost, constant)));
            }
        }
        return points;
    }

    static Stream<Arguments> rules() {
        return Stream.of(
                Arguments.of(Count.PROPAGATION, Set.of()),
                Arguments.of(Count.SHAVING, Set.of(Feature.SHAVING)),
                Arguments.of(Count.MONOTONE, Set.of(Feature.FIRST_ORDER)),
                Arguments.of(Count.LAGRANGIAN, Set.of(Feature.LAGRANGIAN)),
                Arguments.of(Count.SECOND_ORDER, Set.of(Feature.LAGRANGIAN, Feature.TAYLOR)),
                Arguments.of(Count.POLYHEDRON, Set.of(Feature.POLYHEDRON)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rules")
    void isNeverTooEager(Count rule, Set<Feature> features) {
        Random random = new Random(FIRST_SEED);
        Tally tally = new Tally();
        Recipe recipe = Recipe.full(features);
        for (Sample sample : SAMPLES) {
            List<Known> kept = rule == Count.MONOTONE ? sample.points.subList(0, 1) : sample.points;
            List<Subject> subjects =
                    List.of(sample.subject(0), sample.subject(1), sample.subject(Math.min(2, kept.get(0).x.length)));
            for (int trial = 0; trial < 12; trial++) {
                Subject subject = subjects.get(Math.max(trial % 5 - 2, 0));
                Constraints own = subject.constraints;
                List.of(own.shaving, own.monotonicity, own.lagrangian, own.polyhedron)
                        .forEach(payoff -> payoff.insistUntil(Long.MAX_VALUE));
                Known anchor = trial % 2 == 0 ? kept.get(0) : Formulas.pick(random, kept);
                double cutoff = List.of(anchor.value, anchor.value + 0.25, INF).get(trial % 3);
                double[] favourite = Formulas.pick(random, sample.points).rounded();
                Batch batch = new Batch(subject, anchor.x.length, subject.commons, tally);
                batch.aim(subject, new Goal(cutoff, INF, random.nextBoolean() ? favourite : null), false);
                fill(batch, anchor.rounded(), random);
                Lanes[] before = Arrays.stream(batch.box).map(row -> copy(row)).toArray(Lanes[]::new);
                recipe.onNew(subject).forEach(step -> step.apply(batch));
                batch.compact();
                for (Known point : kept) {
                    for (int box = 0; box < LANES; box++) {
                        if (point.value <= cutoff && point.isIn(before, box)) {
                            assertKept(batch, box, point, sample.text);
                        }
                    }
                }
            }
        }
        assertTrue(tally.get(rule) > 0, "the rule never discarded a box");
    }

    private static Lanes copy(Lanes row) {
        Lanes copy = new Lanes(LANES);
        copy.copy(row, 0, 0, LANES);
        return copy;
    }

    /** Most boxes hold the anchor, often on a face or at a corner. Each carries its number as its ceiling. */
    private static void fill(Batch batch, double[] anchor, Random random) {
        batch.start(LANES);
        for (int lane = 0; lane < LANES; lane++) {
            batch.lower[lane] = -INF;
            batch.ceiling[lane] = lane;
            double scale = Formulas.pick(random, List.of(4.0, 1.0, 1.0, 0.25, 0x1p-4, 0x1p-12, 0x1p-40));
            for (int j = 0; j < anchor.length; j++) {
                double width = random.nextInt(4) == 0 ? 1 : scale;
                double at = anchor[j] + (lane % 3 == 2 ? width * random.nextInt(-2, 3) : 0);
                double lo = at - width * Points.within(random, 0, 1);
                Bounds bounds = batch.subject.bounds[j];
                batch.box[j].set(
                        lane,
                        Math.min(Math.max(lo, bounds.outerLo), bounds.outerHi),
                        Math.max(Math.min(lo + width, bounds.outerHi), bounds.outerLo));
            }
        }
    }

    private static void assertKept(Batch batch, int box, Known point, String model) {
        String where = " at " + Arrays.toString(point.rounded()) + " in " + model;
        int lane = IntStream.range(0, batch.size)
                .filter(survivor -> batch.ceiling[survivor] == box)
                .findFirst()
                .orElse(-1);
        assertTrue(lane >= 0 && point.isIn(batch.box, lane), "lost" + where);
        assertTrue(batch.lower[lane] <= point.value, "the constant" + where);
        if (batch.base[lane] > -INF) {
            BigDecimal plane = new BigDecimal(batch.base[lane]);
            for (int e = 0; e < batch.subject.commons; e++) {
                BigDecimal run = point.x[e].subtract(new BigDecimal(batch.box[e].lo[lane]));
                plane = plane.add(run.multiply(new BigDecimal(batch.slope[e][lane])));
            }
            assertTrue(Exact.contains(-INF, point.value, plane), "the plane" + where);
        }
        for (int k = 0; batch.subject.isFenced() && k < Layout.MOST_SLABS; k++) {
            Fences fences = batch.fences();
            BigDecimal sum = BigDecimal.ZERO;
            for (int e = 0; e < batch.subject.commons && fences.hi[k][lane] - fences.lo[k][lane] >= 0; e++) {
                BigDecimal run = point.x[e].subtract(new BigDecimal(batch.box[e].lo[lane]));
                sum = sum.add(run.multiply(new BigDecimal(fences.normal[k][e][lane])));
            }
            assertTrue(Exact.contains(fences.lo[k][lane], fences.hi[k][lane], sum), "a slab" + where);
        }
    }
}
