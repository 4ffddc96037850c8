package dev.dovetail.internal.structure;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Normalizer;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Sum;
import dev.dovetail.internal.expr.Term;
import dev.dovetail.internal.expr.Terms;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernels;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Guesses a price for each long sum: the multiplier at which the best point of a grid, with no constraints, would about
 * meet it. It bears on no bound.
 *
 * <p>Without a price, the best value of one side changes steeply with a partial sum, and a cell of that loses the slope
 * times its width. With it, only the bumps are left.
 *
 * <p>The grid is solved along a {@link Walk}. Each term is tabulated over its last variable and that one's parent, with
 * any others in the middle.
 */
final class Prices {
    /**
     * The points along a variable that stands alone, and along one that does not. One with no end is tried so far out.
     */
    private static final int FINE = Lanes.WIDTH;

    private static final int COARSE = 32;
    private static final double FAR = 1e3;

    private static final int PASSES = 6;
    private static final int HALVINGS = 26;

    /** A price lies within this many doublings of 1, either way. */
    private static final double OCTAVES = 60;

    private final Problem problem;
    private final Walk walk;
    private final Terms terms;
    private final Kernels kernels;
    private final Evaluator evaluator = new Evaluator();
    private final BitSet integers = new BitSet();
    private final BitSet joined = new BitSet();

    /**
     * For each variable that counts: a table of the objective's terms, and one of each sum's. Its own point varies
     * fastest.
     */
    private final Map<Integer, double[]> costs = new HashMap<>();

    private final Map<Integer, Map<LongSum, double[]>> shares = new HashMap<>();

    private Prices(Problem problem, Walk walk, Runnable heartbeat) {
        this.problem = problem;
        this.walk = walk;
        terms = new Terms(heartbeat);
        kernels = new Kernels(false, heartbeat);
        problem.restrictions().integers().forEach(integers::set);
        for (int v = 0; v < walk.parent.length; v++) {
            if (walk.parent[v] >= 0) {
                joined.set(v);
                joined.set(walk.parent[v]);
            }
        }
    }

    static void set(Problem problem, List<LongSum> sums, Walk walk, Runnable heartbeat) {
        Prices prices = new Prices(problem, walk, heartbeat);
        Normalizer normalizer = Normalizer.of(problem, prices.terms);
        Map<LongSum, List<Integer>> reached = new LinkedHashMap<>();
        Set<Integer> all = new HashSet<>();
        for (LongSum sum : sums) {
            Set<Integer> roots =
                    sum.variables.stream().mapToObj(v -> walk.root[v]).collect(Collectors.toSet());
            reached.put(
                    sum,
                    Arrays.stream(walk.order)
                            .filter(v -> roots.contains(walk.root[v]))
                            .boxed()
                            .toList());
            all.addAll(roots);
            prices.tabulate(
                            sum.terms.stream()
                                    .map(term -> normalizer.convert(term.node()))
                                    .toList(),
                            roots)
                    .forEach((v, table) -> prices.shares
                            .computeIfAbsent(v, key -> new LinkedHashMap<>())
                            .put(sum, table));
        }
        Term flat = Summands.flatten(normalizer.objective(problem), prices.terms);
        prices.costs.putAll(prices.tabulate(
                flat.kind != Term.Kind.SUM
                        ? List.of(flat)
                        : IntStream.range(0, flat.operands.size())
                                .mapToObj(s -> prices.terms.scale(flat.weights.get(s), flat.operand(s)))
                                .toList(),
                all));
        for (int pass = 0; pass < (sums.size() > 1 ? PASSES : 1); pass++) {
            reached.forEach((sum, variables) -> prices.balance(sum, variables, heartbeat));
        }
    }

    private Map<Integer, double[]> tabulate(List<Term> summands, Set<Integer> roots) {
        Map<Integer, Sum> sums = new TreeMap<>();
        for (Term summand : summands) {
            Arrays.stream(Supports.of(summand))
                    .boxed()
                    .max(Comparator.comparingInt(v -> walk.place[v]))
                    .filter(v -> roots.contains(walk.root[v]))
                    .ifPresent(
                            v -> sums.computeIfAbsent(v, key -> new Sum(terms)).add(Rational.ONE, summand));
        }
        Map<Integer, double[]> tables = new HashMap<>();
        sums.forEach((v, sum) -> tables.put(v, table(v, sum.toTerm())));
        return tables;
    }

    private int points(int variable) {
        return variable < 0 ? 1 : joined.get(variable) ? COARSE : FINE;
    }

    /** NaN where the term has no value. */
    private double[] table(int variable, Term term) {
        int[] reads = Supports.of(term);
        int own = points(variable);
        double[] values = new double[own * points(walk.parent[variable])];
        Lanes[] box = Lanes.atLeast(new Lanes[0], reads.length, own);
        Lanes[] outputs = {new Lanes(own)};
        Tape tape = reads.length == 0 ? null : kernels.compile(term, reads).value;
        for (int row = 0; tape != null && row < values.length / own; row++) {
            for (int j = 0; j < reads.length; j++) {
                for (int i = 0; i < own; i++) {
                    double x = at(
                            reads[j],
                            reads[j] == variable
                                    ? i / (own - 1.0)
                                    : reads[j] == walk.parent[variable] ? row / (COARSE - 1.0) : 0.5);
                    box[j].set(i, x, x);
                }
            }
            evaluator.evaluate(tape, box, own, outputs);
            for (int i = 0; i < own; i++) {
                values[row * own + i] = 0.5 * outputs[0].lo[i] + 0.5 * outputs[0].hi[i];
            }
        }
        return values;
    }

    private double at(int variable, double share) {
        Bounds bounds = problem.bounds(variable);
        double lo = bounds.outerLo > -INF ? bounds.outerLo : bounds.clamp(0) - FAR;
        double hi = bounds.outerHi < INF ? bounds.outerHi : bounds.clamp(0) + FAR;
        double x = (1 - share) * lo + share * hi;
        return bounds.clamp(integers.get(variable) ? Math.rint(x) : x);
    }

    /** The sum falls as its price rises. Where no price balances it, it gets none. */
    private void balance(LongSum sum, List<Integer> variables, Runnable heartbeat) {
        sum.price = 0;
        double sign = Math.signum(excess(sum, variables));
        if (!(sign > 0 || (sign < 0 && sum.constraint.isEquation()))) {
            return;
        }
        double lo = -OCTAVES;
        double hi = OCTAVES;
        for (int k = 0; k < HALVINGS; k++) {
            heartbeat.run();
            double exponent = 0.5 * (lo + hi);
            sum.price = sign * StrictMath.pow(2, exponent);
            boolean isShort = sign * excess(sum, variables) > 0;
            lo = isShort ? exponent : lo;
            hi = isShort ? hi : exponent;
        }
        sum.price = lo > -OCTAVES && hi < OCTAVES ? (float) sum.price : 0;
    }

    /**
     * A constraint's body at the best point under the prices, by dynamic programming over its variables in the walk's
     * order.
     */
    private double excess(LongSum sum, List<Integer> variables) {
        Map<Integer, double[]> below = new HashMap<>();
        Map<Integer, double[]> taken = new HashMap<>();
        for (int k = variables.size() - 1; k >= 0; k--) {
            int v = variables.get(k);
            int own = points(v);
            int rows = points(walk.parent[v]);
            Map<LongSum, double[]> mine = shares.getOrDefault(v, Map.of());
            double[] total = costs.getOrDefault(v, new double[own * rows]).clone();
            mine.forEach((some, share) -> Vectors.add(some.price, share, total, total.length));
            double[] further = below.getOrDefault(v, new double[own]);
            double[] takenFurther = taken.getOrDefault(v, new double[own]);
            double[] share = mine.get(sum);
            for (int row = 0; row < rows; row++) {
                int best = lowest(total, row * own, further);
                below.computeIfAbsent(walk.parent[v], key -> new double[rows])[row] +=
                        total[row * own + best] + further[best];
                taken.computeIfAbsent(walk.parent[v], key -> new double[rows])[row] +=
                        takenFurther[best] + (share == null ? 0 : share[row * own + best]);
            }
        }
        return sum.offset() + Objects.requireNonNull(taken.get(-1))[0];
    }

    private static int lowest(double[] table, int from, double[] added) {
        int best = 0;
        double least = INF;
        for (int i = 0; i < added.length; i++) {
            if (table[from + i] + added[i] < least) {
                least = table[from + i] + added[i];
                best = i;
            }
        }
        return best;
    }
}
