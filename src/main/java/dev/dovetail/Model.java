package dev.dovetail;

import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.FixedExponents;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.expr.Sketch;
import dev.dovetail.internal.expr.Transcript;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.reader.ModelReader;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** An objective to minimize or maximize over the ranges of its variables, perhaps with constraints and integers. */
public final class Model {
    final Problem problem;

    /** The problem before its exponents were resolved, which more constraints or integers make necessary again. */
    private final Problem written;

    private final List<Variable> variables;
    private final List<Constraint> constraints;
    private final List<String> warnings;
    private final String text;
    private final Map<Variable, Integer> numbers = new HashMap<>();

    private Model(Problem problem, Problem written, List<Constraint> constraints, List<String> warnings, String text) {
        this.problem = problem;
        this.text = text;
        this.written = written;
        this.constraints = List.copyOf(constraints);
        this.warnings = warnings;
        List<Variable> all = new ArrayList<>();
        for (Node.Unknown unknown : problem.variables()) {
            all.add(new Variable(unknown));
            numbers.put(all.get(all.size() - 1), all.size() - 1);
        }
        variables = List.copyOf(all);
    }

    private static List<Constraint> wrap(Problem problem) {
        List<Constraint> constraints = new ArrayList<>();
        for (int c = 0; c < problem.restrictions().constraints().size(); c++) {
            constraints.add(new Constraint(problem.restrictions().constraints().get(c)));
        }
        return constraints;
    }

    /**
     * Returns the problem of minimizing a formula. Its variables are those of the formula, in order of creation.
     *
     * @throws IllegalArgumentException if two of them have the same name, or a fixed one is an exponent that
     *     {@link Expr#pow(Expr)} would refuse
     */
    public static Model minimize(Expr objective) {
        return of(objective, false);
    }

    /** Returns the problem of maximizing a formula: see {@link #minimize(Expr)}. */
    public static Model maximize(Expr objective) {
        return of(objective, true);
    }

    /**
     * Reads the problem of minimizing a formula, given as on the command line.
     *
     * @param formula such as {@code "x^2 + np.sin(z*x)"}
     * @param variables a declaration for each, such as {@code "x=-3:3"}, {@code "z"} or {@code "w[10]=(0, 1)"}
     * @throws ModelException if the model is wrong, unsupported or too large
     */
    public static Model minimize(String formula, List<String> variables) {
        return minimize(formula, variables, List.of());
    }

    /** Reads the problem of maximizing a formula: see {@link #minimize(String, List)}. */
    public static Model maximize(String formula, List<String> variables) {
        return maximize(formula, variables, List.of());
    }

    /**
     * Reads the problem of minimizing a formula under constraints: see {@link #minimize(String, List)}.
     *
     * @param constraints such as {@code "x^2 + z^2 <= 1"}, {@code "w >= 0"} or {@code "integer(z)"}
     */
    public static Model minimize(String formula, List<String> variables, List<String> constraints) {
        return of(formula, variables, constraints, false);
    }

    /** Reads the problem of maximizing a formula under constraints: see {@link #minimize(String, List, List)}. */
    public static Model maximize(String formula, List<String> variables, List<String> constraints) {
        return of(formula, variables, constraints, true);
    }

    private static Model of(String formula, List<String> variables, List<String> constraints, boolean maximize) {
        try {
            return of(ModelReader.formula(formula, List.copyOf(variables), List.copyOf(constraints), maximize));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    private static Model of(Expr objective, boolean maximize) {
        Problem written = new Problem(inOrder(Dag.inOrder(objective.node)), objective.node, maximize);
        return new Model(FixedExponents.resolve(written), written, List.of(), List.of(), "");
    }

    /** The variables among some nodes, each once, in order of creation. */
    private static List<Node.Unknown> inOrder(List<Node> nodes) {
        Map<String, Node.Unknown> named = new HashMap<>();
        for (Node node : nodes) {
            if (node instanceof Node.Unknown unknown) {
                Node.Unknown other = named.put(unknown.name, unknown);
                if (other != null && !other.equals(unknown)) {
                    throw new IllegalArgumentException("two different variables are both named " + unknown.name);
                }
            }
        }
        List<Node.Unknown> unknowns = new ArrayList<>(named.values());
        unknowns.sort(Comparator.comparingLong(unknown -> unknown.serial));
        return unknowns;
    }

    /** Returns this model with more constraints: see {@link #subjectTo(Collection)}. */
    public Model subjectTo(Constraint... more) {
        return subjectTo(List.of(more));
    }

    /**
     * Returns this model with more constraints. Their variables join its own, all in order of creation. Each call goes
     * through the whole model, so give many constraints at once.
     *
     * @throws IllegalArgumentException as {@link #minimize(Expr)} does
     */
    public Model subjectTo(Collection<Constraint> more) {
        return with(more, List.of());
    }

    /** Returns this model with more integer variables: see {@link #withIntegers(Collection)}. */
    public Model withIntegers(Variable... more) {
        return withIntegers(List.of(more));
    }

    /**
     * Returns this model with more variables that must be integers. One that is not yet in the model joins it.
     *
     * @throws IllegalArgumentException as {@link #minimize(Expr)} does
     */
    public Model withIntegers(Collection<Variable> more) {
        return with(List.of(), more);
    }

    /** An objective variable that was solved for gets its equation back, since it is no longer the only one. */
    private Model with(Collection<Constraint> moreConstraints, Collection<Variable> moreIntegers) {
        if (moreConstraints.isEmpty() && moreIntegers.isEmpty()) {
            return this;
        }
        List<Constraint> all = new ArrayList<>(constraints);
        Node objective = written.objective();
        Problem.Defined defined = written.defined();
        if (defined != null) {
            all.add(Constraint.of(defined.variable(), "=", defined.value()));
            Node weighted = Node.apply(Op.MUL, Node.number(defined.weight()), defined.variable());
            objective = Node.apply(Op.ADD, weighted, defined.offset());
        }
        all.addAll(moreConstraints);
        Set<Node> integers = new HashSet<>();
        integers().forEach(variable -> integers.add(variable.unknown));
        moreIntegers.forEach(variable -> integers.add(variable.unknown));
        List<Node> roots = new ArrayList<>(written.variables());
        roots.addAll(integers);
        moreConstraints.forEach(constraint -> roots.add(constraint.inner.body()));
        List<Node.Unknown> unknowns = inOrder(Dag.inOrder(roots));
        Restrictions restrictions = new Restrictions(
                all.stream().map(constraint -> constraint.inner).toList(),
                IntStream.range(0, unknowns.size())
                        .filter(v -> integers.contains(unknowns.get(v)))
                        .boxed()
                        .toList());
        Problem wider = new Problem(unknowns, objective, written.maximize()).subjectTo(restrictions);
        return new Model(FixedExponents.resolve(wider), wider, all, warnings, "");
    }

    /**
     * Reads a Minibex or AMPL .nl file. For the latter, variables take their names from a .col file beside it.
     *
     * @throws ModelException if the model is wrong, unsupported or too large
     */
    public static Model read(Path file) throws IOException {
        try {
            return of(ModelReader.read(file));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    /**
     * Reads Minibex or .nl content to its end. The stream is left open.
     *
     * @param name what messages call the input
     * @throws ModelException if the model is wrong, unsupported or too large
     */
    public static Model read(String name, InputStream content) throws IOException {
        try {
            return of(ModelReader.read(name, content));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    /**
     * Reads Minibex text.
     *
     * @throws ModelException if the model is wrong, unsupported or too large
     */
    public static Model parse(String text) {
        try {
            return of(ModelReader.read("model", text));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    static Model of(Problem problem) {
        return of(new ModelReader.Reading(problem, List.of(), ""));
    }

    private static Model of(ModelReader.Reading reading) {
        Problem problem = reading.problem();
        return new Model(problem, problem, wrap(problem), reading.warnings(), reading.text());
    }

    /** Returns the formula that is to be minimized or maximized. */
    public Expr objective() {
        return new Expr(problem.objective());
    }

    /**
     * Returns a formula in this model's variables as a function of a point, in plain doubles, for plots. Its values are
     * not proved. They are NaN or infinite where the formula has none.
     *
     * @throws IllegalArgumentException if the formula has some other variable
     */
    public ToDoubleFunction<double[]> estimator(Expr formula) {
        return new Sketch(formula.node, problem.variables());
    }

    /** Returns the variables in declaration order, which is the order of every point and box. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns the constraints, in the order given. A vector has one for each entry, and a range one for each end. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** Returns the variables that must be integers, in declaration order. */
    public List<Variable> integers() {
        List<Variable> integers = new ArrayList<>();
        for (int v : problem.restrictions().integers()) {
            integers.add(variables.get(v));
        }
        return List.copyOf(integers);
    }

    /** Returns whether the objective is to be maximized. */
    public boolean isMaximization() {
        return problem.maximize();
    }

    /** Returns what the reader found legal but suspicious, each as {@code file:line:column: warning: text}. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * The text that it was read from, if that is in the model language, states all of it, and has at most 65,536
     * characters.
     */
    public Optional<String> text() {
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }

    /** Finds the subfunctions and common variables. */
    public Structure structure() {
        return new Structure(this, Forest.of(problem).trees());
    }

    int number(Variable variable) {
        Integer number = numbers.get(variable);
        if (number == null) {
            throw new IllegalArgumentException("the variable " + variable + " is not in this model");
        }
        return number;
    }

    /** Turns bounds on the objective as it is minimized into bounds on it as it was written. */
    Interval inOwnSense(double lower, double upper) {
        return isMaximization() ? new Interval(0 - upper, 0 - lower) : new Interval(lower + 0.0, upper + 0.0);
    }

    /** Returns a summary for people to read. The wording may change. */
    @Override
    public String toString() {
        return (isMaximization() ? "maximize " : "minimize ") + Transcript.of(problem.objective()) + " over "
                + Numbers.count(variables.size(), "variable", "variables")
                + (integers().isEmpty() ? "" : ", " + Numbers.count(integers().size()) + " of them integer")
                + (constraints.isEmpty()
                        ? ""
                        : ", subject to " + Numbers.count(constraints.size(), "constraint", "constraints"));
    }
}
