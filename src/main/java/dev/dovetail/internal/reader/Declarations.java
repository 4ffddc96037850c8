package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Declares constants, variables and functions, and keeps the list of variables. */
final class Declarations {
    final List<Node.Unknown> variables = new ArrayList<>();

    private final Source source;
    private final Expander expander;

    /**
     * A variable or a constant that is being declared. {@code shape} is its rows, its columns, and how many were
     * written.
     */
    record Head(String name, int[] shape, int offset) {}

    Declarations(Source source, Expander expander) {
        this.source = source;
        this.expander = expander;
    }

    private String newName(Tokens tokens) {
        Syntax name = tokens.name();
        if (expander.names.isDeclared(name.text())) {
            throw source.error(name.offset(), Source.quote(name.text()) + " is declared twice");
        }
        return name.text();
    }

    Head head(Parser parser) {
        int start = parser.tokens.offset();
        return new Head(newName(parser.tokens), shape(parser), start);
    }

    private int[] shape(Parser parser) {
        int[] shape = {1, 1, 0};
        while (shape[2] < 2 && parser.tokens.accept("[")) {
            Syntax size = parser.expression();
            parser.tokens.expect("]");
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
        boolean vectors = Math.min(shape[0], shape[1]) == 1 && value.isVector();
        if (!value.isScalar() && !(value.cells().size() == size && (vectors || value.rows() == shape[0]))) {
            throw source.isDecimalRow(syntax)
                    ? source.decimalComma(syntax.part(1).offset() - 1)
                    : source.error(syntax.offset(), "this is " + value.shape() + ", which is not the declared size");
        }
        return new Matrix<>(
                shape[0], shape[1], value.isScalar() ? Collections.nCopies(size, value.cell(0)) : value.cells());
    }

    void constant(Parser parser) {
        // Ibex marks with a star the constants that a program may change later.
        parser.tokens.accept("*");
        Head head = head(parser);
        if (!parser.tokens.accept("in")) {
            parser.tokens.expect("=");
        }
        Syntax value = parser.expression();
        parser.tokens.expect(";");
        if (expander.names.infinity(value) != 0) {
            expander.names.defineInfinity(head.name, expander.names.infinity(value));
            return;
        }
        Matrix<Node> cells = expander.ranges.expand(value);
        boolean certain = true;
        for (Node cell : cells.cells()) {
            certain &= cell.constant() != null;
        }
        Matrix<Node> shaped =
                head.shape[2] == 0 || (!certain && !cells.isScalar()) ? cells : fit(cells, head.shape, value);
        if (certain) {
            expander.names.define(head.name, shaped);
        } else {
            expander.names.defineUncertain(head.name, shaped);
        }
    }

    /** Declares a variable with the range that an expression gives. */
    void variable(Head head, Syntax range) {
        Matrix<Bounds> bounds = expander.ranges.read(range);
        boolean pair = range.form() == Syntax.Form.ROW && range.parts().size() == 2;
        for (Syntax part : range.parts()) {
            pair &= part.form() != Syntax.Form.INTERVAL && part.form() != Syntax.Form.ROW;
        }
        if (pair
                && head.shape[1] == 1
                && bounds.cell(0).isFixed()
                && bounds.cell(1).isFixed()) {
            throw source.error(range.offset(), "expected a range in square brackets, such as [0, 1]");
        }
        // A named range that fills a vector serves any other shape as well.
        boolean alike = range.form() == Syntax.Form.NAME
                && Collections.frequency(bounds.cells(), bounds.cell(0))
                        == bounds.cells().size();
        declare(
                head,
                fit(alike ? Matrix.scalar(bounds.cell(0)) : bounds, head.shape, range)
                        .cells());
    }

    /** Declares a variable with one range for all its cells. */
    void variable(Head head, Bounds bounds) {
        declare(head, Collections.nCopies(head.shape[0] * head.shape[1], bounds));
    }

    /** In {@code a, b in [0,1]}, a has no bounds. */
    void warnOfUnbounded(Head unbounded, Head bounded) {
        source.warn(
                bounded.offset,
                "this range bounds only " + bounded.name + ", as in Ibex; " + unbounded.name + " has no bounds");
    }

    private void declare(Head head, List<Bounds> bounds) {
        if (variables.size() + bounds.size() > Limits.VARIABLES) {
            throw source.error(head.offset, Limits.tooManyVariables());
        }
        if (head.name.length() > 200) {
            throw source.error(head.offset, "a variable's name may have at most 200 characters");
        }
        int[] shape = head.shape;
        List<Node> cells = new ArrayList<>();
        for (int i = 0; i < bounds.size(); i++) {
            String index = shape[2] == 2 ? (i / shape[1] + 1) + "," + (i % shape[1] + 1) : Integer.toString(i + 1);
            Node.Unknown variable =
                    new Node.Unknown(shape[2] == 0 ? head.name : head.name + "(" + index + ")", bounds.get(i));
            variables.add(variable);
            cells.add(variable);
        }
        expander.names.define(head.name, new Matrix<>(shape[0], shape[1], cells));
    }

    /** After the keyword. */
    void function(Parser parser) {
        Tokens tokens = parser.tokens;
        String name = newName(tokens);
        List<String> parameters = new ArrayList<>();
        List<int[]> shapes = new ArrayList<>();
        tokens.expect("(");
        do {
            Syntax parameter = tokens.name();
            if (parameters.size() > 1000 || parameters.contains(parameter.text())) {
                throw source.error(parameter.offset(), "a function takes up to 1,000 parameters, all different");
            }
            parameters.add(parameter.text());
            shapes.add(shape(parser));
        } while (tokens.accept(","));
        tokens.expect(")");
        List<Routine.Assignment> steps = new ArrayList<>();
        while (tokens.seesName()) {
            String local = tokens.name().text();
            tokens.expect("=");
            steps.add(new Routine.Assignment(local, parser.conditional()));
            tokens.expect(";");
        }
        tokens.expect("return");
        Syntax result = parser.conditional();
        tokens.accept(";");
        tokens.expect("end");
        tokens.accept(";");
        expander.names.define(name, Routine.of(parameters, shapes, steps, result));
    }
}
