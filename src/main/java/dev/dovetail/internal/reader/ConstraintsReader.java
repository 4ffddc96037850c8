package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.Statements.Statement;
import dev.dovetail.internal.reader.Syntax.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Expands Minibex constraints into scalar ones: unrolls loops, takes vectors apart, and notes the integers. */
final class ConstraintsReader {
    /** The room that a constraint takes besides its formula, most of it for its name. */
    private static final int ROOM = 6;

    private final Source source;
    private final Expander expander;
    private final Names names;
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final Relations relations = new Relations();
    private final Set<Integer> integers = new HashSet<>();

    /** The error to give unless the model turns out to be of the one form that needs no {@code end}. */
    private @Nullable InputException unclosed;

    ConstraintsReader(Source source, Expander expander, List<Node.Unknown> variables) {
        this.source = source;
        this.expander = expander;
        names = expander.names;
        for (Node.Unknown variable : variables) {
            numbers.put(variable, numbers.size());
        }
    }

    /** After the keyword. Without its {@code end}, a file that was cut short would read as another model. */
    void block(Parser parser) {
        List<Statement> statements = new Statements(source, parser, names).list(0);
        if (!parser.tokens.accept("end")) {
            unclosed = parser.tokens.unexpected("'end' after the constraints");
        }
        run(statements, "");
    }

    /** Reads constraints that were typed by themselves. */
    void piece(Parser parser) {
        List<Statement> statements = new Statements(source, parser, names).list(0);
        if (statements.isEmpty() || !parser.tokens.atEnd()) {
            throw parser.tokens.unexpected("a constraint, such as x + y <= 1");
        }
        run(statements, "");
    }

    /** @param offset where to report a fault that has no place of its own */
    Problem restrict(Problem problem, int offset) {
        Problem restricted;
        try {
            restricted = relations.restrict(problem, List.copyOf(integers));
        } catch (IllegalArgumentException e) {
            throw source.error(offset, "in a power of a fixed variable: " + e.getMessage());
        }
        if (unclosed != null && restricted.defined() == null) {
            throw unclosed;
        }
        return restricted;
    }

    /** Temporary symbols last to the end of their list. */
    private void run(List<Statement> statements, String counters) {
        List<Syntax> temporaries = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statements.Loop loop) {
                loop(loop, counters);
            } else if (statement instanceof Statements.Single single) {
                Syntax syntax = single.syntax();
                if (isDefinition(syntax)) {
                    names.locals.put(syntax.part(0).text(), expander.expand(syntax.part(1)));
                    names.unread.add(syntax.part(0).text());
                    temporaries.add(syntax.part(0));
                } else {
                    single(single, counters);
                }
            }
        }
        for (Syntax name : temporaries) {
            names.locals.remove(name.text());
            if (names.unread.remove(name.text()) && source.wouldWarn(name.offset())) {
                source.warn(
                        name.offset(),
                        Source.quote(name.text()) + " is not a variable, so this is no constraint: it names a formula"
                                + " that is never used" + names.suggestion(name.text()));
            }
        }
    }

    /** As in Ibex, {@code name = formula} with a new name defines it. When typed, a new name is more likely a slip. */
    private boolean isDefinition(Syntax syntax) {
        if (source.isTyped || syntax.form() != Form.COMPARISON || !syntax.text().equals("==")) {
            return false;
        }
        String name = syntax.part(0).text();
        return syntax.part(0).form() == Form.NAME
                && source.text.charAt(syntax.offset() + 1) != '='
                && !names.isValue(name)
                && !names.isDeclared(name)
                && Vocabulary.library(name).isEmpty()
                && !Vocabulary.word(name).equals("pi");
    }

    private void loop(Statements.Loop loop, String counters) {
        String index = loop.index().text();
        long first = expander.integer(loop.first());
        long last = expander.integer(loop.last());
        Matrix<Node> outer = names.locals.get(index);
        for (long i = first; i <= last; i++) {
            try {
                expander.algebra.limits.work(8L + loop.body().size());
            } catch (IllegalArgumentException e) {
                throw source.error(loop.index().offset(), String.valueOf(e.getMessage()));
            }
            names.locals.put(index, Matrix.scalar(Node.number(Rational.of(i))));
            run(loop.body(), Relations.within(counters, index + "=" + i));
        }
        if (outer == null) {
            names.locals.remove(index);
        } else {
            names.locals.put(index, outer);
        }
    }

    private void single(Statements.Single single, String counters) {
        try {
            String place = counters.isEmpty() ? single.place() : Relations.within(single.place(), counters);
            constrain(single.syntax(), single.text(), place);
        } catch (IllegalArgumentException e) {
            throw source.error(single.offset(), String.valueOf(e.getMessage()));
        }
    }

    private void constrain(Syntax syntax, String text, String place) {
        switch (syntax.form()) {
            case COMPARISON -> compare(syntax, text, place);
            case MEMBERSHIP -> confine(syntax.part(0), syntax.part(1), text, place);
            case AND -> {
                for (int i = 0; i < syntax.parts().size(); i++) {
                    constrain(syntax.part(i), text, Relations.within(place, "part " + (i + 1)));
                }
            }
            case OR, NOT ->
                throw new IllegalArgumentException(
                        "'or' and 'not' cannot be constraints; for a <= 0 or b <= 0, write min(a, b) <= 0");
            default -> integer(syntax);
        }
    }

    private void compare(Syntax syntax, String text, String place) {
        if (syntax.text().equals("!=")) {
            throw source.error(syntax.offset(), "!= cannot be a constraint; for integers, write abs(a - b) >= 1");
        }
        boolean isEquation = syntax.text().equals("==");
        Syntax low = syntax.part(syntax.text().startsWith(">") ? 1 : 0);
        Syntax high = syntax.part(syntax.text().startsWith(">") ? 0 : 1);
        if (isEquation && isInterval(high)) {
            confine(low, high, text, place);
        } else if (!isEquation && (names.infinity(high) > 0 || names.infinity(low) < 0)) {
            confine(expander.expand(names.infinity(high) > 0 ? low : high), Matrix.scalar(Bounds.FREE), text, place);
        } else {
            Matrix<Node> left = side(low);
            Matrix<Node> right = side(high);
            Matrix<Node> shape = Algebra.shapeOf(List.of(left, right), "compare");
            for (int i = 0; i < shape.cells().size(); i++) {
                String name = Relations.name(text, cell(place, shape, i));
                if (isEquation) {
                    relations.equal(name, left.cell(i), right.cell(i));
                } else {
                    relations.atMost(name, left.cell(i), right.cell(i));
                }
            }
        }
    }

    /** {@code x <= (0,5)} would bound x by a row of two numbers. */
    private Matrix<Node> side(Syntax syntax) {
        if (source.isDecimalRow(syntax) && syntax.parts().size() == 2) {
            source.warn(syntax.part(1).offset() - 1, "this comma makes a row vector; a decimal needs a point");
        }
        return expander.expand(syntax);
    }

    /** Ibex reads {@code e = [a, b]} as {@code e in [a, b]}. */
    private boolean isInterval(Syntax syntax) {
        return (syntax.form() == Form.INTERVAL && !source.isTyped)
                || syntax.form() == Form.BALL
                || (syntax.form() == Form.NAME && names.isUncertain(syntax.text()));
    }

    private void confine(Syntax value, Syntax range, String text, String place) {
        if (range.form() == Form.ROW
                && range.parts().size() == 2
                && !isInterval(range.part(0))
                && range.part(0).form() != Form.INTERVAL) {
            throw source.error(range.offset(), "expected a range in square brackets, such as [0, 1]");
        }
        confine(expander.expand(value), expander.ranges.read(range), text, place);
    }

    private void confine(Matrix<Node> values, Matrix<Bounds> ranges, String text, String place) {
        if (!ranges.isScalar() && !ranges.hasShapeOf(values)) {
            throw new IllegalArgumentException("this is " + values.shape() + ", but its range is " + ranges.shape());
        }
        for (int i = 0; i < values.cells().size(); i++) {
            String cell = cell(place, values, i);
            Bounds range = ranges.cell(i);
            Node only = range.only();
            if (only != null) {
                relations.equal(Relations.name(text, cell), values.cell(i), only);
            } else if (range.lower == null && range.upper == null) {
                // It must still have a value.
                relations.atMost(Relations.name(text, cell), Node.apply(Op.MUL, Node.ZERO, values.cell(i)), Node.ONE);
            } else {
                relations.between(text, cell, range.lower, values.cell(i), range.upper);
            }
        }
    }

    /** Makes room for the constraint on one cell, and says where that is. */
    private String cell(String place, Matrix<Node> shape, int i) {
        expander.algebra.limits.keep(ROOM + place.length() / 32);
        if (relations.count() >= Limits.CONSTRAINTS) {
            throw new IllegalArgumentException(Limits.tooManyConstraints());
        }
        if (shape.isScalar()) {
            return place;
        }
        return Relations.within(
                place,
                shape.isVector()
                        ? "row " + (i + 1)
                        : "row " + (i / shape.columns() + 1) + ", column " + (i % shape.columns() + 1));
    }

    private void integer(Syntax syntax) {
        if (syntax.form() != Form.CALL
                || !syntax.part(0).text().equalsIgnoreCase("integer")
                || names.isDeclared(syntax.part(0).text())) {
            // A misspelt name is the better thing to report.
            expander.expand(syntax);
            throw new IllegalArgumentException("this is not a constraint: it has no <=, >=, = or in");
        }
        if (syntax.parts().size() == 1) {
            throw new IllegalArgumentException("integer needs a variable, as in integer(n)");
        }
        for (Syntax argument : syntax.parts().subList(1, syntax.parts().size())) {
            for (Node cell : expander.expand(argument).cells()) {
                expander.algebra.limits.work(1);
                Integer number = numbers.get(cell);
                if (number == null) {
                    throw source.error(
                            argument.offset(),
                            "only a variable can be an integer; declare one, and add that it equals this");
                }
                integers.add(number);
            }
        }
    }
}
