package dev.dovetail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.testing.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The curves of rival optima are true, and close. */
class RivalsTest {
    private static final int GRID = 60;

    private static double boundAt(Rivals rivals, double value, boolean maximize) {
        DoubleStream bounds = rivals.slices().stream()
                .filter(slice -> slice.range().contains(value))
                .mapToDouble(Slice::bound);
        return (maximize ? bounds.max() : bounds.min()).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sin(3*x)*cos(2*y) + (x^2 + y^2)/9 + 7;",
                "maximize 2*(sin(3*x + y) - abs(x - y)/3) - 1;",
                "minimize sin(3*x) + y^2; constraints x*y >= 1; end",
                "minimize sin(x*y) + sqrt(x + 1); constraints integer(y); end"
            })
    void aSmallModelAgreesWithAGrid(String text) {
        Model model = Model.parse("variables x in [-3,3]; y in [-3,3]; " + text);
        Result result = Solver.solve(model, Budget.PATIENT);
        Rivals rivals = Solver.rivals(result, model.variables().subList(0, 1), Options.defaults())
                .get(0);
        double sign = model.isMaximization() ? -1 : 1;
        assertEquals(model.variables(), rivals.free());
        for (int i = 0; i <= GRID; i++) {
            for (int k = 0; k <= GRID; k++) {
                double[] point = {-3 + 6.0 * i / GRID, model.integers().isEmpty() ? -3 + 6.0 * k / GRID : k % 7 - 3};
                double value = model.estimator(model.objective()).applyAsDouble(point);
                boolean feasible = model.constraints().stream()
                        .allMatch(one -> model.estimator(one.excess()).applyAsDouble(point) < 0);
                assertFalse(
                        feasible && sign * (boundAt(rivals, point[0], sign < 0) - value) > 1e-12,
                        Arrays.toString(point));
            }
        }
    }

    /** Turning one variable to -1 costs about 4. The rest of the chain must not blur that. */
    @Test
    void aLongChainShowsHowMuchWorseItsRivalIs() {
        Model model = Model.parse("variables x[300] in [-2,2]; minimize sum(i=1:300, 50*(x(i)^2-1)^2 - x(i))"
                + " + sum(i=1:299, (x(i)-x(i+1))^2/4);");
        Result result = Solver.solve(model, Budget.PATIENT);
        Variable middle = model.variables().get(150);
        Rivals rivals =
                Solver.rivals(result, List.of(middle), Options.defaults()).get(0);
        double[] turned = result.point().orElseThrow();
        turned[150] = -1;
        double attained = model.estimator(model.objective()).applyAsDouble(turned);
        assertEquals(
                List.of(9, middle), List.of(rivals.free().size(), rivals.free().get(0)));
        assertTrue(boundAt(rivals, -1, false) <= attained && boundAt(rivals, -1, false) > result.upper());
    }

    @Test
    void thereAreNoneWithoutAPointOrForAVariableThatDoesNotMatter() {
        Model model = Model.parse("variables x in [0,1]; unused in [0,1]; fixed in [2,2]; minimize fixed*x;");
        assertEquals(
                List.of(model.variables().get(0)),
                Solver.rivals(Solver.solve(model), model.variables(), Options.defaults()).stream()
                        .map(Rivals::variable)
                        .toList());
        Model none = model.subjectTo(model.variables().get(0).atLeast(2));
        assertEquals(List.of(), Solver.rivals(Solver.solve(none), none.variables(), Options.defaults()));
    }

    @Test
    void anEstimatorRefusesStrangers() {
        Model model = Model.minimize("ifelse(x > 0, ln(x), 5)", List.of("x=-1:1"));
        assertEquals(5, model.estimator(model.objective()).applyAsDouble(new double[] {-1}));
        assertThrows(IllegalArgumentException.class, () -> model.estimator(Variable.of("y")));
        assertThrows(
                IllegalArgumentException.class,
                () -> model.estimator(model.objective()).applyAsDouble(new double[2]));
    }

    @Test
    void anInterruptEndsThemEarlyAndIsKept() {
        Model model = Model.parse("variables x[40] in [-9,9]; minimize sum(i=1:39, (x(i)^2-x(i+1))^2);");
        Result result = Solver.solve(model);
        Thread.currentThread().interrupt();
        List<Rivals> done = Solver.rivals(result, model.variables(), Options.defaults());
        Variable middle = model.variables().get(20);
        assertEquals(
                Set.of(middle),
                Solver.slices(model, List.of(middle), Options.defaults()).keySet());
        assertTrue(Thread.interrupted());
        assertTrue(done.size() < model.variables().size());
    }
}
