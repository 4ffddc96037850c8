package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Reads the expressions of a .nl file, which are in prefix form, without recursion. They come before the variables'
 * bounds, so each is kept as a list of steps and built once the variables exist.
 */
final class NlExpressions {
    /** A number ('n'), a variable ('v') or an operator ('o') with its count of operands. */
    record Step(char key, int code, int operands, double number) {}

    private static final int SUM_LIST = 54;
    private static final int POWER = 5;
    private static final int LOG10 = 42;
    private static final int LESS = 6;

    /** AMPL's operator numbers. 76 and 78 are powers with a constant exponent or base. */
    private static final Map<Integer, Op> OPERATORS = table(
            "0 ADD 1 SUB 2 MUL 3 DIV 5 POW 6 SUB 11 MIN 12 MAX 13 FLOOR 14 CEIL 15 ABS 16 NEG 37 TANH 38 TAN 39 SQRT 40"
                    + " SINH 41 SIN 42 LN 43 LN 44 EXP 45 COSH 46 COS 47 ATANH 48 ATAN2 49 ATAN 50 ASINH 51 ASIN 52"
                    + " ACOSH 53 ACOS 54 ADD 76 POW 77 SQR 78 POW",
            Op::valueOf);

    private static final Map<Integer, String> UNSUPPORTED = table(
            "4 mod 20 or 21 and 22 < 23 <= 24 = 28 >= 29 > 30 != 34 not 35 if-then-else 55 div 56 precision 57 round 58"
                    + " trunc 59 count 60 numberof 64 piecewise-linear 74 alldiff",
            name -> name);

    private final NlInput input;
    private final Limits size = new Limits();

    NlExpressions(NlInput input) {
        this.input = input;
    }

    private static <T> Map<Integer, T> table(String pairs, Function<String, T> meaning) {
        String[] words = pairs.split(" ", -1);
        Map<Integer, T> table = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            table.put(Integer.valueOf(words[i]), meaning.apply(words[i + 1]));
        }
        return table;
    }

    private void spend(int terms) {
        if (!size.spend(terms)) {
            throw input.error(Limits.tooLarge());
        }
    }

    private Step number(double value) {
        if (Double.isInfinite(value)) {
            throw input.error("a constant is infinite");
        }
        spend(2);
        return new Step('n', 0, 0, value);
    }

    /** Reads one expression whose variable numbers are below {@code variables}. */
    List<Step> read(long variables) {
        List<Step> steps = new ArrayList<>();
        for (long wanted = 1; wanted > 0; wanted--) {
            spend(1);
            char key = input.key();
            Step step = switch (key) {
                case 'n' -> number(input.real());
                case 's' -> number(input.shortInteger());
                case 'l' -> number(input.integer());
                case 'v' -> new Step('v', input.index(variables, "variable"), 0, 0);
                case 'o' -> operator(input.integer());
                case 'f' -> throw input.error("calls of imported functions are not supported");
                default -> throw input.error("expected an expression, found " + Source.quote("" + key));
            };
            steps.add(step);
            wanted += step.operands;
        }
        return steps;
    }

    private Step operator(int code) {
        Op op = OPERATORS.get(code);
        if (op == null) {
            String name = UNSUPPORTED.get(code);
            throw input.error(
                    "the operator o" + code + (name == null ? " is unknown" : " (" + name + ") is not supported"));
        }
        boolean list = code == SUM_LIST || op == Op.MIN || op == Op.MAX;
        int operands = list ? input.index(Limits.TERMS, "the count of operands") : op.arity();
        if (operands == 0) {
            throw input.error("an operator has no operands");
        }
        return new Step('o', code, operands, 0);
    }

    /** Reads {@code count} pairs of a variable and its coefficient, as the steps of their sum. */
    List<Step> readLinear(int count, long variables) {
        List<Step> terms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Step variable = new Step('v', input.index(variables, "variable"), 0, 0);
            Step weight = number(input.real());
            if (weight.number != 0) {
                spend(3);
                terms.addAll(List.of(new Step('o', 2, 2, 0), weight, variable));
            }
        }
        terms.add(0, terms.isEmpty() ? number(0) : new Step('o', SUM_LIST, terms.size() / 3, 0));
        return terms;
    }

    /** Builds an expression over the variables and defined variables known so far. */
    Node build(List<Step> steps, Map<Integer, Node> variables) {
        Deque<Node> stack = new ArrayDeque<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            Node node = step.key == 'n'
                    ? Node.number(Rational.of(step.number))
                    : step.key == 'v' ? variables.get(step.code) : apply(step, stack);
            if (node == null) {
                throw input.error("the defined variable v" + step.code + " is used before it is defined");
            }
            spend(step.key == 'v' ? 0 : Limits.surcharge(node) / 2);
            stack.push(node);
        }
        return stack.pop();
    }

    private Node apply(Step step, Deque<Node> stack) {
        Op op = Objects.requireNonNull(OPERATORS.get(step.code));
        Node result = op.arity() == 1 ? Node.apply(op, stack.pop()) : stack.pop();
        for (int k = 1; k < step.operands; k++) {
            try {
                result = op == Op.POW ? Node.power(result, stack.pop()) : Node.apply(op, result, stack.pop());
            } catch (IllegalArgumentException e) {
                throw input.error("in a power (o" + POWER + "): " + e.getMessage());
            }
        }
        if (step.code == LOG10) {
            return Node.apply(Op.DIV, result, Node.apply(Op.LN, Node.number(Rational.of(10))));
        }
        return step.code == LESS ? Node.apply(Op.MAX, result, Node.ZERO) : result;
    }
}
