package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.testing.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planes of the wider fit hold the real divided differences. */
class ConfluenceTest {
    private static final double[] XS = {0.3, 0.6, 0.7, 0.9, 1.1, 1.3, 1.7, 1.9, 2.1, 2.3};

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePlanesHoldTheDividedDifferences(boolean atZero) {
        String sum = Arrays.stream(XS)
                .mapToObj(x -> "(a*exp(-k*X) + b*exp(-m*X) + c - 3.3)^2".replace("X", Double.toString(x)))
                .collect(Collectors.joining(" + "));
        Problem problem = Cases.problem("variables k; m; a; b; c; minimize " + sum);
        Residuals fit = Residuals.of(Forest.whole(problem).trees().get(0).objective(), new int[] {0, 1, 2, 3, 4}, 0);
        Linearization planes = new Linearization(fit);
        planes.aim(fit);
        Confluence confluence = new Confluence(planes);
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double width = Math.scalb(1.0, -2 - random.nextInt(4));
            double start = atZero ? width : 2;
            Lanes[] box = Lanes.atLeast(new Lanes[0], 5, 1);
            Arrays.stream(box).forEach(side -> side.set(0, -INF, INF));
            box[0].set(0, start, start + width);
            box[1].set(0, start + 2 * width, start + 3 * width);
            planes.load(box, 0);
            assertTrue(confluence.merge());
            assertEquals(atZero ? List.of(1, 2, 0, 0, 0) : List.of(0, 1, 0, 0, 0), confluence.orders);
            planes.enclose(fit.pieces(confluence.orders), -1);

            double k = start + width * random.nextInt(3) / 2;
            double m = start + width * (2 + random.nextInt(3) / 2.0);
            double z = ((k + m) / (atZero ? 3 : 2) - planes.middle[1]) / planes.radius[1];
            assertTrue(Math.abs(z) <= 1 + 1e-12);
            for (int row = 0; row < XS.length; row++) {
                double first = (Math.exp(-m * XS[row]) - Math.exp(-k * XS[row])) / (m - k);
                double real = atZero ? 2 * (first - Math.expm1(-k * XS[row]) / k) / m : first;
                double off = real - planes.centre[1][row] - planes.slope[fit.firstLink[1]][row] * z;
                assertTrue(Math.abs(off) <= planes.doubt[1][row] + 1e-11, "row " + row + " at " + k + ", " + m);
            }
        }
    }
}
