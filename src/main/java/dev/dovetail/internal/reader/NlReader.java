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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the segments of an AMPL .nl file (Gay, "Writing .nl Files"). Its numbers are doubles, taken exactly. */
final class NlReader {
    private static final String COMPLEMENTARITY =
            "complementarity conditions are not supported; write each as x >= 0, y >= 0 and x*y = 0";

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
    private final int objectiveCount;

    /** One past the largest number of a variable or a defined variable. */
    private final long numbered;

    private final Map<Integer, Body> defined = new LinkedHashMap<>();
    private final Body objective = new Body();
    private final Map<Integer, Body> constraints = new HashMap<>();
    private final List<Node.Unknown> variables = new ArrayList<>();
    private final List<double[]> ranges = new ArrayList<>();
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
        objectiveCount = header[1][2];
        numbered = variableCount + Arrays.stream(header[9]).asLongStream().sum();
    }

    Problem read() {
        checkHeader();
        while (input.hasMore()) {
            segment(input.key());
        }
        boolean constraintsWhole = ranges.size() == constraintCount && constraints.size() == constraintCount;
        for (Body constraint : constraints.values()) {
            constraintsWhole &= !constraint.nonlinear.isEmpty();
        }
        if (variables.size() != variableCount
                || (objectiveCount > 0 && objective.nonlinear.isEmpty())
                || !constraintsWhole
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
        Problem problem = new Problem(variables, objectiveCount == 0 ? Node.ZERO : build(objective, known), maximize);
        List<Integer> integers = integers();
        try {
            return constraintCount == 0 && integers.isEmpty()
                    ? FixedExponents.resolve(problem)
                    : restrict(problem, known, integers);
        } catch (IllegalArgumentException e) {
            throw input.error("in a power of a fixed variable: " + e.getMessage());
        }
    }

    /** A row with no bound on either side says nothing, and is left out. */
    private Problem restrict(Problem problem, Map<Integer, Node> known, List<Integer> integers) {
        Relations relations = new Relations();
        for (int row = 0; row < constraintCount; row++) {
            double[] range = ranges.get(row);
            Node body = build(Objects.requireNonNull(constraints.get(row)), known);
            String name = constraintName(row);
            if (range[0] == INF || range[1] == -INF) {
                relations.atMost(name, Node.ONE, Node.ZERO);
            } else if (range[0] == range[1]) {
                relations.equal(name, body, Node.number(Rational.of(range[0])));
            } else {
                relations.between(name, "", end(range[0]), body, end(range[1]));
            }
        }
        return relations.restrict(problem, integers);
    }

    private static @Nullable Node end(double bound) {
        return Double.isInfinite(bound) ? null : Node.number(Rational.of(bound));
    }

    private Node build(Body body, Map<Integer, Node> known) {
        Node nonlinear = expressions.build(body.nonlinear, known);
        return body.linear.isEmpty() ? nonlinear : Node.apply(Op.ADD, nonlinear, expressions.build(body.linear, known));
    }

    private void checkHeader() {
        if (variableCount > Limits.VARIABLES) {
            throw input.errorInHeader(2, Limits.tooManyVariables());
        }
        if (constraintCount > Limits.CONSTRAINTS) {
            throw input.errorInHeader(2, Limits.tooManyConstraints());
        }
        if (objectiveCount > 1 || (objectiveCount == 0 && constraintCount == 0)) {
            throw input.errorInHeader(2, "the model has " + objectiveCount + " objectives; it needs exactly one");
        }
        if (header[1][5] > 0) {
            throw input.errorInHeader(2, "logical constraints are not supported; write them with binary variables");
        }
        if (header[2][2] > 0 || header[2][3] > 0) {
            throw input.errorInHeader(3, COMPLEMENTARITY);
        }
    }

    /**
     * The variables come in four classes: nonlinear in both constraints and objectives, in constraints only, in
     * objectives only, and linear. Each class has its integer ones last.
     */
    private List<Integer> integers() {
        int[] discrete = header[6];
        long[] counts = {discrete[2], discrete[3], discrete[4], (long) discrete[0] + discrete[1]};
        int[] starts = {0, header[4][2], header[4][0], Math.max(header[4][0], header[4][1]), variableCount};
        List<Integer> integers = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            int end = starts[i + 1];
            if (counts[i] > 0 && (end > variableCount || end - counts[i] < starts[i])) {
                throw input.errorInHeader(7, "the counts of integer variables do not fit the counts of variables");
            }
            for (long v = end - counts[i]; v < end; v++) {
                integers.add((int) v);
            }
        }
        return integers;
    }

    /** The linear binary variables come just before the other linear integer ones. */
    private boolean isBinary(int variable) {
        long end = (long) variableCount - header[6][1];
        return variable < end && variable >= end - header[6][0];
    }

    private String name(int variable) {
        boolean named = columns.size() >= variableCount && variable >= 0 && variable < columns.size();
        return named ? columns.get(variable) : "v" + variable;
    }

    private String constraintName(int number) {
        return rows.size() >= constraintCount && !rows.get(number).isEmpty() ? rows.get(number) : "c" + number;
    }

    private void segment(char key) {
        switch (key) {
            case 'V' -> definedVariable();
            case 'C' -> {
                Body constraint = constraint();
                constraint.nonlinear = once(constraint.nonlinear, expressions.read(numbered));
            }
            case 'O' -> {
                input.index(objectiveCount, "objective");
                maximize = input.index(2, "the sense") == 1;
                objective.nonlinear = once(objective.nonlinear, expressions.read(numbered));
            }
            case 'J' -> jacobianEntries += linearPart(constraint());
            case 'G' -> {
                input.index(objectiveCount, "objective");
                gradientEntries += linearPart(objective);
            }
            case 'r' -> ranges();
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

    /** The constraint whose number comes next. */
    private Body constraint() {
        int row = input.index(constraintCount, "constraint");
        constraints.putIfAbsent(row, new Body());
        return Objects.requireNonNull(constraints.get(row));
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

    private int linearPart(Body body) {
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
            throw input.error("special ordered sets are not supported; write them with binary variables");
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
            case '5' -> throw input.error(COMPLEMENTARITY);
            default -> throw input.error("expected a kind of bound, from 0 to 4");
        };
    }

    private void ranges() {
        if (!ranges.isEmpty()) {
            throw input.error("a segment occurs twice");
        }
        for (int i = 0; i < constraintCount; i++) {
            ranges.add(range());
        }
    }

    private void bounds() {
        if (!variables.isEmpty()) {
            throw input.error("a segment occurs twice");
        }
        for (int i = 0; i < variableCount; i++) {
            double[] range = range();
            if (isBinary(i)) {
                range = new double[] {Math.max(range[0], 0), Math.min(range[1], 1)};
            }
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
