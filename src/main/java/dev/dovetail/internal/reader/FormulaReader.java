package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a model as it is typed on a command line: a formula, declarations such as {@code x=0:1}, and constraints. */
final class FormulaReader {
    /** Each comment costs two more readings of the model. */
    private static final int MOST_COMMENTS_TRIED = 100;

    private final List<String> variables;

    private final String formula;
    private final boolean maximize;
    final Source source;

    FormulaReader(String formula, List<String> variables, boolean maximize) {
        this(formula, variables, List.of(), maximize);
    }

    FormulaReader(String formula, List<String> variables, List<String> constraints, boolean maximize) {
        this.formula = formula;

        this.variables = variables;
        this.maximize = maximize;
        List<String> names = new ArrayList<>(List.of("formula"));
        names.addAll(Collections.nCopies(variables.size(), "variable"));
        names.addAll(Collections.nCopies(constraints.size(), "constraint"));
        List<String> pieces = new ArrayList<>(List.of(formula));
        pieces.addAll(variables);
        pieces.addAll(constraints);
        source = new Source(names, pieces, true);
    }

    Problem read() {
        if (formula.contains("//")) {
            refuseFloorDivision();
        }
        int slashes = source.text.indexOf("//", source.start(1 + variables.size()));
        if (slashes >= 0) {
            throw floorDivision(slashes);
        }
        return parse();
    }

    private Problem parse() {
        return declared().goal(maximize, 1 + variables.size());
    }

    /** A reader of the formula that knows the declared variables. */
    MinibexReader declared() {
        MinibexReader reader = new MinibexReader(source, 0);
        for (int piece = 1; piece <= variables.size(); piece++) {
            int slashes = variables.get(piece - 1).indexOf("//");
            if (slashes >= 0) {
                throw floorDivision(source.start(piece) + slashes);
            }
            declare(new Parser(source, piece), reader);
        }
        return reader;
    }

    /** In Python {@code x//2} divides. Taking it for a comment would quietly solve another problem. */
    private void refuseFloorDivision() {
        Lexer lexer = new Lexer(source, 0);
        do {
            lexer.advance();
        } while (lexer.type != Lexer.Token.END);
        for (int start : lexer.comments.subList(0, Math.min(lexer.comments.size(), MOST_COMMENTS_TRIED))) {
            int end = start;
            while (end < formula.length() && !Source.isLineEnd(formula.charAt(end))) {
                end++;
            }
            String rest = formula.substring(start + 2, end).replace("//", "/").replaceFirst("#.*", "");
            String before = formula.substring(0, start);
            if (!rest.isBlank() && (reads(rest) || reads(before + "/" + rest + formula.substring(end)))) {
                throw floorDivision(start);
            }
        }
    }

    private boolean reads(String other) {
        try {
            new FormulaReader(other, variables, maximize).parse();
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    InputException floorDivision(int offset) {
        return source.error(offset, "// would start a comment here; to divide and round down, write floor(a/b)");
    }

    private void declare(Parser parser, MinibexReader reader) {
        Tokens tokens = parser.tokens;
        Declarations.Head head = reader.declarations.head(parser);
        Declarations.Head unbounded = null;
        while (tokens.accept(",") || tokens.accept(";")) {
            reader.declarations.variable(head, Bounds.FREE);
            unbounded = head;
            head = reader.declarations.head(parser);
        }
        if (tokens.accept("=") || tokens.accept("in")) {
            range(parser, head, reader);
            if (unbounded != null) {
                reader.declarations.warnOfUnbounded(unbounded, head);
            }
        } else {
            reader.declarations.variable(head, Bounds.FREE);
        }
        if (!tokens.atEnd()) {
            throw source.error(
                    tokens.offset(), "expected NAME=LO:HI, with a point for decimals, or NAME alone for no bounds");
        }
    }

    /**
     * {@code a:b}, {@code a..b} or {@code (a, b)}, where an end may be left out or be None; or any range of Minibex.
     */
    private void range(Parser parser, Declarations.Head head, MinibexReader reader) {
        Tokens tokens = parser.tokens;
        int start = tokens.offset();
        Syntax lower = tokens.sees(":") || tokens.sees("..") ? null : parser.expression();
        Syntax upper;
        if (tokens.accept(":") || tokens.accept("..") || lower == null) {
            upper = tokens.atEnd() ? null : parser.expression();
        } else if (isPair(lower)) {
            upper = lower.part(1);
            lower = lower.part(0);
        } else {
            reader.declarations.variable(head, lower);
            return;
        }
        try {
            reader.declarations.variable(head, reader.expander.ranges.between(given(lower), given(upper)));
        } catch (IllegalArgumentException e) {
            throw source.error(start, String.valueOf(e.getMessage()));
        }
    }

    /** {@code ([0,1], [0,2])} is not one: it has a range for each cell of a vector. */
    private static boolean isPair(Syntax syntax) {
        return (syntax.form() == Syntax.Form.INTERVAL
                || (syntax.form() == Syntax.Form.ROW && syntax.parts().size() == 2 && holdsNoInterval(syntax)));
    }

    private static boolean holdsNoInterval(Syntax syntax) {
        Deque<Syntax> pending = new ArrayDeque<>(syntax.parts());
        while (!pending.isEmpty()) {
            Syntax next = pending.pop();
            if (next.form() == Syntax.Form.INTERVAL || next.form() == Syntax.Form.BALL) {
                return false;
            }
            pending.addAll(next.parts());
        }
        return true;
    }

    private static @Nullable Syntax given(@Nullable Syntax end) {
        return end != null && end.form() == Syntax.Form.NAME && end.text().equals("None") ? null : end;
    }
}
