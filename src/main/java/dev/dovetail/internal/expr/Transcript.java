package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.text.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Writes a formula as it was built, in the model language, for people. {@link Formula} writes its normal form. */
public final class Transcript {
    /** A formula that shares its parts can be exponentially long as text. */
    private static final int LONGEST = 2000;

    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int POWER = 3;
    private static final int ATOM = 4;

    private Transcript() {}

    /** The text, cut short with "..." if it is long. A number that is a double has the digits that read back as it. */
    public static String of(Node root) {
        StringBuilder text = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty() && text.length() < LONGEST) {
            Object next = pending.pop();
            if (next instanceof Node.Apply apply) {
                List<Object> pieces = pieces(apply);
                for (int i = pieces.size() - 1; i >= 0; i--) {
                    pending.push(pieces.get(i));
                }
            } else if (next instanceof Node.Numeral numeral) {
                text.append(number(numeral.value));
            } else {
                text.append(
                        next instanceof Node.Unknown variable ? variable.name : next instanceof Node.Pi ? "pi" : next);
            }
        }
        return pending.isEmpty() ? text.toString() : text + "...";
    }

    private static List<Object> pieces(Node.Apply v) {
        List<Object> pieces = new ArrayList<>();
        switch (v.op) {
            case ADD, SUB -> infix(pieces, v.a, SUM, v.op == Op.ADD ? " + " : " - ", v.b, PRODUCT);
            case MUL, DIV -> infix(pieces, v.a, PRODUCT, v.op == Op.MUL ? "*" : "/", v.b, POWER);
            case POW, POWI -> infix(pieces, v.a, ATOM, "^", v.b, ATOM);
            case SQR -> infix(pieces, v.a, ATOM, "^", Node.number(Rational.of(2)), ATOM);
            case NEG -> {
                pieces.add("-");
                operand(pieces, v.a, PRODUCT);
            }
            default -> {
                pieces.add(v.op.name().toLowerCase(Locale.ROOT) + "(");
                pieces.addAll(List.of(v.a, ", ", v.b, ", ", v.c).subList(0, 2 * v.op.arity() - 1));
                pieces.add(")");
            }
        }
        return pieces;
    }

    private static void infix(List<Object> pieces, Node a, int first, String symbol, Node b, int second) {
        operand(pieces, a, first);
        pieces.add(symbol);
        operand(pieces, b, second);
    }

    private static void operand(List<Object> pieces, Node node, int tightness) {
        pieces.addAll(tightness(node) < tightness ? List.of("(", node, ")") : List.of(node));
    }

    private static int tightness(Node node) {
        if (node instanceof Node.Apply apply) {
            return switch (apply.op) {
                case ADD, SUB, NEG -> SUM;
                case MUL, DIV -> PRODUCT;
                case POW, POWI, SQR -> POWER;
                default -> ATOM;
            };
        }
        Rational value = node.exact();
        return value == null ? ATOM : value.signum() < 0 ? SUM : number(value).contains("/") ? PRODUCT : ATOM;
    }

    private static String number(Rational value) {
        double near = value.nearest();
        if (Double.isFinite(near)) {
            String digits = Numbers.exact(near);
            if (value.down() == value.up() || Rational.parse(digits).equals(value)) {
                return digits;
            }
        }
        return value.toString();
    }
}
