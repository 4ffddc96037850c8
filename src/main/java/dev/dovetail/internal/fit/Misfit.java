package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Tabulation;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The loss of a design: as a model for the search, as a value at a point, and as residuals for local search. */
final class Misfit {
    /** The rules for kinks and poles take a formula step by step, so up to so many rows they are given one. */
    private static final int MOST_WRITTEN_OUT = 1000;

    private static final int MOST_WRITTEN_FOR_POLES = 100;

    /** So many of a group's rows, under one loss. */
    private record Sample(Group group, int rows, boolean absolute) {}

    private final Design design;
    private final boolean commonPole;
    private final Map<Sample, Term> terms = new HashMap<>();

    Misfit(Design design) {
        this.design = design;
        commonPole = hasCommonPole(design);
    }

    /** The model, with a range for each of its variables. */
    Problem problem(Bounds[] bounds) {
        List<Node.Unknown> variables = design.variables(bounds);
        boolean absolute = design.specification.absolute();
        Node sum = null;
        for (Group group : design.groups) {
            List<Node.Unknown> own =
                    Arrays.stream(group.parameters()).mapToObj(variables::get).toList();
            int rows = group.rows().count();
            boolean written = absolute ? rows <= MOST_WRITTEN_OUT : rows <= MOST_WRITTEN_FOR_POLES && commonPole;
            Node total = total(group, own, absolute, written && design.rows <= 20 * MOST_WRITTEN_OUT);
            sum = sum == null ? total : Node.apply(Op.ADD, sum, total);
        }
        return new Problem(variables, Objects.requireNonNull(sum), false);
    }

    /**
     * Whether the formula divides by parameters alone, and reads one of them elsewhere too. Then all rows can have a
     * limit at once that intervals do not see, as in {@code (x^p - 1)/p} or {@code exp(-(x/s)^2)/s}.
     */
    private static boolean hasCommonPole(Design design) {
        Set<Node> data = Tabulation.readers(design.residual, design.columns::contains);
        for (Node node : Dag.inOrder(design.residual)) {
            if (node instanceof Node.Apply apply && apply.op == Op.DIV && !data.contains(apply.b)) {
                Node without = Node.apply(Op.DIV, apply.a, new Node.Unknown("divisor", Bounds.FREE));
                List<Node> elsewhere =
                        Dag.inOrder(Dag.substitute(design.residual, new HashMap<>(Map.of(node, without))));
                if (Dag.inOrder(apply.b).stream()
                        .filter(design.symbols::contains)
                        .anyMatch(elsewhere::contains)) {
                    return true;
                }
            }
        }
        return false;
    }

    private Node total(Group group, List<Node.Unknown> own, boolean absolute, boolean written) {
        Map<Node, Node> replacements = new HashMap<>();
        for (int t = 0; t < own.size(); t++) {
            replacements.put(design.symbols.get(t), own.get(t));
        }
        Node body = Node.apply(absolute ? Op.ABS : Op.SQR, Dag.substitute(design.residual, replacements));
        return new Node.Total(body, design.columns, group.rows(), written);
    }

    /** The loss of at most so many of a group's rows, in the symbols, within the user's ranges. */
    private Term term(Group group, int mostRows, boolean absolute) {
        return terms.computeIfAbsent(
                new Sample(group, Math.min(mostRows, group.rows().count()), absolute), this::normalize);
    }

    private Term normalize(Sample sample) {
        Node total = total(sample.group.thinned(sample.rows), design.symbols, sample.absolute, false);
        return Normalizer.normalize(new Problem(design.symbols, total, false), new Terms(() -> {}));
    }

    private int[] coordinates() {
        return IntStream.range(0, design.symbols.size()).toArray();
    }

    /**
     * The residuals of at most so many of a group's rows, where so many of the symbols are shared. Null if the formula
     * is too long.
     */
    @Nullable
    Residuals residuals(Group group, int mostRows, int shared) {
        return Residuals.of(term(group, mostRows, false), coordinates(), shared);
    }

    /** A proved upper bound on the loss at a point of the user's ranges; infinite unless it is proved to have one. */
    double certify(double[] point) {
        Evaluator evaluator = new Evaluator();
        Lanes[] box = Lanes.atLeast(new Lanes[0], design.symbols.size(), 1);
        Lanes[] value = {new Lanes(1)};
        double sum = 0;
        for (Group group : design.groups) {
            for (int t = 0; t < box.length; t++) {
                box[t].set(0, point[group.parameters()[t]], point[group.parameters()[t]]);
            }
            Term term = term(group, Integer.MAX_VALUE, design.specification.absolute());
            Kernel kernel = new Kernels(false).compile(term, coordinates());
            evaluator.evaluate(kernel.value, box, 1, value);
            sum = Regularity.isDefined(evaluator.regularity[0]) ? Rounding.addUp(sum, value[0].hi[0]) : INF;
        }
        return sum;
    }
}
