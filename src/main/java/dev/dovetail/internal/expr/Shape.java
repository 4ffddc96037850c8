package dev.dovetail.internal.expr;

import dev.dovetail.internal.expr.Term.Kind;
import dev.dovetail.internal.interval.Op;
import java.util.List;

/** What identifies a term. One serves for term after term, so that asking for a known one allocates nothing. */
final class Shape {
    Kind kind = Kind.NUMBER;
    Op op = Op.ADD;
    List<Term> operands = List.of();
    List<Rational> weights = List.of();
    Rational number = Rational.ZERO;
    int variable;

    /** Starts on another, with no weights, and with 0 for its number and its variable. */
    Shape of(Kind newKind, Op newOp, List<Term> newOperands) {
        kind = newKind;
        op = newOp;
        operands = newOperands;
        variable = 0;
        return weighted(List.of(), Rational.ZERO);
    }

    Shape weighted(List<Rational> newWeights, Rational newNumber) {
        weights = newWeights;
        number = newNumber;
        return this;
    }

    Shape numbered(int newVariable) {
        variable = newVariable;
        return this;
    }

    boolean describes(Term term) {
        return kind == term.kind
                && op == term.op
                && variable == term.variable
                && number.equals(term.number)
                && areEqual(operands, term.operands)
                && areEqual(weights, term.weights);
    }

    /** Here and in the hash code, iterators would be a tenth of all that a long model's terms allocate. */
    private static boolean areEqual(List<?> some, List<?> others) {
        boolean equal = some.size() == others.size();
        for (int i = 0; equal && i < some.size(); i++) {
            equal = some.get(i).equals(others.get(i));
        }
        return equal;
    }

    int hash() {
        int hash = (kind.ordinal() * 64 + op.ordinal()) * 1_000_003 + variable;
        for (int i = 0; i < operands.size(); i++) {
            hash = hash * 0x9e3779b1 + operands.get(i).id;
        }
        for (int i = 0; i < weights.size(); i++) {
            hash = hash * 0x9e3779b1 + weights.get(i).hashCode();
        }
        return hash * 0x9e3779b1 + number.hashCode();
    }
}
