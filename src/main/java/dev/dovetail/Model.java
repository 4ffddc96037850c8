package dev.dovetail;

import dev.dovetail.internal.expr.FixedExponents;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Transcript;
import dev.dovetail.internal.reader.InputException;
import dev.dovetail.internal.reader.ModelReader;
import dev.dovetail.internal.structure.Forest;
import dev.dovetail.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An objective to minimize or maximize over the ranges of its variables. */
public final class Model {
    final Problem problem;

    private final List<Variable> variables;
    private final List<String> warnings;
    private final Map<Variable, Integer> numbers = new HashMap<>();

    private Model(Problem problem, List<String> warnings) {
        this.problem = problem;
        this.warnings = warnings;
        List<Variable> all = new ArrayList<>();
        for (Node.Unknown unknown : problem.variables()) {
            all.add(new Variable(unknown));
            numbers.put(all.get(all.size() - 1), all.size() - 1);
        }
        variables = List.copyOf(all);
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
        return of(formula, variables, false);
    }

    /** Reads the problem of maximizing a formula: see {@link #minimize(String, List)}. */
    public static Model maximize(String formula, List<String> variables) {
        return of(formula, variables, true);
    }

    private static Model of(String formula, List<String> variables, boolean maximize) {
        try {
            return of(ModelReader.formula(formula, List.copyOf(variables), maximize));
        } catch (InputException e) {
            throw new ModelException(e);
        }
    }

    private static Model of(Expr objective, boolean maximize) {
        List<Node.Unknown> unknowns = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Node node : Node.inOrder(objective.node)) {
            if (node instanceof Node.Unknown unknown) {
                if (!names.add(unknown.name)) {
                    throw new IllegalArgumentException("two different variables are both named " + unknown.name);
                }
                unknowns.add(unknown);
            }
        }
        unknowns.sort(Comparator.comparingLong(unknown -> unknown.serial));
        return new Model(new Problem(unknowns, FixedExponents.resolve(unknowns, objective.node), maximize), List.of());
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
        return new Model(problem, List.of());
    }

    private static Model of(ModelReader.Reading reading) {
        return new Model(reading.problem(), reading.warnings());
    }

    /** Returns the variables in declaration order, which is the order of every point and box. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns whether the objective is to be maximized. */
    public boolean isMaximization() {
        return problem.maximize();
    }

    /** Returns what the reader found legal but suspicious, each as {@code file:line:column: warning: text}. */
    public List<String> warnings() {
        return warnings;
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
                + Numbers.count(variables.size(), "variable", "variables");
    }
}
