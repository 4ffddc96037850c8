package dev.dovetail.internal.solve;

import static dev.dovetail.internal.interval.Rounding.addDown;

import dev.dovetail.internal.expr.Addends;
import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Constraint;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.structure.Forest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes small problems from a large one, each a <em>window</em>: the variables nearest to one of them stay free, and
 * the rest are held at a point. A short search bounds such a problem closely, where on a whole long chain the sum of
 * its errors would drown every rival.
 */
final class Windows {
    /** A formula of more variables counts as reading them all, and makes no neighbours. */
    private static final int MOST_READ = 12;

    private static final int[] ALL = {-1};

    /**
     * The weight of two terms that each join a variable to a dummy, and so make it a common one. Their least value is
     * 0, whatever its own.
     */
    private static final Node FAINT = Node.number(Rational.of(1e-200));

    /**
     * One window.
     *
     * @param forest what is minimized or maximized in it. Its first variable is the one that it is about
     * @param free the numbers, in the whole, of the variables that are not held
     * @param rest a lower bound on the other terms, as they are minimized
     */
    record Window(Forest forest, List<Integer> free, double rest) {}

    private final Problem whole;
    private final double[] point;
    private final List<Node> terms;
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final Map<Node, int[]> reads = new HashMap<>();
    private final Map<Node, Enclosure> atPoint;

    /** For each variable, what the terms and constraints read that read it. */
    private final List<List<int[]>> holders = new ArrayList<>();

    private boolean hasLongFormula;
    private boolean hasTable;

    Windows(Problem whole, double[] point) {
        this.whole = whole;
        this.point = point;
        for (Node.Unknown variable : whole.variables()) {
            numbers.put(variable, numbers.size());
            holders.add(new ArrayList<>());
        }
        terms = Addends.of(whole.objective());
        List<Node> roots = new ArrayList<>(terms);
        whole.restrictions().constraints().forEach(constraint -> roots.add(constraint.body()));
        List<Node> order = Dag.inOrder(roots);
        order.forEach(this::findReads);
        for (Node root : roots) {
            int[] read = reads(root);
            hasLongFormula |= Arrays.equals(read, ALL);
            Arrays.stream(read).filter(v -> v >= 0).forEach(v -> holders.get(v).add(read));
        }
        atPoint = Dag.enclose(order, variable -> {
            Bounds range = held(variable);
            return Enclosure.of(range.outerLo, range.outerHi, Regularity.SMOOTH);
        });
    }

    private int number(Node variable) {
        return Objects.requireNonNull(numbers.get(variable));
    }

    private int[] reads(Node node) {
        return Objects.requireNonNull(reads.get(node));
    }

    private Bounds held(Node.Unknown variable) {
        return variable.bounds.isFixed()
                ? variable.bounds
                : Bounds.of(point[number(variable)], point[number(variable)]);
    }

    private void findReads(Node node) {
        int[] read = {};
        hasTable |= node instanceof Node.Total;
        if (node instanceof Node.Unknown variable && !variable.bounds.isFixed()) {
            read = new int[] {number(node)};
        } else if (node instanceof Node.Apply apply) {
            read = union(union(reads(apply.a), reads(apply.b)), reads(apply.c));
        }
        reads.put(node, read);
    }

    private static int[] union(int[] a, int[] b) {
        if (b.length == 0 || Arrays.equals(a, b)) {
            return a;
        }
        int[] both = IntStream.concat(Arrays.stream(a), Arrays.stream(b))
                .sorted()
                .distinct()
                .toArray();
        return both.length > MOST_READ || both[0] < 0 ? ALL : both;
    }

    /** Whether a window about a variable could show anything. The rows of a fit cannot be taken apart. */
    boolean suits(int variable) {
        return !hasTable
                && !whole.bounds(variable).isFixed()
                && (hasLongFormula || !holders.get(variable).isEmpty());
    }

    /** The variable and those that share a term or a constraint with it. */
    int neighbours(int variable) {
        return (int) holders.get(variable).stream()
                .flatMapToInt(Arrays::stream)
                .distinct()
                .count();
    }

    /** The window of up to so many free variables. */
    Window around(int variable, int size) {
        Set<Integer> free = nearest(variable, size);
        Node.Unknown centre = whole.variables().get(variable);
        List<Node.Unknown> first =
                List.of(centre, new Node.Unknown("", Bounds.of(0, 1)), new Node.Unknown("", Bounds.of(0, 1)));
        Node objective = Node.ZERO;
        for (Node.Unknown dummy : first.subList(1, first.size())) {
            Node faint = Node.apply(Op.MUL, FAINT, Node.apply(Op.SQR, Node.apply(Op.MUL, dummy, centre)));
            objective = Node.apply(whole.maximize() ? Op.SUB : Op.ADD, objective, faint);
        }
        double rest = 0;
        for (Node term : terms) {
            Enclosure value = Objects.requireNonNull(atPoint.get(term));
            if (touches(term, free)) {
                objective = Node.apply(Op.ADD, objective, term);
            } else {
                rest = addDown(rest, whole.maximize() ? -value.hi : value.lo);
            }
        }
        List<Constraint> constraints = whole.restrictions().constraints().stream()
                .filter(one -> touches(one.body(), free))
                .toList();
        return new Window(Forest.apart(hold(objective, constraints, free, first)), List.copyOf(free), rest);
    }

    private boolean touches(Node root, Set<Integer> free) {
        return Arrays.stream(reads(root)).anyMatch(v -> v < 0 || free.contains(v));
    }

    /** Breadth first. Where only a long formula joins them, the next declared count as nearest. */
    private Set<Integer> nearest(int variable, int size) {
        Set<Integer> found = new LinkedHashSet<>(List.of(variable));
        Deque<Integer> pending = new ArrayDeque<>(found);
        while (!pending.isEmpty()) {
            for (int[] read : holders.get(pending.remove())) {
                Arrays.stream(read)
                        .filter(v -> found.size() < size && found.add(v))
                        .forEach(pending::add);
            }
        }
        for (int k = 1; hasLongFormula && k < point.length && found.size() < size; k++) {
            found.add((variable + k) % point.length);
        }
        return found;
    }

    /**
     * Equations keep their tolerance even under rigor, since the held values satisfy them no better. That only lowers a
     * bound.
     */
    private Problem hold(Node objective, List<Constraint> constraints, Set<Integer> free, List<Node.Unknown> first) {
        List<Node> roots = new ArrayList<>(List.of(objective));
        constraints.forEach(constraint -> roots.add(constraint.body()));
        List<Node.Unknown> variables = new ArrayList<>(first);
        Map<Node, Node> replaced = new HashMap<>();
        for (Node node : Dag.inOrder(roots)) {
            if (node instanceof Node.Unknown variable && !first.contains(variable)) {
                variables.add(
                        free.contains(number(variable)) ? variable : new Node.Unknown(variable.name, held(variable)));
                replaced.put(variable, variables.get(variables.size() - 1));
            }
        }
        Set<Integer> integers = Set.copyOf(whole.restrictions().integers());
        Restrictions restrictions = new Restrictions(
                constraints.stream()
                        .map(one -> new Constraint(one.name(), Dag.substitute(one.body(), replaced), one.isEquation()))
                        .toList(),
                IntStream.range(0, variables.size())
                        .filter(v -> integers.contains(numbers.getOrDefault(variables.get(v), -1)))
                        .boxed()
                        .toList(),
                whole.restrictions().tolerance(),
                false);
        return new Problem(variables, Dag.substitute(objective, replaced), whole.maximize()).subjectTo(restrictions);
    }
}
