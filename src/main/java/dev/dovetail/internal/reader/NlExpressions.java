package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Conditions;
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
    private static final int TIMES = 2;
    private static final int IF = 35;
    private static final int LOG10 = 42;
    private static final int LESS = 6;

    /** AMPL's operator numbers. 76 and 78 are powers with a constant exponent or base. */
    private static final Map<Integer, Op> OPERATORS = table(
            "0 ADD 1 SUB 2 MUL 3 DIV 5 POW 6 SUB 11 MIN 12 MAX 13 FLOOR 14 CEIL 15 ABS 16 NEG 37 TANH 38 TAN 39 SQRT 40"
                    + " SINH 41 SIN 42 LN 43 LN 44 EXP 45 COSH 46 COS 47 ATANH 48 ATAN2 49 ATAN 50 ASINH 51 ASIN 52"
                    + " ACOSH 53 ACOS 54 ADD 76 POW 77 SQR 78 POW",
            Op::valueOf);

    /** Conditions, which are 1 where they hold and 0 elsewhere, and the choice by one. */
    private static final Map<Integer, String> LOGICAL =
            table("20 or 21 and 22 < 23 <= 24 == 28 >= 29 > 30 != 34 not 35 if", name -> name);

    private static final Map<Integer, String> UNSUPPORTED = table(
            "4 mod 55 div 56 precision 57 round 58 trunc 59 count 60 numberof 64 piecewise-linear 74 alldiff",
            name -> name);

    private final NlInput input;
    private final Algebra algebra = new Algebra();

    /** Steps and numbers that recur are kept once. */
    private final Map<Integer, Step> operators = new HashMap<>();

    private final Map<Double, Node> numbers = new HashMap<>();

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
        try {
            algebra.limits.keep(terms);
        } catch (IllegalArgumentException e) {
            throw input.error(String.valueOf(e.getMessage()));
        }
    }

    private Step number(double value) {
        if (Double.isInfinite(value)) {
            throw input.error("a constant is infinite");
        }
        spend(1);
        return new Step('n', 0, 0, value);
    }

    /** Reads one expression whose variable numbers are below {@code variables}. */
    List<Step> read(long variables) {
        List<Step> steps = new ArrayList<>();
        for (long wanted = 1; wanted > 0; wanted--) {
            char key = input.key();
            spend(key == 'v' ? 1 : 0);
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
        Step step = operators.get(code);
        if (step == null) {
            step = readOperator(code);
            operators.put(code, isList(code) ? null : step);
        }
        return step;
    }

    private static boolean isList(int code) {
        return code == SUM_LIST || OPERATORS.get(code) == Op.MIN || OPERATORS.get(code) == Op.MAX;
    }

    private Step readOperator(int code) {
        if (LOGICAL.containsKey(code)) {
            return new Step('o', code, code == IF ? 3 : "not".equals(LOGICAL.get(code)) ? 1 : 2, 0);
        }
        Op op = OPERATORS.get(code);
        if (op == null) {
            String name = UNSUPPORTED.get(code);
            throw input.error(
                    "the operator o" + code + (name == null ? " is unknown" : " (" + name + ") is not supported"));
        }
        spend(1);
        int operands = isList(code) ? input.index(Limits.TERMS, "the count of operands") : op.arity();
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
                spend(1);
                terms.addAll(List.of(operator(TIMES), weight, variable));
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
            Node node = step.key == 'v' ? variables.get(step.code) : make(step, stack);
            if (node == null) {
                throw input.error("the defined variable v" + step.code + " is used before it is defined");
            }

            stack.push(node);
        }
        return stack.pop();
    }

    private Node make(Step step, Deque<Node> stack) {
        try {
            if (step.key == 'n') {
                return numeral(step.number);
            }
            String logical = LOGICAL.get(step.code);
            return logical != null ? algebra.counted(logical(logical, stack)) : apply(step, stack);
        } catch (IllegalArgumentException e) {
            String place =
                    OPERATORS.get(step.code) == Op.POW && step.key == 'o' ? "in a power (o" + step.code + "): " : "";
            throw input.error(place + e.getMessage());
        }
    }

    private Node numeral(double value) {
        Node node = numbers.get(value);
        if (node == null) {
            node = algebra.counted(Node.number(Rational.of(value)));
            if (numbers.size() < 100_000) {
                numbers.put(value, node);
            }
        }
        return node;
    }

    private Node logical(String name, Deque<Node> stack) {
        return switch (name) {
            case "if" -> Conditions.select(stack.pop(), stack.pop(), stack.pop());
            case "and" -> Conditions.and(stack.pop(), truth(stack.pop()));
            case "or" -> Conditions.or(stack.pop(), truth(stack.pop()));
            case "not" -> Conditions.not(stack.pop());
            default -> algebra.compare(name, stack.pop(), stack.pop());
        };
    }

    private static Node truth(Node node) {
        return Conditions.select(node, Node.ONE, Node.ZERO);
    }

    private Node apply(Step step, Deque<Node> stack) {
        Op op = Objects.requireNonNull(OPERATORS.get(step.code));
        Node result = op.arity() == 1 ? algebra.apply(op, stack.pop()) : stack.pop();
        for (int k = 1; k < step.operands; k++) {
            result = algebra.apply(op, result, stack.pop());
        }
        if (step.code == LOG10) {
            // Checkpoints store a fingerprint of this quotient, so it cannot become the kernel's own operation.
            return algebra.apply(Op.DIV, result, Node.apply(Op.LN, Node.number(Rational.of(10))));
        }
        return step.code == LESS ? algebra.apply(Op.MAX, result, Node.ZERO) : result;
    }
}
