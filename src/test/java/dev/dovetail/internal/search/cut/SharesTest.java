package dev.dovetail.internal.search.cut;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.testing.Budget;
import dev.dovetail.testing.Cases;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** How the slack is shared at the cuts of chains and of trees that branch. */
class SharesTest {
    private static Tree tree(Random random, int branchOneIn) {
        StringJoiner links = new StringJoiner(" + ");
        for (int i = 2; i <= 300; i++) {
            int parent = random.nextInt(branchOneIn) > 0 ? i - 1 : 1 + random.nextInt(i - 1);
            links.add("sin(x(" + parent + ")*x(" + i + "))");
        }
        return Forest.of(Cases.problem("variables x[300] in [-1,1]; minimize " + links + ";"))
                .trees()
                .get(0);
    }

    @Test
    void aChainsSidesGetAboutHalfEach() {
        Tree chain = tree(new Random(0), Integer.MAX_VALUE);
        List<Integer> places = Places.even(chain);
        double[] shares = Shares.exact(chain, places);
        assertTrue(places.size() > 30);
        places.forEach(s -> assertEquals(0.46, shares[s], 0.04));
    }

    @Test
    void noSegmentGivesAwayAllThatItHas() {
        for (int seed = 0; seed < Budget.TRIALS / 3; seed++) {
            Tree tree = tree(new Random(seed), 10 + 10 * seed);
            List<Integer> places = Places.even(tree);
            double[] shares = Shares.exact(tree, places);
            int[] parents = tree.parents();
            double[] left = shares.clone();
            left[0] = 1;
            for (int s : places) {
                int top = parents[s];
                while (top > 0 && !places.contains(top)) {
                    top = parents[top];
                }
                left[top] -= shares[s];
            }
            assertTrue(left[0] > 0 && places.stream().allMatch(s -> left[s] > 0), "seed " + seed);
        }
    }

    @Test
    void aRoughForecastLeavesEachSideEnoughForItsErrors() {
        Tree bushy = tree(new Random(1), 12);
        List<Integer> places = Places.even(bushy);
        double[] exact = Shares.exact(bushy, places);
        double[] rough = Shares.rough(bushy, places);
        assertTrue(places.stream().anyMatch(s -> exact[s] < 0.1));
        assertTrue(places.stream().allMatch(s -> rough[s] > 0.12 && rough[s] < 0.88));
    }
}
