package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.FixedExponents;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.text.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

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
                    ? source.error(
                            tokens.offset(),
                            "no objective before the constraints; to look for any feasible point, write minimize 0")
                    : tokens.unexpected("'minimize' or 'maximize'");
        }
        return goal(maximize, source.pieces());
    }

    /**
     * Reads the objective, and all that follows it.
     *
     * @param firstConstraint the pieces of the source from this one on hold more constraints
     */
    Problem goal(boolean maximize, int firstConstraint) {
        Syntax goal = parser.conditional();
        if (goal.form() == Syntax.Form.COMPARISON || goal.form() == Syntax.Form.AND || goal.form() == Syntax.Form.OR) {
            throw source.error(
                    goal.offset(),
                    "the objective is a condition; a constraint goes "
                            + (source.isTyped ? "in --subject-to" : "in the constraints block"));
        }
        boolean closed = tokens.accept(";");
        if (!closed && !tokens.atEnd() && !tokens.sees("constraints") && !tokens.sees("end")) {
            throw tokens.unexpected(source.isTyped ? "an operator" : "an operator or ';'");
        }
        Node objective = objective(goal);
        Problem problem;
        if (tokens.sees("constraints") || firstConstraint < source.pieces()) {
            ConstraintsReader constraints = new ConstraintsReader(source, expander, declarations.variables);
            if (tokens.accept("constraints")) {
                constraints.block(parser);
            }
            for (int piece = firstConstraint; piece < source.pieces(); piece++) {
                constraints.piece(new Parser(source, piece));
            }
            problem = constraints.restrict(new Problem(declarations.variables, objective, maximize), goal.offset());
        } else {
            problem = new Problem(declarations.variables, resolved(objective, goal), maximize);
        }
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
}
