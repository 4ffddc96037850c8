package dev.dovetail;

import dev.dovetail.internal.expr.Formula;
import dev.dovetail.internal.structure.Obstacles;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An objective as a sum of subfunctions, any two of which share at most one variable, with no cycle among them. */
public final class Structure {
    private final List<Part> subfunctions;
    private final List<Variable> commonVariables;
    private final int trees;

    private final boolean known;

    /** @param found null if the solve was stopped before it had found them */
    Structure(Model model, @Nullable List<Tree> found) {
        known = found != null;
        List<Tree> forest = found != null ? found : List.of();
        List<Part> parts = new ArrayList<>();
        BitSet common = new BitSet();
        for (Tree tree : forest) {
            for (Subfunction subfunction : tree.subfunctions()) {
                int[] numbers = tree.modelVariables(subfunction);
                for (int e = 0; e < subfunction.commons(); e++) {
                    common.set(numbers[e]);
                }
                parts.add(new Part(model, subfunction, numbers));
            }
        }
        subfunctions = List.copyOf(parts);
        commonVariables = variables(model, common);
        trees = forest.size();
    }

    private static List<Variable> variables(Model model, BitSet numbers) {
        List<Variable> variables = new ArrayList<>();
        for (int v = numbers.nextSetBit(0); v >= 0; v = numbers.nextSetBit(v + 1)) {
            variables.add(model.variables().get(v));
        }
        return List.copyOf(variables);
    }

    /** Returns false if the solve was stopped before it had found the structure. The lists are then empty. */
    public boolean isKnown() {
        return known;
    }

    /** Returns the subfunctions, tree by tree, each after one with which it shares a variable. */
    public List<Part> subfunctions() {
        return subfunctions;
    }

    /** Returns the variables that two or more subfunctions hold, in declaration order. */
    public List<Variable> commonVariables() {
        return commonVariables;
    }

    /** Returns the number of trees, which share no variable. */
    public int independentParts() {
        return trees;
    }

    /** Returns the number of variables in the largest subfunction, which is what mostly decides the time to solve. */
    public int largestSubfunction() {
        int largest = 0;
        for (Part part : subfunctions) {
            largest = Math.max(largest, part.numbers.length);
        }
        return largest;
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        if (subfunctions.isEmpty()) {
            return known ? "no subfunctions" : "not found before the run stopped";
        }
        String text = Numbers.count(subfunctions.size(), "subfunction of ", "subfunctions of up to ")
                + Numbers.count(largestSubfunction(), "variable", "variables");
        if (!commonVariables.isEmpty()) {
            StringJoiner names = new StringJoiner(", ");
            for (Variable variable : commonVariables.subList(0, Math.min(3, commonVariables.size()))) {
                names.add(variable.name());
            }
            text += ", sharing "
                    + (commonVariables.size() <= 3 ? names : Numbers.count(commonVariables.size()) + " variables");
        }
        return trees > 1 ? text + ", in " + Numbers.count(trees) + " independent parts" : text;
    }

    /** One subfunction. */
    public static final class Part {
        private static final int FORMULA_LENGTH = 70;

        private final Model model;
        private final Subfunction subfunction;
        private final int[] numbers;

        private Part(Model model, Subfunction subfunction, int[] numbers) {
            this.model = model;
            this.subfunction = subfunction;
            this.numbers = numbers;
        }

        /** Returns its variables, in declaration order. */
        public List<Variable> variables() {
            return Arrays.stream(numbers)
                    .sorted()
                    .mapToObj(model.variables()::get)
                    .toList();
        }

        /** Returns the start of its formula, for people to read. The wording may change. */
        public String formula() {
            return Formula.of(subfunction.term(), model.problem, FORMULA_LENGTH);
        }

        /** Describes, for people, up to {@code limit} terms that keep it from splitting, the worst first. */
        public List<String> obstacles(int limit) {
            List<String> lines = new ArrayList<>();
            for (Obstacles.Obstacle obstacle :
                    Obstacles.of(subfunction, model.variables().size(), limit)) {
                String gain = obstacle.largestWithout() < numbers.length
                        ? "; without it the largest part would have " + obstacle.largestWithout()
                        : "";
                lines.add(Formula.of(obstacle.summand(), model.problem, FORMULA_LENGTH) + "  (joins "
                        + obstacle.variables() + " variables" + gain + ")");
            }
            return List.copyOf(lines);
        }

        /** Returns {@link #formula}. */
        @Override
        public String toString() {
            return formula();
        }
    }
}
