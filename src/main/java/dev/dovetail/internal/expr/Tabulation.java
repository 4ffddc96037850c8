package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what can be worked out of a {@link Node.Total} before any variable has a value. */
public final class Tabulation {
    /** Each doubles the number of totals that there may be. */
    private static final int MOST_SPLITS = 3;

    private Tabulation() {}

    /**
     * Encloses a formula in each row. Both ends are NaN where it is not proved to be defined.
     *
     * @param others the value of each unknown that is not a column
     */
    public static Lanes values(
            Node formula, List<Node.Unknown> columns, Rows rows, ToDoubleFunction<Node.Unknown> others) {
        List<Node> order = Dag.inOrder(formula);
        Map<Node, Integer> places = new HashMap<>();
        Enclosure[] values = new Enclosure[order.size()];
        int[][] operands = new int[order.size()][];
        for (int n = 0; n < values.length; n++) {
            Node node = order.get(n);
            places.put(node, n);
            values[n] = node.constant();
            if (node instanceof Node.Apply apply && values[n] == null) {
                operands[n] = Stream.of(apply.a, apply.b, apply.c)
                        .mapToInt(places::get)
                        .toArray();
            } else if (node instanceof Node.Unknown unknown) {
                double value = columns.contains(unknown) ? 0 : others.applyAsDouble(unknown);
                values[n] = Enclosure.of(value, value, Regularity.SMOOTH);
            }
        }
        int[] inputs = columns.stream()
                .mapToInt(column -> places.getOrDefault(column, -1))
                .toArray();
        Lanes result = new Lanes(rows.count());
        for (int row = 0; row < rows.count(); row++) {
            for (int c = 0; c < inputs.length; c++) {
                if (inputs[c] >= 0) {
                    values[inputs[c]].set(
                            rows.columns().get(c).lo[row], rows.columns().get(c).hi[row]);
                }
            }
            for (int n = 0; n < values.length; n++) {
                int[] from = operands[n];
                if (from != null && order.get(n) instanceof Node.Apply apply) {
                    values[n] = ScalarOps.compose(apply.op, values[from[0]], values[from[1]], values[from[2]]);
                }
            }
            Enclosure value = values[values.length - 1];
            boolean defined = Regularity.isDefined(value.regularity);
            result.set(row, defined ? value.lo : Double.NaN, defined ? value.hi : Double.NaN);
        }
        return result;
    }

    /** The nodes of a formula that read some of these unknowns. */
    public static Set<Node> readers(Node formula, Predicate<Node.Unknown> which) {
        Set<Node> readers = new HashSet<>();
        for (Node node : Dag.inOrder(formula)) {
            if (node instanceof Node.Unknown unknown
                    ? which.test(unknown)
                    : node instanceof Node.Apply apply && apply.reads(readers)) {
                readers.add(node);
            }
        }
        return readers;
    }

    /** The largest parts of a formula that read columns and nothing else that varies. */
    public static List<Node> ofColumnsAlone(Node formula, List<Node.Unknown> columns) {
        Set<Node> data = readers(formula, columns::contains);
        Set<Node> varying = readers(formula, unknown -> !columns.contains(unknown));
        Set<Node> found = new LinkedHashSet<>(varying.contains(formula) ? List.of() : List.of(formula));
        for (Node node : Dag.inOrder(formula)) {
            if (node instanceof Node.Apply apply && varying.contains(node)) {
                found.addAll(List.of(apply.a, apply.b, apply.c));
            }
        }
        found.retainAll(data);
        found.removeAll(varying);
        return List.copyOf(found);
    }

    /** Totals that add up to this one, and are cheaper or tighter. */
    static List<Node.Total> simplify(Node.Total total) {
        List<Node.Total> totals = List.of(hoist(total));
        List<Node.Unknown> bases = bases(totals.get(0));
        for (Node.Unknown column : bases.subList(0, Math.min(bases.size(), MOST_SPLITS))) {
            List<Node.Total> split = new ArrayList<>();
            for (Node.Total each : totals) {
                splitAtZero(each, column, split);
            }
            totals = split;
        }
        return totals;
    }

    /** Makes a column of each part that reads only columns, if it is finite in every row. */
    private static Node.Total hoist(Node.Total total) {
        List<Node.Unknown> names = new ArrayList<>(total.columns);
        List<Lanes> data = new ArrayList<>(total.rows.columns());
        Map<Node, Node> replacements = new HashMap<>();
        Map<Node, Integer> shapes = shapes(total.body);
        Map<Integer, Node> hoisted = new HashMap<>();
        for (Node part : ofColumnsAlone(total.body, total.columns)) {
            Node earlier = hoisted.get(shapes.get(part));
            if (earlier != null) {
                replacements.put(part, earlier);
                continue;
            }
            Lanes values = part instanceof Node.Apply ? values(part, total.columns, total.rows, none -> 0) : null;
            if (values != null && firstNotFinite(values) < 0) {
                names.add(new Node.Unknown("column", Bounds.FREE));
                data.add(values);
                replacements.put(part, names.get(names.size() - 1));
                hoisted.put(shapes.get(part), names.get(names.size() - 1));
            }
        }
        Node body = Dag.substitute(total.body, replacements);
        Set<Node> read = new HashSet<>(Dag.inOrder(body));
        for (int c = names.size() - 1; c >= 0; c--) {
            if (!read.contains(names.get(c))) {
                names.remove(c);
                data.remove(c);
            }
        }
        return new Node.Total(body, names, new Rows(total.rows.count(), data), total.isWrittenOut);
    }

    /** A number for each node, the same for those that are written alike. */
    private static Map<Node, Integer> shapes(Node formula) {
        Map<Node, Integer> shapes = new HashMap<>();
        Map<Object, Integer> numbers = new HashMap<>();
        for (Node node : Dag.inOrder(formula)) {
            Object key = node instanceof Node.Apply apply
                    ? Arrays.asList(apply.op, shapes.get(apply.a), shapes.get(apply.b), shapes.get(apply.c))
                    : Objects.<Object>requireNonNullElse(node.exact(), node);
            numbers.putIfAbsent(key, numbers.size());
            shapes.put(node, numbers.get(key));
        }
        return shapes;
    }

    /** The first row whose value is undefined or beyond the doubles; -1 if there is none. */
    public static int firstNotFinite(Lanes values) {
        for (int row = 0; row < values.lo.length; row++) {
            if (!Double.isFinite(values.lo[row]) || !Double.isFinite(values.hi[row])) {
                return row;
            }
        }
        return -1;
    }

    /** The columns under a root or a power, whose zeros would put a row on the edge of its domain. */
    private static List<Node.Unknown> bases(Node.Total total) {
        Set<Node> under = new HashSet<>();
        Set<Node> above = new HashSet<>();
        for (Node node : Dag.inOrder(total.body)) {
            if (node instanceof Node.Apply apply && (apply.op == Op.POW || apply.op == Op.SQRT)) {
                under.addAll(Dag.inOrder(apply.a));
                // A zero there would turn the power into one that takes a negative base.
                above.addAll(apply.op == Op.POW ? Dag.inOrder(apply.b) : List.of());
            }
        }
        List<Node.Unknown> bases = new ArrayList<>(total.columns);
        bases.retainAll(under);
        bases.removeAll(above);
        return bases;
    }

    private static void splitAtZero(Node.Total total, Node.Unknown column, List<Node.Total> parts) {
        Lanes values = total.rows.columns().get(total.columns.indexOf(column));
        IntPredicate isZero = row -> values.lo[row] == 0 && values.hi[row] == 0;
        int[] zeros = IntStream.range(0, total.rows.count()).filter(isZero).toArray();
        int[] others =
                IntStream.range(0, total.rows.count()).filter(isZero.negate()).toArray();
        if (zeros.length > 0) {
            Node body = Dag.substitute(total.body, new HashMap<>(Map.of(column, Node.ZERO)));
            parts.add(new Node.Total(body, total.columns, total.rows.select(zeros), total.isWrittenOut));
        }
        if (others.length > 0) {
            parts.add(new Node.Total(total.body, total.columns, total.rows.select(others), total.isWrittenOut));
        }
    }
}
