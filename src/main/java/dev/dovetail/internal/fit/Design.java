package dev.dovetail.internal.fit;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rows;
import dev.dovetail.internal.expr.Tabulation;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.Equation;
import dev.dovetail.internal.table.Binding;
import dev.dovetail.internal.table.Selection;
import dev.dovetail.internal.table.Sheet;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.internal.text.Numbers;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A formula bound to a table: which names are columns, which are parameters, and which rows go together.
 *
 * <p>A <em>symbol</em> is a parameter as the formula names it. The model has one variable for a shared symbol, and one
 * in each group for any other.
 */
public final class Design {
    /** The work and the memory for setting up are about a kilobyte for each. */
    private static final int MOST_VARIABLES = 100_000;

    /** Beyond this there is no room to choose a range's other end. */
    private static final double LARGEST_END = 1e280;

    public final Specification specification;
    public final Equation equation;

    /** The formula's columns, and then that of the uncertainties if there is one. */
    public final List<Node.Unknown> columns = new ArrayList<>();

    /** For each of those, its header. */
    public final List<String> headers = new ArrayList<>();

    /** The shared ones come first. */
    public final List<Node.Unknown> symbols = new ArrayList<>();

    /** How many are shared among several groups. */
    public final int shared;

    public final List<Group> groups = new ArrayList<>();

    /** For each of the model's variables, its name and its symbol. */
    public final List<String> names = new ArrayList<>();

    public final List<Integer> symbolOf = new ArrayList<>();
    public final int rows;
    public final List<String> warnings = new ArrayList<>();

    /** The difference of the two sides, over the uncertainty. */
    final Node residual;

    /** @throws InputException if the formula, the table and the options do not go together */
    public Design(Specification specification) {
        this.specification = specification;
        Sheet sheet = specification.sheet();
        equation = Equation.read(specification.formula(), specification.declarations(), sheet.headers());
        List<Integer> numbers = bind(sheet);
        String by = specification.by();
        Selection selection = Selection.of(sheet, numbers, by == null ? -1 : Binding.column(sheet, by, "--by"));
        warnings.addAll(sheet.warnings());
        warnings.addAll(selection.warnings());
        // The reader labels its warnings, but those of a fit are labelled where they are shown.
        equation.warnings().forEach(warning -> warnings.add(warning.replaceFirst(": warning: ", ": ")));
        rows = selection.rows();
        Node difference = Node.apply(Op.SUB, equation.right(), equation.left());
        residual = specification.sigma() == null
                ? difference
                : Node.apply(Op.MUL, difference, Node.apply(Op.DIV, Node.ONE, columns.get(columns.size() - 1)));
        Rows all = rows(selection);
        new Inspector(this, selection, all).inspect();
        group(selection, all);
        shared = groups.size() > 1 ? Set.copyOf(specification.shared()).size() : 0;
        if (specification.confidence() > 0) {
            require(
                    !specification.absolute(),
                    "confidence intervals rest on the F test, which needs the loss 'squares'");
            require(degreesOfFreedom() > 0, "confidence intervals need more rows than parameters");
        }
    }

    /** Sorts the names into columns and symbols, and returns the table's number for each column. */
    private List<Integer> bind(Sheet sheet) {
        List<String> used = equation.names().stream().map(name -> name.name).toList();
        Set<String> declared = new HashSet<>(equation.declared());
        for (String name : specification.shared()) {
            require(
                    used.contains(name),
                    "--shared names '" + name + "', which the formula lacks" + Spelling.suggestion(name, used));
            declared.add(name);
        }
        Map<String, Integer> found = Binding.of(sheet, used, declared);
        warnings.addAll(Binding.notes(sheet, found));
        List<Integer> numbers = new ArrayList<>();
        for (Node.Unknown name : equation.names()) {
            Integer number = found.get(name.name);
            (number != null ? columns : symbols).add(name);
            if (number != null) {
                numbers.add(number);
            }
        }
        symbols.sort(Comparator.comparing(symbol -> !specification.shared().contains(symbol.name)));
        checkSides(sheet);
        for (Node.Unknown symbol : symbols) {
            require(
                    symbol.bounds.isBounded() || Math.abs(symbol.bounds.clamp(0)) < LARGEST_END,
                    "the range of '" + symbol.name + "' starts too far out to be left open; give both its ends");
        }
        String sigma = specification.sigma();
        if (sigma != null) {
            numbers.add(Binding.column(sheet, sigma, "--sigma"));
            columns.add(new Node.Unknown(sigma, Bounds.FREE));
        }
        numbers.forEach(number -> headers.add(sheet.headers().get(number)));
        return numbers;
    }

    private void checkSides(Sheet sheet) {
        String listed = "; the table's columns are " + Binding.listed(sheet);
        for (Node.Unknown symbol : symbols) {
            require(
                    !Dag.inOrder(equation.left()).contains(symbol),
                    "the left side may hold only columns, and '" + symbol.name + "' is not one" + listed);
        }
        require(!read(equation.left()).isEmpty(), "the left side must name the measured column" + listed);
        require(!symbols.isEmpty(), "every name in the formula is a column, so there is nothing to fit");
        require(
                !read(equation.right()).isEmpty()
                        || symbols.size() == 1
                        || symbols.stream()
                                .allMatch(symbol -> equation.declared().contains(symbol.name)),
                "the right side names no column, so all of "
                        + symbols.stream().map(symbol -> symbol.name).collect(Collectors.joining(", "))
                        + " would be parameters" + listed);
        require(
                symbols.size() <= Residuals.MOST_VARIABLES,
                "the formula has " + symbols.size() + " parameters, and the limit is " + Residuals.MOST_VARIABLES);
    }

    /** The numbers of the columns that a formula reads. */
    public List<Integer> read(Node formula) {
        Set<Node> nodes = new HashSet<>(Dag.inOrder(formula));
        return IntStream.range(0, columns.size())
                .filter(c -> nodes.contains(columns.get(c)))
                .boxed()
                .toList();
    }

    void require(boolean condition, String reason) {
        if (!condition) {
            throw Equation.error(specification.formula(), reason);
        }
    }

    private Rows rows(Selection selection) {
        List<Lanes> data = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            Lanes column = new Lanes(rows);
            System.arraycopy(selection.lo(c), 0, column.lo, 0, rows);
            System.arraycopy(selection.hi(c), 0, column.hi, 0, rows);
            data.add(column);
        }
        return new Rows(rows, data);
    }

    private void group(Selection selection, Rows all) {
        boolean grouped = specification.by() != null;
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        for (int row = 0; row < rows; row++) {
            members.computeIfAbsent(grouped ? selection.label(row) : "", label -> IntStream.builder())
                    .add(row);
        }
        require(
                (long) members.size() * symbols.size() <= MOST_VARIABLES,
                "--by makes " + Numbers.count(members.size()) + " groups, and the limit is "
                        + Numbers.count(MOST_VARIABLES) + " parameters in all");
        members.forEach((label, numbers) -> {
            int[] parameters = new int[symbols.size()];
            for (int t = 0; t < parameters.length; t++) {
                String name = symbols.get(t).name;
                boolean common = !grouped || specification.shared().contains(name);
                parameters[t] = common && !groups.isEmpty() ? t : names.size();
                if (parameters[t] == names.size()) {
                    names.add(common ? name : name + "[" + label + "]");
                    symbolOf.add(t);
                }
            }
            groups.add(new Group(label, grouped ? all.select(numbers.build().toArray()) : all, parameters));
        });
    }

    /** For each of the model's variables, its symbol's range. */
    public Bounds[] spread(List<Bounds> ranges) {
        return symbolOf.stream().map(ranges::get).toArray(Bounds[]::new);
    }

    /** A model with these variables in the user's ranges, and no objective. */
    public Problem variablesAlone() {
        return new Problem(variables(spread(given())), Node.ZERO, false);
    }

    List<Node.Unknown> variables(Bounds[] bounds) {
        return IntStream.range(0, bounds.length)
                .mapToObj(v -> new Node.Unknown(names.get(v), bounds[v]))
                .toList();
    }

    /** Each symbol's range as the user gave it. */
    public List<Bounds> given() {
        return symbols.stream().map(symbol -> symbol.bounds).toList();
    }

    /** The rows, less the parameters that are not fixed. */
    public int degreesOfFreedom() {
        return rows
                - (int) symbolOf.stream()
                        .filter(t -> !symbols.get(t).bounds.isFixed())
                        .count();
    }

    /** A formula's value in each of some rows, given a value for each symbol; NaN where it has none. */
    public double[] values(Node formula, Rows some, double[] own) {
        Lanes values = Tabulation.values(formula, columns, some, symbol -> own[symbols.indexOf(symbol)]);
        double[] middles = new double[some.count()];
        Arrays.setAll(middles, row -> 0.5 * values.lo[row] + 0.5 * values.hi[row]);
        return middles;
    }
}
