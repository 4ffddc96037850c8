package dev.dovetail.internal.reader;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.FixedExponents;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.reader.NlExpressions.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the segments of an AMPL .nl file (Gay, "Writing .nl Files"). Its numbers are doubles, taken exactly. */
final class NlReader {
    /** A nonlinear part and a linear part, which add up. */
    private static final class Body {
        List<Step> nonlinear = List.of();
        List<Step> linear = List.of();
    }

    private final NlInput input;
    private final NlExpressions expressions;
    private final List<String> columns;
    private final List<String> rows;
    private final int[][] header;
    private final int variableCount;
    private final int constraintCount;

    /** One past the largest number of a variable or a defined variable. */
    private final long numbered;

    private final Map<Integer, Body> defined = new LinkedHashMap<>();
    private final Body objective = new Body();
    private final Body constraint = new Body();
    private final List<Node.Unknown> variables = new ArrayList<>();
    private double @Nullable [] constraintRange;
    private boolean maximize;
    private long gradientEntries;
    private long jacobianEntries;

    /** The first variable whose bounds cross. It is reported once the file is known to be whole. */
    private @Nullable InputException emptyRange;

    NlReader(NlInput input, List<String> columns, List<String> rows) {
        this.input = input;
        this.columns = columns;
        this.rows = rows;
        expressions = new NlExpressions(input);
        header = input.header();
        variableCount = header[1][0];
        constraintCount = header[1][1];
        numbered = variableCount + Arrays.stream(header[9]).asLongStream().sum();
    }

    Problem read() {
        checkHeader();
        while (input.hasMore()) {
            segment(input.key());
        }
        boolean constraintWhole = constraintCount == 0 || (constraintRange != null && !constraint.nonlinear.isEmpty());
        if (variables.size() != variableCount
                || objective.nonlinear.isEmpty()
                || !constraintWhole
                || jacobianEntries != header[7][0]
                || gradientEntries != header[7][1]) {
            throw input.truncated();
        }
        if (emptyRange != null) {
            throw emptyRange;
        }
        Map<Integer, Node> known = new HashMap<>();
        for (Node.Unknown variable : variables) {
            known.put(known.size(), variable);
        }
        defined.forEach((number, body) -> known.put(number, build(body, known)));
        Problem problem = new Problem(variables, resolved(build(objective, known)), maximize);
        double[] range = constraintRange;
        if (constraintCount == 0 || range == null) {
            return problem;
        }
        Problem reduced = range[0] != range[1] || Double.isInfinite(range[0])
                ? null
                : ObjectiveVariable.eliminate(
                        problem,
                        Node.apply(Op.SUB, resolved(build(constraint, known)), Node.number(Rational.of(range[0]))));
        if (reduced == null) {
            throw input.errorInHeader(2, ObjectiveVariable.refusal("the constraint " + constraintName(0)));
        }
        return reduced;
    }

    private Node build(Body body, Map<Integer, Node> known) {
        Node nonlinear = expressions.build(body.nonlinear, known);
        return body.linear.isEmpty() ? nonlinear : Node.apply(Op.ADD, nonlinear, expressions.build(body.linear, known));
    }

    private Node resolved(Node formula) {
        try {
            return FixedExponents.resolve(variables, formula);
        } catch (IllegalArgumentException e) {
            throw input.error("in a power of a fixed variable: " + e.getMessage());
        }
    }

    private void checkHeader() {
        if (variableCount > Limits.VARIABLES) {
            throw input.errorInHeader(2, Limits.tooManyVariables());
        }
        if (header[1][2] != 1) {
            throw input.errorInHeader(2, "the model has " + header[1][2] + " objectives; it needs exactly one");
        }
        if (constraintCount > 1 || header[1][5] > 0) {
            String which = constraintCount > 1
                    ? "the " + constraintCount + " constraints (" + constraintName(0) + ", " + constraintName(1)
                            + (constraintCount > 2 ? ", ...)" : ")")
                    : "a logical constraint";
            throw input.errorInHeader(2, ObjectiveVariable.refusal(which));
        }
        // Each class of variables has its integer ones last: nonlinear in both, in constraints, in objectives, linear.
        int[] discrete = header[6];
        int[] counts = {discrete[2], discrete[3], discrete[4], Math.max(discrete[0], discrete[1])};
        int[] ends = {header[4][2], header[4][0], Math.max(header[4][0], header[4][1]), variableCount};
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                throw input.errorInHeader(
                        7, "integer variables are not supported, and " + name(ends[i] - 1) + " is one");
            }
        }
    }

    private String name(int variable) {
        boolean named = columns.size() >= variableCount && variable >= 0 && variable < columns.size();
        return named ? columns.get(variable) : "v" + variable;
    }

    private String constraintName(int number) {
        return Source.quote(number < rows.size() ? rows.get(number) : "c" + number);
    }

    private void segment(char key) {
        switch (key) {
            case 'V' -> definedVariable();
            case 'C' -> {
                input.index(constraintCount, "constraint");
                constraint.nonlinear = once(constraint.nonlinear, expressions.read(numbered));
            }
            case 'O' -> {
                input.index(1, "objective");
                maximize = input.index(2, "the sense") == 1;
                objective.nonlinear = once(objective.nonlinear, expressions.read(numbered));
            }
            case 'J' -> jacobianEntries += linearPart(constraint, constraintCount);
            case 'G' -> gradientEntries += linearPart(objective, 1);
            case 'r' -> constraintRange = constraintCount == 0 ? null : range();
            case 'b' -> bounds();
            case 'x', 'd' -> skipPairs(input.index(Limits.TERMS, "the count"), true);
            case 'k' -> {
                for (int i = input.index(Limits.TERMS, "the count"); i > 0; i--) {
                    input.integer();
                }
            }
            case 'S' -> suffix();
            case 'F' -> {
                skipPairs(1, false);
                input.integer();
                throw input.error("the imported function " + Source.quote(input.name()) + " is not supported");
            }
            default -> throw input.error("unexpected segment " + Source.quote(String.valueOf(key)));
        }
    }

    private List<Step> once(List<Step> before, List<Step> steps) {
        if (!before.isEmpty()) {
            throw input.error("a segment occurs twice");
        }
        return steps;
    }

    private void definedVariable() {
        int number = input.index(numbered, "defined variable");
        int linearTerms = input.index(Limits.TERMS, "the count");
        input.integer();
        Body body = new Body();
        if (number < variableCount || defined.put(number, body) != null) {
            throw input.error("the variable v" + number + " is defined twice");
        }
        body.linear = expressions.readLinear(linearTerms, numbered);
        body.nonlinear = expressions.read(numbered);
    }

    private int linearPart(Body body, int bodies) {
        input.index(bodies, "the row");
        int count = input.index(variableCount + 1L, "the count");
        body.linear = once(body.linear, expressions.readLinear(count, variableCount));
        return count;
    }

    /** Special ordered sets are constraints that travel as suffixes. */
    private void suffix() {
        int kind = input.integer();
        int count = input.index(Limits.TERMS, "the count");
        String name = input.name();
        if (name.equals("sosno") || name.equals("sos")) {
            throw input.error(ObjectiveVariable.refusal("a special ordered set"));
        }
        skipPairs(count, (kind & 4) != 0);
    }

    private void skipPairs(int count, boolean reals) {
        for (int i = 0; i < count; i++) {
            input.integer();
            if (reals) {
                // A client writes NaN for a start that it does not have.
                input.realOrNaN();
            } else {
                input.integer();
            }
        }
    }

    private double[] range() {
        return switch (input.key()) {
            case '0' -> new double[] {input.real(), input.real()};
            case '1' -> new double[] {-INF, input.real()};
            case '2' -> new double[] {input.real(), INF};
            case '3' -> new double[] {-INF, INF};
            case '4' -> {
                double value = input.real();
                yield new double[] {value, value};
            }
            case '5' -> throw input.error(ObjectiveVariable.refusal("a complementarity condition"));
            default -> throw input.error("expected a kind of bound, from 0 to 4");
        };
    }

    private void bounds() {
        if (!variables.isEmpty()) {
            throw input.error("a segment occurs twice");
        }
        for (int i = 0; i < variableCount; i++) {
            double[] range = range();
            try {
                variables.add(new Node.Unknown(name(i), Bounds.of(range[0], range[1])));
            } catch (IllegalArgumentException e) {
                emptyRange = emptyRange != null
                        ? emptyRange
                        : input.error(name(i) + ": " + e.getMessage()).asEmptyRange();
                variables.add(new Node.Unknown(name(i), Bounds.FREE));
            }
        }
    }
}
