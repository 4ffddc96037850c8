package dev.dovetail.internal.expr;

import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.expr.Term.Kind;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Choices;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Op;
import dev.dovetail.internal.interval.ScalarOps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms, each once, and rewrites them for tighter enclosures. No rewrite changes where the objective is defined:
 * an operand vanishes only if it is proved to have a value on the whole domain.
 *
 * <p>A checkpoint holds a list for each subfunction. So a new rewrite, which could change those, belongs in the tapes'
 * lowering instead.
 */
public final class Terms {
    /**
     * All terms but those that are {@link Term#firstUser}s, by the hash codes of their shapes. Most of a long model's
     * are, and are then found next to their operands in memory.
     */
    private final Int2ObjectHashMap<Term> table = new Int2ObjectHashMap<>();

    private int count;
    private final Runnable heartbeat;

    /** Those of the term in hand. */
    private final Shape draft = new Shape();

    private final Enclosure range = new Enclosure();

    /** Scratch space for {@link #scale} and for {@link #product}, neither of which leads back to itself. */
    private final Sum scaled = new Sum(this);

    private final TermMap degrees = new TermMap();
    private final List<Term> pending = new ArrayList<>();

    /** Nearly every bracket that is opened asks for it. */
    private @Nullable Term zero;

    /** And every factor of a product for this. */
    private @Nullable Term one;

    /** {@code heartbeat} is called for each term asked for, and may throw to end a long job. */
    public Terms(Runnable heartbeat) {
        this.heartbeat = heartbeat;
    }

    public Term number(Rational value) {
        if (value.signum() == 0) {
            zero = zero != null ? zero : makeNumber(value);
            return zero;
        }
        if (value.equals(Rational.ONE)) {
            one = one != null ? one : makeNumber(value);
            return one;
        }
        return makeNumber(value);
    }

    private Term makeNumber(Rational value) {
        return make(draft.of(Kind.NUMBER, Op.ADD, List.of()).weighted(List.of(), value));
    }

    /** A variable or an enclosed constant. {@code index} tells those of one kind apart. */
    Term leaf(Kind kind, int index, double lo, double hi) {
        range.set(lo, hi);
        Term known = find(draft.of(kind, Op.ADD, List.of()).numbered(index));
        return known != null ? known : store(draft, null);
    }

    /** A number in a table. */
    Term cell(double lo, double hi) {
        return lo == hi ? number(Rational.of(lo)) : leaf(Kind.ENCLOSED, -2 - count, lo, hi);
    }

    /** A total, which is equal to no other term. */
    Term total(Term.Loop loop) {
        List<Term> variables = new ArrayList<>();
        for (Term term : loop.body().inOrder()) {
            if (term.kind == Kind.VARIABLE && Arrays.binarySearch(loop.columns(), term.variable) < 0) {
                variables.add(term);
            }
        }
        int rows = loop.rows().count();
        Arithmetic.mul(loop.body().lo, loop.body().hi, rows, rows, range);
        range.regularity = loop.body().regularity;
        draft.of(Kind.TOTAL, Op.ADD, variables).numbered(count);
        return new Term(count++, draft, range, loop);
    }

    public Term scale(Rational weight, Term term) {
        if (term.kind == Kind.SUM || term.kind == Kind.NUMBER || weight.signum() == 0) {
            return scaled.clear().add(weight, term).toTerm();
        }
        return weight.equals(Rational.ONE) ? term : sum(List.of(term), Weights.of(weight), Rational.ZERO);
    }

    /** Used by {@link Sum}, which has already collected like terms. */
    Term sum(List<Term> operands, List<Rational> weights, Rational constant) {
        if (operands.isEmpty()) {
            return number(constant);
        }
        if (operands.size() == 1 && constant.signum() == 0 && weights.get(0).equals(Rational.ONE)) {
            return operands.get(0);
        }
        return make(draft.of(Kind.SUM, Op.ADD, List.copyOf(operands)).weighted(List.copyOf(weights), constant));
    }

    /** Takes numbers out in front, turns repeated factors into powers, and makes {@code x*ln(x)} one operation. */
    public Term product(List<Term> factors) {
        Rational weight = Rational.ONE;
        degrees.clear();
        pending.clear();
        await(factors);
        for (int next = 0; next < pending.size(); ) {
            Term factor = pending.get(next++);
            Rational combined = weight.times(factor.kind == Kind.NUMBER ? factor.number : weightOf(factor));
            if (combined.isModest() && (factor.kind == Kind.NUMBER || isScaled(factor))) {
                weight = combined;
                await(factor.operands);
            } else if (factor.kind == Kind.PRODUCT && factor.operands.size() <= 8 && pending.size() - next < 64) {
                await(factor.operands);
            } else {
                Term key = factor.degree() < 1 << 20 ? factor.base() : factor;
                degrees.add(key, key.equals(factor) ? Rational.ONE : Rational.of(factor.degree()));
            }
        }
        List<Term> powers = powers();
        if (powers.size() < 2) {
            return powers.isEmpty() ? number(weight) : scale(weight, powers.get(0));
        }
        return scale(weight, make(draft.of(Kind.PRODUCT, Op.MUL, powers)));
    }

    private void await(List<Term> factors) {
        for (int i = 0; i < factors.size(); i++) {
            pending.add(factors.get(i));
        }
    }

    private List<Term> powers() {
        degrees.sort();
        List<Term> powers = new ArrayList<>(degrees.size());
        for (int i = 0; i < degrees.size(); i++) {
            Term log = degrees.term(i);
            int base = log.is(Op.LN) && degrees.value(i).signum() > 0 ? degrees.find(log.operand(0)) : -1;
            if (base >= 0 && degrees.value(base).signum() > 0) {
                degrees.add(log, Rational.MINUS_ONE);
                degrees.add(log.operand(0), Rational.MINUS_ONE);
                powers.add(apply(Op.XLNX, log.operand(0), log.operand(0)));
            }
        }
        for (int i = 0; i < degrees.size(); i++) {
            if (degrees.value(i).signum() > 0) {
                powers.add(apply(Op.POWI, degrees.term(i), number(degrees.value(i))));
            }
        }
        powers.sort(Term.ById.ORDER);
        return List.copyOf(powers);
    }

    /** Whether the term is a number times another term. */
    static boolean isScaled(Term term) {
        return term.kind == Kind.SUM && term.operands.size() == 1 && term.number.signum() == 0;
    }

    private static Rational weightOf(Term term) {
        return isScaled(term) ? term.weights.get(0) : Rational.ONE;
    }

    /** {@code chi(condition, then, otherwise)}, or just the branch that the whole domain takes. */
    Term choice(Term condition, Term then, Term otherwise) {
        if (condition.isDefined() && (condition.hi <= 0 || condition.lo > 0 || then.equals(otherwise))) {
            return condition.lo > 0 ? otherwise : then;
        }
        return make(draft.of(Kind.APPLY, Op.CHI, List.of(condition, then, otherwise)));
    }

    /** Any operation but a sum, a product or a choice. A unary one takes its operand twice. */
    public Term apply(Op op, Term a, Term b) {
        Rational folded = a.kind == Kind.NUMBER && b.kind == Kind.NUMBER ? Folding.exact(op, a.number, b.number) : null;
        if (folded != null) {
            return number(folded);
        }
        if (op == Op.SQR) {
            return apply(Op.POWI, a, number(Rational.of(2)));
        } else if (op == Op.POWI && b.number.equals(Rational.ONE)) {
            return a;
        } else if (op == Op.POWI && b.lo > 1 && a.degree() > 1 && b.lo * (double) a.degree() < 0x1p31) {
            return apply(op, a.base(), number(b.number.times(Rational.of(a.degree()))));
        } else if (op == Op.POWI && b.number.signum() == 0 && a.isDefined()) {
            return number(Rational.ONE);
        } else if (op == Op.DIV && b.kind == Kind.NUMBER && b.number.signum() != 0) {
            return scale(Rational.ONE.over(b.number), a);
        } else if (op == Op.POW && b.kind == Kind.NUMBER && b.number.equals(Rational.HALF)) {
            return apply(Op.SQRT, a, a);
        } else if ((op == Op.SQRT || (op == Op.POW && b.isConstant)) && isProductOfNonNegatives(a)) {
            // Each variable then occurs once in its own derivative, and the domain is the same.
            List<Term> powers = new ArrayList<>();
            for (Term factor : a.operands) {
                powers.add(raw(op, factor, b));
            }
            return product(powers);
        }
        return raw(op, a, b);
    }

    private static boolean isProductOfNonNegatives(Term term) {
        boolean all = term.kind == Kind.PRODUCT;
        for (Term factor : term.operands) {
            all &= factor.lo >= 0;
        }
        return all;
    }

    private Term raw(Op op, Term a, Term b) {
        return make(draft.of(Kind.APPLY, op, op.arity() == 1 ? List.of(a) : List.of(a, b)));
    }

    private Term make(Shape shape) {
        heartbeat.run();
        Term newest = null;
        for (int i = 0; i < shape.operands.size(); i++) {
            Term operand = shape.operands.get(i);
            newest = newest == null || operand.id > newest.id ? operand : newest;
        }
        Term first = newest == null ? null : newest.firstUser;
        boolean isFirst = newest != null && first == null;
        Term known = isFirst ? null : first != null && shape.describes(first) ? first : find(shape);
        if (known != null) {
            return known;
        }
        enclose(shape);
        return store(shape, isFirst ? newest : null);
    }

    private @Nullable Term find(Shape shape) {
        Term term = table.get(shape.hash());
        while (term != null && !shape.describes(term)) {
            term = term.twin;
        }
        return term;
    }

    /** A new term, which is kept as an operand's first user or else in the table. */
    private Term store(Shape shape, @Nullable Term operand) {
        Term term = new Term(count++, shape, range, null);
        if (operand != null) {
            operand.firstUser = term;
        } else {
            term.twin = table.put(shape.hash(), term);
        }
        return term;
    }

    private void enclose(Shape shape) {
        List<Term> operands = shape.operands;
        if (shape.op == Op.CHI) {
            Choices.chi(
                    operands.get(0).range(),
                    operands.get(1).range(),
                    operands.get(2).range(),
                    range);
        } else if (shape.kind == Kind.APPLY) {
            Term b = operands.get(operands.size() - 1);
            ScalarOps.apply(shape.op, operands.get(0).lo, operands.get(0).hi, b.lo, b.hi, range);
        } else if (shape.kind == Kind.PRODUCT) {
            range.set(1, 1);
            for (int i = 0; i < operands.size(); i++) {
                Arithmetic.mul(range.lo, range.hi, operands.get(i).lo, operands.get(i).hi, range);
            }
        } else {
            double lo = shape.number.down();
            double hi = shape.number.up();
            for (int i = 0; i < operands.size(); i++) {
                Rational weight = shape.weights.get(i);
                Arithmetic.mul(weight.down(), weight.up(), operands.get(i).lo, operands.get(i).hi, range);
                lo = addDown(lo, range.lo);
                hi = addUp(hi, range.hi);
            }
            range.set(lo, hi);
        }
    }
}
