package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Conditions;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Differentiation;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Expands calls: of the user's functions, of the built-in ones, and of those that look at their arguments as written.
 */
final class Calls {
    private final Source source;
    private final Expander expander;
    private final Functions functions;
    private final Set<String> running = new HashSet<>();

    /** The variables that stand in for the running function's parameters, so that it can differentiate in them. */
    private Map<Node, Node> standIns = Map.of();

    /** The word for each call that has been checked. A loop meets the same ones over and over. */
    private final IdentityHashMap<Syntax, String> checked = new IdentityHashMap<>();

    Calls(Source source, Expander expander, Functions functions) {
        this.source = source;
        this.expander = expander;
        this.functions = functions;
    }

    /** Whether {@code a(b)} is a call, and not an index. */
    boolean isCall(Syntax syntax) {
        Syntax callee = syntax.part(0);
        return callee.form() == Syntax.Form.NAME
                && !expander.names.isValue(callee.text())
                && (checked.containsKey(syntax)
                        || expander.names.isDeclared(callee.text())
                        || !Vocabulary.word(callee.text()).equals("pi"));
    }

    Matrix<Node> call(Syntax syntax) {
        String name = syntax.part(0).text();
        List<Syntax> arguments = syntax.parts().subList(1, syntax.parts().size());
        Routine routine = expander.names.routine(name);
        if (routine != null) {
            return run(name, routine, arguments);
        }
        String word = checked.get(syntax);
        if (word == null) {
            word = check(syntax.part(0), arguments);
            checked.put(syntax, word);
        }
        return switch (word) {
            case "diff" -> derivative(arguments);
            case "inf", "sup", "mid" -> Matrix.scalar(expander.ranges.point(word, arguments.get(0)));
            case "ifelse", "chi" -> choice(word, arguments);
            default -> functions.apply(name, word, expand(name, word, arguments));
        };
    }

    /** Returns the word for a function that is built in. */
    private String check(Syntax callee, List<Syntax> arguments) {
        String word = Vocabulary.word(callee.text());
        if (!Functions.has(word)) {
            throw new IllegalArgumentException(expander.names.notAFunction(callee.text()));
        }
        if (!word.equals("diff")) {
            functions.check(callee, word, arguments);
        }
        return word;
    }

    private List<Matrix<Node>> expand(String name, String word, List<Syntax> arguments) {
        Expander.Products outside = expander.products;
        if (Functions.reduces(word, arguments.size()) && outside != Expander.Products.ELEMENTWISE) {
            expander.products =
                    Vocabulary.isOfArrays(name) ? Expander.Products.ELEMENTWISE : Expander.Products.AMBIGUOUS;
        }
        List<Matrix<Node>> values = expander.expand(arguments);
        expander.products = outside;
        return values;
    }

    /** Where the condition is a number, the other branch is not even read, so it may hold an index out of range. */
    Matrix<Node> choice(String word, List<Syntax> arguments) {
        Matrix<Node> condition = expander.expand(arguments.get(0));
        Rational known = condition.isScalar() ? condition.cell(0).exact() : null;
        if (known == null || (word.equals("ifelse") && !Conditions.isCondition(condition.cell(0)))) {
            return functions.apply(
                    "", word, List.of(condition, expander.expand(arguments.get(1)), expander.expand(arguments.get(2))));
        }
        return expander.expand(arguments.get((known.signum() <= 0) == word.equals("chi") ? 1 : 2));
    }

    /** As in Ibex: a row for each component of the first argument, and a column for each variable in the others. */
    private Matrix<Node> derivative(List<Syntax> arguments) {
        if (arguments.size() < 2) {
            throw new IllegalArgumentException(
                    "diff takes a formula and the variables to differentiate in: diff(f, x)");
        }
        Matrix<Node> formula = expander.expand(arguments.get(0));
        if (!formula.isVector()) {
            throw new IllegalArgumentException("cannot differentiate " + formula.shape());
        }
        List<Node.Unknown> variables = new ArrayList<>();
        for (Syntax argument : arguments.subList(1, arguments.size())) {
            boolean local = expander.names.locals.containsKey(argument.root().text());
            for (Node cell : expander.expand(argument).cells()) {
                if (!(cell instanceof Node.Unknown variable)
                        || (local && !standIns.containsKey(cell))
                        || expander.ranges.isInterval(cell)) {
                    throw source.error(
                            argument.offset(), "a derivative is taken in a variable, or in a function's parameter");
                }
                variables.add(variable);
            }
        }
        Differentiation differentiation = new Differentiation(expander.algebra::counted);
        List<Node> cells = new ArrayList<>();
        for (Node component : formula.cells()) {
            for (Node.Unknown variable : variables) {
                cells.add(differentiation.of(component, variable));
            }
        }
        return new Matrix<>(formula.cells().size(), variables.size(), cells);
    }

    private Matrix<Node> run(String name, Routine routine, List<Syntax> arguments) {
        functions.checkCount(name, routine.parameters().size(), arguments);
        Map<String, Matrix<Node>> frame = new HashMap<>();
        Map<Node, Node> actual = routine.symbols().isEmpty() ? Map.of() : new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            String parameter = routine.parameters().get(i);
            Matrix<Node> value = expander.expand(arguments.get(i));
            int[] shape = routine.shapes().get(i);
            if (value.rows() != shape[0] || value.columns() != shape[1]) {
                throw source.error(
                        arguments.get(i).offset(),
                        "this is " + value.shape() + ", which is not the size of the parameter "
                                + Source.quote(parameter));
            }
            frame.put(parameter, routine.symbols().contains(parameter) ? standIn(parameter, value, actual) : value);
        }
        if (!running.add(name)) {
            throw new IllegalArgumentException("the function " + Source.quote(name) + " calls itself");
        }
        Matrix<Node> result = body(routine, frame, actual);
        running.remove(name);
        return actual.isEmpty() ? result : substitute(result, actual);
    }

    private Matrix<Node> body(Routine routine, Map<String, Matrix<Node>> frame, Map<Node, Node> actual) {
        Map<String, Matrix<Node>> callersLocals = expander.names.locals;
        Map<Node, Node> callersStandIns = standIns;
        Expander.Products callersProducts = expander.products;
        expander.names.locals = frame;
        standIns = actual;
        expander.products = Expander.Products.MATRIX;
        for (Routine.Assignment step : routine.steps()) {
            frame.put(step.name(), expander.expand(step.value()));
        }
        Matrix<Node> result = expander.expand(routine.result());
        expander.names.locals = callersLocals;
        standIns = callersStandIns;
        expander.products = callersProducts;
        return result;
    }

    /** The argument may be a number, or the same as another, so the derivative must be taken before it is put in. */
    private Matrix<Node> standIn(String parameter, Matrix<Node> value, Map<Node, Node> actual) {
        List<Node> cells = new ArrayList<>();
        for (Node cell : value.cells()) {
            cells.add(expander.algebra.counted(new Node.Unknown(parameter, Bounds.FREE)));
            actual.put(cells.get(cells.size() - 1), cell);
        }
        return value.with(cells);
    }

    private Matrix<Node> substitute(Matrix<Node> result, Map<Node, Node> actual) {
        List<Node> cells = new ArrayList<>();
        for (Node cell : result.cells()) {
            expander.algebra.limits.keep(4L * Dag.inOrder(cell).size());
            cells.add(Dag.substitute(cell, actual));
        }
        return result.with(cells);
    }
}
