package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Op;
import org.agrona.collections.Int2IntHashMap;

/**
 * Proves a term convex by the composition rules: a convex function of an affine one is convex, and so is a rising
 * convex function of a convex one, or a falling convex function of a concave one.
 *
 * <p>The points at which such a term has a value form a convex set too. An operation that is not defined everywhere
 * gets a shape only if its operand is concave and must be above some number.
 */
public final class Curvature {
    private static final int NEITHER = 0;
    private static final int CONVEX = 1;
    private static final int CONCAVE = 2;
    private static final int AFFINE = CONVEX | CONCAVE;
    private static final int LOG_CONVEX = 4;

    private final Int2IntHashMap shapes = new Int2IntHashMap(-1);

    private Curvature() {}

    /** Finds the shape of a term and of all under it. */
    public static Curvature under(Term root) {
        Curvature curvature = new Curvature();
        for (Term term : root.inOrder()) {
            curvature.shapes.put(term.id, curvature.classify(term) | curvature.logConvexity(term));
        }
        return curvature;
    }

    /** False if a term is a sum whose last summand already keeps it from being proved convex. That is quick to see. */
    public static boolean mayBeConvex(Term term) {
        int last = term.operands.size() - 1;
        return term.kind != Term.Kind.SUM
                || under(term.operand(last))
                        .isConvex(term.operand(last), term.weights.get(last).signum());
    }

    /** Whether one of those terms, times a number of the given sign, is convex. */
    public boolean isConvex(Term term, int sign) {
        return (of(term) & (sign < 0 ? CONCAVE : CONVEX)) != 0;
    }

    private int of(Term term) {
        return shapes.get(term.id) & AFFINE;
    }

    private boolean isLogConvex(Term term) {
        return (shapes.get(term.id) & LOG_CONVEX) != 0;
    }

    /** Sums, products and positive powers of terms whose logarithms are convex have such logarithms too, by Hölder. */
    private int logConvexity(Term term) {
        boolean is = term.isConstant
                ? term.lo > 0
                : switch (term.kind) {
                    case SUM, PRODUCT -> term.number.signum() >= 0 && areLogConvex(term);
                    case APPLY ->
                        (term.op == Op.EXP && (of(term.operand(0)) & CONVEX) != 0)
                                || (term.op == Op.COSH && of(term.operand(0)) == AFFINE)
                                || ((term.op == Op.POW || term.op == Op.POWI)
                                        && term.operand(1).isConstant
                                        && term.operand(1).lo > 0
                                        && isLogConvex(term.operand(0)));
                    default -> false;
                };
        return is ? LOG_CONVEX : 0;
    }

    /**
     * Whether a term is a sum of squares whose root is convex: a norm of parts that are affine, or convex and not
     * negative.
     */
    private boolean isSquaredNorm(Term term) {
        boolean is = term.kind == Term.Kind.SUM && term.number.signum() >= 0;
        for (int i = 0; is && i < term.operands.size(); i++) {
            Term square = term.operand(i);
            is = term.weights.get(i).signum() > 0 && (square.isConstant ? square.lo >= 0 : isSquareOfConvex(square));
        }
        return is;
    }

    private boolean areLogConvex(Term term) {
        boolean all = true;
        for (int i = 0; all && i < term.operands.size(); i++) {
            all = isLogConvex(term.operand(i))
                    && (term.weights.isEmpty() || term.weights.get(i).signum() > 0);
        }
        return all;
    }

    private boolean isSquareOfConvex(Term term) {
        return term.degree() == 2 && compose(CONVEX, term.base().lo >= 0, term.base().hi <= 0, term.base()) == CONVEX;
    }

    private static int flip(int shape) {
        return (shape & CONVEX) << 1 | (shape & CONCAVE) >> 1;
    }

    private int classify(Term term) {
        if (term.isConstant || term.kind == Term.Kind.VARIABLE) {
            return AFFINE;
        }
        if (term.kind == Term.Kind.TOTAL) {
            return NEITHER;
        }
        if (term.kind == Term.Kind.SUM) {
            int shape = AFFINE;
            for (int i = 0; i < term.operands.size(); i++) {
                shape &= term.weights.get(i).signum() < 0 ? flip(of(term.operand(i))) : of(term.operand(i));
            }
            return shape;
        }
        if (term.kind == Term.Kind.PRODUCT) {
            boolean entropy = term.operands.size() == 2
                    && (isEntropy(term.operand(0), term.operand(1)) || isEntropy(term.operand(1), term.operand(0)));
            return scaled(term) | weightedMean(term) | (entropy ? CONVEX : NEITHER);
        }
        Term a = term.operand(0);
        Term b = term.operand(term.operands.size() - 1);
        return switch (term.op) {
            case EXP, EXPM1 -> compose(CONVEX, true, false, a);
            case LN, LOG2, LOG10, LOG1P -> isLogConvex(a) ? CONVEX : compose(CONCAVE, true, false, a);
            case SQRT -> isLogConvex(a) || isSquaredNorm(a) ? CONVEX : compose(CONCAVE, true, false, a);
            case ABS, COSH -> compose(CONVEX, a.lo >= 0, a.hi <= 0, a);
            case XLNX, GAMMA, LGAMMA -> compose(CONVEX, false, false, a);
            case HYPOT -> compose(CONVEX, a.lo >= 0, a.hi <= 0, a) & compose(CONVEX, b.lo >= 0, b.hi <= 0, b);
            case MAX -> of(a) & of(b) & CONVEX;
            case MIN -> of(a) & of(b) & CONCAVE;
            case POW, POWI ->
                b.isConstant
                        ? power(term, a, b)
                        : a.isConstant && a.lo > 0 ? compose(CONVEX, a.lo >= 1, a.hi <= 1, b) : NEITHER;
            // A square over a positive number is convex in the two, and falls with the second.
            case DIV ->
                (a.isConstant ? a.lo >= 0 : isSquareOfConvex(a) || isSquaredNorm(a)) && b.lo >= 0
                        ? compose(CONVEX, false, true, b)
                        : NEITHER;
            default -> NEITHER;
        };
    }

    private int power(Term term, Term base, Term exponent) {
        if (term.degree() % 2 == 0) {
            return compose(CONVEX, base.lo >= 0, base.hi <= 0, base);
        }
        if (base.lo < 0) {
            return NEITHER;
        }
        if (exponent.lo >= 1 || exponent.hi < 0) {
            return compose(CONVEX, exponent.lo > 0, exponent.hi < 0, base);
        }
        return exponent.lo > 0 && exponent.hi <= 1 ? compose(CONCAVE, true, false, base) : NEITHER;
    }

    private int compose(int outer, boolean rising, boolean falling, Term inner) {
        int shape = of(inner);
        boolean keeps = shape == AFFINE || (rising && shape == outer) || (falling && shape == flip(outer));
        return keeps ? outer : NEITHER;
    }

    /** One varying factor, times constants of known sign. */
    private int scaled(Term product) {
        int varying = 0;
        int shape = NEITHER;
        boolean negative = false;
        for (Term factor : product.operands) {
            if (!factor.isConstant) {
                varying++;
                shape = of(factor);
            } else if (factor.hi < 0) {
                negative = !negative;
            } else if (factor.lo < 0) {
                return NEITHER;
            }
        }
        return varying != 1 ? NEITHER : negative ? flip(shape) : shape;
    }

    /**
     * Whether x times a sum of logarithms is a sum of relative entropies {@code x ln(x/d)}. Each is convex in x and d
     * where those are positive, and falls with d; so x may be affine, and d concave.
     */
    private boolean isEntropy(Term x, Term logarithms) {
        Rational spare = Rational.ZERO;
        for (int i = 0; i < logarithms.summands().size(); i++) {
            Term log = logarithms.summands().get(i);
            Rational weight = logarithms.kind == Term.Kind.SUM ? logarithms.weights.get(i) : Rational.ONE;
            Term inner = log.is(Op.LN) ? log.operand(0) : null;
            if (inner != null && (inner.equals(x) || (weight.signum() < 0 && isPositiveConcave(inner)))) {
                spare = spare.plus(weight);
            } else if (!log.isConstant
                    && !(inner != null
                            && weight.signum() > 0
                            && inner.is(Op.DIV)
                            && inner.operand(0).equals(x)
                            && isPositiveConcave(inner.operand(1)))) {
                return false;
            }
        }
        return of(x) == AFFINE && x.lo >= 0 && spare.signum() >= 0;
    }

    private boolean isPositiveConcave(Term term) {
        return term.lo >= 0 && (of(term) & CONCAVE) != 0;
    }

    /** A product of positive powers of concave terms is concave if the exponents sum to at most 1, by Hölder. */
    private int weightedMean(Term product) {
        Rational total = Rational.ZERO;
        for (Term factor : product.operands) {
            boolean numeric = factor.is(Op.POW) && factor.operand(1).kind == Term.Kind.NUMBER;
            Rational exponent = factor.is(Op.SQRT) ? Rational.HALF : numeric ? factor.operand(1).number : Rational.ZERO;
            if (exponent.signum() <= 0 || (of(factor.operand(0)) & CONCAVE) == 0) {
                return NEITHER;
            }
            total = total.plus(exponent);
        }
        return total.compareTo(Rational.ONE) <= 0 ? CONCAVE : NEITHER;
    }
}
