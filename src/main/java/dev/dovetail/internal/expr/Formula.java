package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Writes the start of a term in the model language, for people to recognize it by. */
public final class Formula {
    private final Problem problem;
    private final int length;
    private final StringBuilder text = new StringBuilder();

    private Formula(Problem problem, int length) {
        this.problem = problem;
        this.length = length;
    }

    /** The term's text, cut to about {@code length} characters. Numbers are rounded. */
    public static String of(Term term, Problem problem, int length) {
        Formula formula = new Formula(problem, length);
        formula.write(term, 0, 0);
        return formula.text.length() > length ? formula.text.substring(0, length) + "..." : formula.text.toString();
    }

    /** {@code context} is how tightly the surroundings bind: 0 not at all, 1 as a product, 2 as a power. */
    private void write(Term term, int context, int depth) {
        if (text.length() > length || depth > length) {
            text.append("...");
            return;
        }
        boolean power = term.is(Op.POW) || term.is(Op.POWI);
        boolean product = term.kind == Term.Kind.PRODUCT || term.is(Op.DIV) || term.is(Op.XLNX);
        boolean bracket = (context > 0 && term.kind == Term.Kind.SUM) || (context > 1 && (product || power));
        text.append(bracket ? "(" : "");
        if (term.kind == Term.Kind.SUM) {
            sum(term, depth);
        } else if (term.is(Op.XLNX)) {
            join(term.operands, "", 1, depth);
            join(term.operands, "", 0, depth, "*ln(");
        } else if (product || power) {
            join(
                    term.operands,
                    power ? "^" : term.is(Op.DIV) ? "/" : "*",
                    term.kind == Term.Kind.PRODUCT ? 1 : 2,
                    depth);
        } else if (term.kind == Term.Kind.APPLY) {
            join(term.operands, ", ", 0, depth, term.op.name().toLowerCase(Locale.ROOT) + "(");
        } else if (term.loop != null) {
            join(term.operands, ", ", 0, depth, "sum of " + term.loop.rows().count() + " rows in (");
        } else if (term.kind == Term.Kind.NUMBER || term.variable < -1) {
            number(term.variable < -1 ? Rational.of(Enclosure.middle(term.lo, term.hi)) : term.number);
        } else {
            text.append(term.variable < 0 ? "pi" : problem.variables().get(term.variable).name);
        }
        text.append(bracket ? ")" : "");
    }

    private void join(List<Term> operands, String separator, int context, int depth, String opening) {
        text.append(opening);
        join(operands, separator, context, depth);
        text.append(')');
    }

    private void join(List<Term> operands, String separator, int context, int depth) {
        for (int i = 0; i < operands.size() && text.length() <= length; i++) {
            text.append(i > 0 ? separator : "");
            write(operands.get(i), context, depth + 1);
        }
    }

    private void sum(Term term, int depth) {
        for (int i = 0; i < term.operands.size() && text.length() <= length; i++) {
            Rational weight = term.weights.get(i);
            text.append(i == 0 ? (weight.signum() < 0 ? "-" : "") : weight.signum() < 0 ? " - " : " + ");
            if (!weight.abs().equals(Rational.ONE)) {
                number(weight.abs());
                text.append('*');
            }
            write(term.operand(i), 1, depth + 1);
        }
        if (term.number.signum() != 0) {
            text.append(term.number.signum() < 0 ? " - " : " + ");
            number(term.number.abs());
        }
    }

    private void number(Rational value) {
        BigDecimal decimal = new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL32)
                .stripTrailingZeros();
        text.append(Math.abs(decimal.scale()) < 10 ? decimal.toPlainString() : decimal.toString());
    }
}
