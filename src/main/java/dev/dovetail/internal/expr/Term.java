package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.Regularity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * A subexpression in normal form. {@link Terms} makes each one once, so equal terms are the same object, and ids rise
 * from operands to their users.
 */
public final class Term {
    /** What a term is. */
    public enum Kind {
        /** {@link #number}. */
        NUMBER,
        /** A constant known only by its range: pi, a number in a table, or a variable whose range holds no double. */
        ENCLOSED,
        /** The model's variable number {@link #variable}. */
        VARIABLE,
        /** {@link #number} plus each operand times its weight. */
        SUM,
        /** The product of the operands, none of which is a number. */
        PRODUCT,
        /** {@link #op} applied to the operands. */
        APPLY,
        /** The sum that {@link #loop} describes. Its operands are just the variables that it reads. */
        TOTAL
    }

    /**
     * A formula to be added up over the rows of a table.
     *
     * @param columns for each column, the number of the variable that stands for it in the body, and nowhere else
     */
    public record Loop(Term body, int[] columns, Rows rows) {}

    public final int id;
    public final Kind kind;
    public final Op op;
    public final List<Term> operands;
    public final List<Rational> weights;
    public final Rational number;
    public final int variable;

    /** An enclosure of the values over the whole domain. */
    public final double lo;

    public final double hi;

    /** A level of {@link Regularity} over the whole domain. */
    public final byte regularity;

    public final boolean isConstant;

    /** Null unless it is a total. */
    public final @Nullable Loop loop;

    /** For {@link Terms}: the first term made whose newest operand is this one. */
    @Nullable
    Term firstUser;

    /** For {@link Terms}: the one in its table before this whose shape has the same hash code. */
    @Nullable
    Term twin;

    Term(int id, Shape shape, Enclosure range, @Nullable Loop loop) {
        this.loop = loop;
        this.id = id;
        kind = shape.kind;
        op = shape.op;
        operands = shape.operands;
        weights = shape.weights;
        number = shape.number;
        variable = shape.variable;
        lo = range.lo;
        hi = range.hi;
        byte level = range.regularity;
        boolean constant = kind != Kind.VARIABLE;
        for (int i = 0; i < operands.size(); i++) {
            Term operand = operands.get(i);
            // The range of a choice already counts those of its operands that matter.
            level = op == Op.CHI ? level : (byte) Math.max(level, operand.regularity);
            constant &= operand.isConstant;
        }
        regularity = level;
        isConstant = constant;
    }

    public Term operand(int i) {
        return operands.get(i);
    }

    /** The operands of a sum; otherwise the term itself. */
    public List<Term> summands() {
        return kind == Kind.SUM ? operands : List.of(this);
    }

    public boolean is(Op operation) {
        return kind == Kind.APPLY && op == operation;
    }

    /** Whether the term is proved to have a value everywhere in the domain. */
    public boolean isDefined() {
        return Regularity.isDefined(regularity);
    }

    /** The values and the regularity over the whole domain. */
    Enclosure range() {
        return Enclosure.of(lo, hi, regularity);
    }

    /** The b of a positive integer power {@code b^k}; otherwise the term itself. */
    public Term base() {
        return degree() > 1 ? operand(0) : this;
    }

    /** The k of a positive integer power {@code b^k}; otherwise 1. */
    public long degree() {
        return is(Op.POWI) && operand(1).lo > 1 ? (long) operand(1).lo : 1;
    }

    /** This term and all under it, each once, every term after its operands. */
    public List<Term> inOrder() {
        return inOrder(List.of(this));
    }

    /** The same for several. */
    public static List<Term> inOrder(List<Term> roots) {
        List<Term> found = new ArrayList<>();
        IntHashSet seen = new IntHashSet();
        for (Term root : roots) {
            if (seen.add(root.id)) {
                found.add(root);
            }
        }
        for (int next = 0; next < found.size(); next++) {
            for (Term operand : found.get(next).operands) {
                if (seen.add(operand.id)) {
                    found.add(operand);
                }
            }
        }
        found.sort(ById.ORDER);
        return found;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that && id == that.id;
    }

    @Override
    public int hashCode() {
        return id;
    }

    /** Orders terms by id. */
    public enum ById implements Comparator<Term> {
        ORDER;

        @Override
        public int compare(Term a, Term b) {
            return Integer.compare(a.id, b.id);
        }
    }
}
