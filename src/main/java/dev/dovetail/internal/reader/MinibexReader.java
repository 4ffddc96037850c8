package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.FixedExponents;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the sections of a Minibex model. */
final class MinibexReader {
    final Expander expander;
    final Declarations declarations;

    private final Source source;
    final Parser parser;
    private final Tokens tokens;

    /** Reads from one piece of the source. */
    MinibexReader(Source source, int piece) {
        this.source = source;
        parser = new Parser(source, piece);
        tokens = parser.tokens;
        expander = new Expander(source);
        declarations = new Declarations(source, expander);
    }

    Problem read() {
        if (tokens.accept("constants")) {
            while (tokens.seesName() || tokens.sees("*")) {
                declarations.constant(parser);
            }
        }
        functions();
        tokens.expect("variables");
        variables();
        functions();
        boolean maximize = tokens.accept("maximize");
        if (!maximize && !tokens.accept("minimize")) {
            throw tokens.sees("constraints")
                    ? source.error(tokens.offset(), "no objective before the constraints; only bounds are supported")
                    : tokens.unexpected("'minimize' or 'maximize'");
        }
        return goal(maximize);
    }

    /** Reads the objective, and all that follows it. */
    Problem goal(boolean maximize) {
        Syntax goal = parser.conditional();
        if (goal.form() == Syntax.Form.COMPARISON || goal.form() == Syntax.Form.AND || goal.form() == Syntax.Form.OR) {
            throw source.error(
                    goal.offset(), "the objective is a condition; only bounds are supported, written as x in [a, b]");
        }
        boolean closed = tokens.accept(";");
        if (!closed && !tokens.atEnd() && !tokens.sees("constraints") && !tokens.sees("end")) {
            throw tokens.unexpected(source.isTyped ? "an operator" : "an operator or ';'");
        }
        Problem problem = constraints(new Problem(declarations.variables, resolved(objective(goal), goal), maximize));
        while (tokens.accept("end")) {
            tokens.accept(";");
        }
        if (!tokens.atEnd()) {
            throw tokens.unexpected("the end of the model");
        }
        return problem;
    }

    /** {@code (0,5)*x} is a vector times x. If the objective then has the wrong shape, that comma is the cause. */
    Node objective(Syntax goal) {
        try {
            return expander.scalar(goal);
        } catch (InputException fault) {
            Deque<Syntax> pending = new ArrayDeque<>(fault.reason.contains("row vector") ? List.of(goal) : List.of());
            while (!pending.isEmpty()) {
                Syntax next = pending.pop();
                if (source.isDecimalRow(next)) {
                    throw source.decimalComma(next.part(1).offset() - 1);
                }
                pending.addAll(next.parts());
            }
            throw fault;
        }
    }

    Node resolved(Node formula, Syntax syntax) {
        try {
            return FixedExponents.resolve(declarations.variables, formula);
        } catch (IllegalArgumentException e) {
            throw source.error(syntax.offset(), "in a power of a fixed variable: " + e.getMessage());
        }
    }

    private void variables() {
        Declarations.Head unboundedBefore = null;
        do {
            Declarations.Head head = declarations.head(parser);
            boolean bounded = tokens.accept("in");
            if (bounded) {
                declarations.variable(head, parser.expression());
            } else {
                declarations.variable(head, Bounds.FREE);
            }
            if (bounded && unboundedBefore != null) {
                declarations.warnOfUnbounded(unboundedBefore, head);
            }
            unboundedBefore = !bounded && tokens.sees(",") ? head : null;
            if (bounded && source.isBetweenDigits(tokens.offset())) {
                throw source.error(tokens.offset(), "expected a range in square brackets, such as [0, 1]");
            }
            if (!tokens.accept(";") && !tokens.accept(",") && !tokens.sees("minimize") && !tokens.sees("maximize")) {
                throw misspelt(head, bounded);
            }
        } while (tokens.seesName());
    }

    /** {@code minimise x^2} reads as a declaration of {@code minimise} that goes wrong at x. */
    private InputException misspelt(Declarations.Head head, boolean bounded) {
        String hint = Spelling.suggestion(head.name(), List.of("minimize", "maximize", "function"));
        return bounded || hint.isEmpty()
                ? tokens.unexpected(bounded ? "';'" : "'in' or ';'")
                : source.error(head.offset(), "unknown keyword " + Source.quote(head.name()) + hint);
    }

    private void functions() {
        while (tokens.accept("function")) {
            declarations.function(parser);
        }
    }

    /** Accepts an empty section, or one equation that defines the objective's variable. */
    private Problem constraints(Problem problem) {
        if (!tokens.accept("constraints")) {
            return problem;
        }
        tokens.accept(";");
        if (tokens.accept("end")) {
            return problem;
        }
        int start = tokens.offset();
        Problem reduced = null;
        if (!tokens.sees("for") && !tokens.sees("integer")) {
            Syntax left = parser.expression();
            if (tokens.accept("=")) {
                Syntax right = parser.expression();
                tokens.accept(";");
                if (tokens.accept("end") || tokens.atEnd()) {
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
                ? ObjectiveVariable.eliminate(problem, resolved(Node.apply(Op.SUB, a.cell(0), b.cell(0)), left))
                : null;
    }
}
