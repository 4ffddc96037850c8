package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.Syntax.Form;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the sections of a Minibex model. */
final class MinibexReader {
    private final Source source;
    private final Parser parser;
    private final Expander expander;
    private final Ranges ranges;
    private final List<Node.Unknown> variables = new ArrayList<>();

    MinibexReader(Source source) {
        this.source = source;
        parser = new Parser(source);
        expander = new Expander(source);
        ranges = new Ranges(source, expander);
    }

    Problem read() {
        if (parser.accept("constants")) {
            while (parser.seesName()) {
                constant();
            }
        }
        functions();
        parser.expect("variables");
        variables();
        functions();
        boolean maximize = parser.accept("maximize");
        if (!maximize && !parser.accept("minimize")) {
            throw parser.sees("constraints")
                    ? source.error(parser.offset(), "no objective before the constraints; only bounds are supported")
                    : parser.unexpected("'minimize' or 'maximize'");
        }
        Syntax goal = parser.expression();
        boolean closed = parser.accept(";");
        if (!closed && !parser.atEnd() && !parser.sees("constraints") && !parser.sees("end")) {
            throw parser.unexpected("an operator or ';'");
        }
        Problem problem = constraints(new Problem(variables, objective(goal), maximize));
        while (parser.accept("end")) {
            parser.accept(";");
        }
        if (!parser.atEnd()) {
            throw parser.unexpected("the end of the model");
        }
        return problem;
    }

    /** {@code (0,5)*x} is a vector times x. If the objective then has the wrong shape, that comma is the cause. */
    private Node objective(Syntax goal) {
        try {
            return expander.scalar(goal);
        } catch (InputException fault) {
            Deque<Syntax> pending = new ArrayDeque<>(fault.reason.contains("row vector") ? List.of(goal) : List.of());
            while (!pending.isEmpty()) {
                Syntax next = pending.pop();
                if (next.form() == Form.ROW
                        && Parser.isBetweenDigits(source.text, next.part(1).offset() - 1)) {
                    throw Parser.decimalComma(source, next.part(1).offset() - 1);
                }
                pending.addAll(next.parts());
            }
            throw fault;
        }
    }

    private String newName() {
        Syntax name = parser.name();
        if (expander.isDeclared(name.text())) {
            throw source.error(name.offset(), Source.quote(name.text()) + " is declared twice");
        }
        return name.text();
    }

    /** Rows, columns, and how many of the two were written. */
    private int[] shape() {
        int[] shape = {1, 1, 0};
        while (shape[2] < 2 && parser.accept("[")) {
            Syntax size = parser.expression();
            parser.expect("]");
            long value = expander.integer(size);
            if (value < 1) {
                throw source.error(size.offset(), "a size must be at least 1");
            }
            if (value > Limits.VARIABLES / shape[0]) {
                throw source.error(size.offset(), Limits.tooManyVariables());
            }
            shape[shape[2]++] = (int) value;
        }
        return shape;
    }

    /** Gives a value the declared shape: a scalar fills it, and a vector may lie either way. */
    private <T> Matrix<T> fit(Matrix<T> value, int[] shape, Syntax syntax) {
        int size = shape[0] * shape[1];
        boolean vectors = Math.min(shape[0], shape[1]) == 1 && Math.min(value.rows(), value.columns()) == 1;
        if (!value.isScalar() && !(value.cells().size() == size && (vectors || value.rows() == shape[0]))) {
            if (syntax.form() == Form.ROW
                    && Parser.isBetweenDigits(source.text, syntax.part(1).offset() - 1)) {
                throw Parser.decimalComma(source, syntax.part(1).offset() - 1);
            }
            throw source.error(syntax.offset(), "this is " + value.shape() + ", which is not the declared size");
        }
        return new Matrix<>(
                shape[0], shape[1], value.isScalar() ? Collections.nCopies(size, value.at(0, 0)) : value.cells());
    }

    private void constant() {
        String name = newName();
        int[] shape = shape();
        if (!parser.accept("in")) {
            parser.expect("=");
        }
        Syntax value = parser.expression();
        parser.expect(";");
        if (!ranges.define(name, value)) {
            Matrix<Node> cells = expander.expand(value);
            expander.define(name, shape[2] == 0 ? cells : fit(cells, shape, value));
        }
    }

    private void variables() {
        String unboundedBefore = null;
        do {
            int start = parser.offset();
            String name = newName();
            int[] shape = shape();
            Matrix<Bounds> bounds = new Matrix<>(1, 1, Collections.nCopies(shape[0] * shape[1], Bounds.FREE));
            boolean bounded = parser.accept("in");
            if (bounded) {
                Syntax range = parser.expression();
                bounds = fit(ranges.read(range), shape, range);
                if (unboundedBefore != null) {
                    source.warn(
                            start,
                            "this range bounds only " + name + ", as in Ibex; " + unboundedBefore + " has no bounds");
                }
            }
            declare(name, shape, bounds.cells(), start);
            unboundedBefore = !bounded && parser.sees(",") ? name : null;
            if (!parser.accept(";") && !parser.accept(",") && !parser.sees("minimize") && !parser.sees("maximize")) {
                throw misspelt(name, start, bounded);
            }
        } while (parser.seesName());
    }

    /** {@code minimise x^2} reads as a declaration of {@code minimise} that goes wrong at x. */
    private InputException misspelt(String name, int start, boolean bounded) {
        String hint = Spelling.suggestion(name, List.of("minimize", "maximize", "function"));
        return bounded || hint.isEmpty()
                ? parser.unexpected(bounded ? "';'" : "'in' or ';'")
                : source.error(start, "unknown keyword " + Source.quote(name) + hint);
    }

    private void declare(String name, int[] shape, List<Bounds> bounds, int offset) {
        if (variables.size() + bounds.size() > Limits.VARIABLES) {
            throw source.error(offset, Limits.tooManyVariables());
        }
        if (name.length() > 200) {
            throw source.error(offset, "a variable's name may have at most 200 characters");
        }
        List<Node> cells = new ArrayList<>();
        for (int i = 0; i < bounds.size(); i++) {
            String index = shape[2] == 2 ? (i / shape[1] + 1) + "," + (i % shape[1] + 1) : Integer.toString(i + 1);
            Node.Unknown variable = new Node.Unknown(shape[2] == 0 ? name : name + "(" + index + ")", bounds.get(i));
            variables.add(variable);
            cells.add(variable);
        }
        expander.define(name, new Matrix<>(shape[0], shape[1], cells));
    }

    private void functions() {
        while (parser.accept("function")) {
            String name = newName();
            List<String> parameters = new ArrayList<>();
            List<int[]> shapes = new ArrayList<>();
            parser.expect("(");
            do {
                Syntax parameter = parser.name();
                if (parameters.size() > 1000 || parameters.contains(parameter.text())) {
                    throw source.error(parameter.offset(), "a function takes up to 1,000 parameters, all different");
                }
                parameters.add(parameter.text());
                shapes.add(shape());
            } while (parser.accept(","));
            parser.expect(")");
            List<Expander.Assignment> steps = new ArrayList<>();
            while (parser.seesName()) {
                String local = parser.name().text();
                parser.expect("=");
                steps.add(new Expander.Assignment(local, parser.expression()));
                parser.expect(";");
            }
            parser.expect("return");
            Syntax result = parser.expression();
            parser.accept(";");
            parser.expect("end");
            parser.accept(";");
            expander.define(name, new Expander.Routine(parameters, shapes, steps, result));
        }
    }

    /** Accepts an empty section, or one equation that defines the objective's variable. */
    private Problem constraints(Problem problem) {
        if (!parser.accept("constraints")) {
            return problem;
        }
        parser.accept(";");
        if (parser.accept("end")) {
            return problem;
        }
        int start = parser.offset();
        Problem reduced = null;
        if (!parser.sees("for") && !parser.sees("integer")) {
            Syntax left = parser.expression();
            if (parser.accept("=")) {
                Syntax right = parser.expression();
                parser.accept(";");
                if (parser.accept("end") || parser.atEnd()) {
                    reduced = equation(problem, left, right);
                }
            }
        }
        if (reduced == null) {
            throw source.error(start, ObjectiveVariable.refusal("this constraint"));
        }
        return reduced;
    }

    private @Nullable Problem equation(Problem problem, Syntax left, Syntax right) {
        Matrix<Node> a = expander.expand(left);
        Matrix<Node> b = expander.expand(right);
        return a.isScalar() && b.isScalar()
                ? ObjectiveVariable.eliminate(problem, Node.apply(Op.SUB, a.at(0, 0), b.at(0, 0)))
                : null;
    }
}
