package dev.dovetail;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Exact;
import dev.dovetail.testing.Formulas;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Random trees with kinks, partial domains and shuffled variables, against a plain grid search and against each other.
 */
class RandomModelsTest {
    private static final int TRIALS = Budget.TRIALS;

    private static final int FIRST_SEED = Integer.getInteger("dovetail.seed", 0);

    /** Each new subfunction shares one variable with an earlier one, or now and then none. */
    static Model tree(Random random, int subfunctions, int mostVariables) {
        return tree(random, subfunctions, mostVariables, Formulas.TAME);
    }

    private static Model tree(Random random, int subfunctions, int mostVariables, List<String> templates) {
        List<String> names = new ArrayList<>(List.of("v0"));
        StringJoiner objective = new StringJoiner(" + ");
        for (int s = 0; s < subfunctions && names.size() < mostVariables; s++) {
            List<String> own = new ArrayList<>(
                    s > 1 && random.nextInt(8) == 0 ? List.of() : List.of(Formulas.pick(random, names)));
            for (int fresh = 1 + random.nextInt(4) / 3; fresh > 0 && names.size() < mostVariables; fresh--) {
                names.add("v" + names.size());
                own.add(names.get(names.size() - 1));
            }
            String link = "(" + String.join(random.nextBoolean() ? "-" : "*", own) + "+0.25)";
            objective.add(Formulas.pick(random, List.of("sin(2*A)", "A^2", "abs(A)", "-A^2/4", "sqrt(A+1)"))
                    .replace("A", link));
            objective.add(Formulas.random(random, templates, own, 1 + random.nextInt(3)));
            objective.add(random.nextInt(12) == 0 ? "floor(2*" + own.get(0) + ")/4" : "0");
        }
        Collections.shuffle(names, random);
        String ranges = names.stream()
                .map(name -> name + " in " + Formulas.pick(random, List.of("[-2,2]", "[-1,1]", "[0,1.5]", "[-1.3,0.7]"))
                        + ";")
                .collect(Collectors.joining(" "));
        String text = "variables " + ranges + (random.nextInt(5) == 0 ? " maximize " : " minimize ") + objective;
        TEXTS.set(text);
        return Model.parse(text);
    }

    private static final ThreadLocal<String> TEXTS = new ThreadLocal<>();

    /** The best point of a grid, in plain doubles, straight from the formula; null if none has a value. */
    static double[] gridSearch(Model model, int steps) {
        List<Node> order = Dag.inOrder(model.problem.objective());
        Map<Node, Integer> slots = new IdentityHashMap<>();
        order.forEach(node -> slots.put(node, slots.size()));
        int[][] operands = order.stream()
                .map(node -> node instanceof Node.Apply apply
                        ? new int[] {slots.get(apply.a), slots.get(apply.b), slots.get(apply.c)}
                        : new int[] {model.problem.variables().indexOf(node)})
                .toArray(int[][]::new);
        double[] values = order.stream()
                .mapToDouble(node -> node.constant() == null ? 0 : node.constant().lo)
                .toArray();
        double[] x = new double[model.variables().size()];
        double[] best = null;
        double least = INF;
        for (int index = 0; index < Math.pow(steps + 1, x.length); index++) {
            for (int v = 0, rest = index; v < x.length; v++, rest /= steps + 1) {
                Bounds bounds = model.problem.bounds(v);
                x[v] = bounds.clamp(bounds.innerLo + (bounds.innerHi - bounds.innerLo) * (rest % (steps + 1)) / steps);
            }
            for (int k = 0; k < values.length; k++) {
                int[] at = operands[k];
                values[k] = order.get(k) instanceof Node.Apply apply
                        ? apply.op == Op.CHI
                                ? Choices.estimate(values[at[0]], values[at[1]], values[at[2]])
                                : ScalarOps.estimate(apply.op, values[at[0]], values[at[1]])
                        : at[0] >= 0 ? x[at[0]] : values[k];
            }
            double value = values[values.length - 1] * (model.isMaximization() ? -1 : 1);
            best = value < least ? x.clone() : best;
            least = value < least ? value : least;
        }
        return best;
    }

    private static void assertHolds(Result result, double[] point) {
        BigDecimal value = point == null ? null : new Exact(80).value(result.model().problem, Exact.point(point));
        try {
            assertTrue(value == null || result.status() != Status.UNDEFINED);
            CasesTest.assertTrueAnswer(result, value == null ? null : value.toString());
        } catch (AssertionError e) {
            throw new AssertionError(TEXTS.get() + " at " + Arrays.toString(point), e);
        }
    }

    @Test
    void treesAgreeWithAGridSearch() {
        int optimal = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIALS; seed++) {
            Model model = tree(new Random(seed), 4, 5);
            Result result = Budget.solve(model, Options.defaults(), 200_000);
            assertHolds(result, gridSearch(model, model.variables().size() > 4 ? 8 : 16));
            optimal += result.status() == Status.OPTIMAL || result.status() == Status.UNDEFINED ? 1 : 0;
            if (Boolean.getBoolean("dovetail.verbose") && result.status() != Status.OPTIMAL) {
                System.out.println(result + " " + TEXTS.get());
            }
        }
        assertTrue(optimal > TRIALS / 2, optimal + " solved");
    }

    @Test
    void treesWithChoicesAndSpecialFunctionsAgreeWithAGridSearch() {
        int optimal = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIALS / 2; seed++) {
            Model model = tree(new Random(seed), 3, 3, Formulas.PIECEWISE);
            Result result = Budget.solve(model, Options.defaults(), 60_000);
            assertHolds(result, gridSearch(model, 24));
            optimal += result.status() == Status.OPTIMAL || result.status() == Status.UNDEFINED ? 1 : 0;
        }
        assertTrue(optimal > TRIALS / 4, optimal + " solved");
    }

    /**
     * A rule that is too eager hides behind a good upper bound, so these run with none of the ways to find one early.
     */
    @Test
    @Tag("large")
    void largeTreesAgreeWithTheSameSearchWithoutItsCleverRules() {
        for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIALS / 12; seed++) {
            Model model = tree(new Random(seed), 40, 60);
            List<Result> results = new ArrayList<>();
            for (String without :
                    List.of("", "local-search,presolve", "common-monotonicity,affine-bounds,newton,taylor")) {
                results.add(Budget.solveWithout(without, model, Options.defaults(), 20_000));
            }
            assertEachHoldsAllPoints(results);
        }
    }

    @Test
    void allThreeMethodsHoldTheBestPointThatAnyFinds() {
        for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIALS / 3; seed++) {
            Model model = tree(new Random(1000 + seed), 2, 3);
            Options options = Options.defaults();
            List<Result> results = new ArrayList<>(List.of(Budget.solve(model, options, 60_000)));
            for (Method method : Method.values()) {
                results.add(Budget.solve(
                        model, options.withMethod(method).withBoxWidth(method == Method.AUTO ? 1e-4 : 2e-3), 60_000));
            }
            assertEachHoldsAllPoints(results);
        }
    }

    private static void assertEachHoldsAllPoints(List<Result> results) {
        for (Result result : results) {
            results.forEach(other -> assertHolds(result, other.point().orElse(null)));
        }
    }
}
