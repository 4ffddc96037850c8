package dev.dovetail.testing;

import static dev.dovetail.internal.interval.Rounding.INF;

import ch.obermuhlner.math.big.BigDecimalMath;
import dev.dovetail.internal.expr.Dag;
import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Op;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;

/** The reference for the tests: evaluates a model as written, in many digits, with none of the solver's arithmetic. */
public final class Exact {
    private final MathContext digits;

    public Exact(int digits) {
        this.digits = new MathContext(digits);
    }

    /** The operands are too large for the reference to follow. */
    public static final class OutOfReach extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public static BigDecimal[] point(double... x) {
        return Arrays.stream(x).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    }

    public static boolean contains(double lo, double hi, BigDecimal value) {
        return (lo == -INF || new BigDecimal(lo).compareTo(value) <= 0)
                && (hi == INF || new BigDecimal(hi).compareTo(value) >= 0);
    }

    /** Null where the objective is undefined. */
    public BigDecimal value(Problem problem, BigDecimal[] x) {
        Map<Node, BigDecimal> values = new IdentityHashMap<>();
        for (int v = 0; v < x.length; v++) {
            values.put(problem.variables().get(v), x[v]);
        }
        for (Node node : Dag.inOrder(problem.objective())) {
            if (node instanceof Node.Apply apply) {
                values.put(node, apply(apply.op, values.get(apply.a), values.get(apply.b), values.get(apply.c)));
            } else if (node instanceof Node.Numeral number) {
                values.put(
                        node,
                        new BigDecimal(number.value.numerator())
                                .divide(new BigDecimal(number.value.denominator()), digits));
            } else if (node instanceof Node.Pi) {
                values.put(node, BigDecimalMath.pi(digits));
            }
        }
        return values.get(problem.objective());
    }

    private BigDecimal apply(Op op, BigDecimal a, BigDecimal b, BigDecimal c) {
        if (op == Op.CHI) {
            return a == null ? null : a.signum() <= 0 ? b : c;
        }
        return a == null || b == null ? null : apply(op, a, b);
    }

    /** Null where the operation is undefined. */
    public BigDecimal apply(Op op, BigDecimal a, BigDecimal b) {
        int size = a.abs().compareTo(BigDecimal.ONE);
        return switch (op) {
            case ADD -> a.add(b, digits);
            case SUB -> a.subtract(b, digits);
            case MUL -> a.multiply(b, digits);
            case DIV -> b.signum() == 0 ? null : a.divide(b, digits);
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case ATAN2 -> a.signum() == 0 && b.signum() == 0 ? null : atan2(a, b);
            case POW -> a.signum() > 0 ? exp(b.multiply(ln(a))) : a.signum() == 0 && b.signum() > 0 ? a : null;
            case POWI -> a.signum() == 0 && b.signum() < 0 ? null : a.pow(b.intValueExact(), digits);
            case NEG -> a.negate();
            case SQR -> a.multiply(a, digits);
            case SQRT -> a.signum() < 0 ? null : a.sqrt(digits);
            case EXP -> exp(a);
            case LN -> a.signum() <= 0 ? null : ln(a);
            case XLNX -> a.signum() <= 0 ? null : a.multiply(ln(a), digits);
            case ABS -> a.abs();
            case SIGN, ABS_SLOPE -> BigDecimal.valueOf(a.signum());
            case FLOOR -> a.setScale(0, RoundingMode.FLOOR);
            case CEIL -> a.setScale(0, RoundingMode.CEILING);
            case SIN -> BigDecimalMath.sin(reduce(a), digits);
            case COS -> BigDecimalMath.cos(reduce(a), digits);
            case TAN -> apply(Op.DIV, apply(Op.SIN, a, a), apply(Op.COS, a, a));
            case ASIN -> size > 0 ? null : atan2(a, complement(a));
            case ACOS -> size > 0 ? null : atan2(complement(a), a);
            case ATAN -> atan2(a, BigDecimal.ONE);
            case SINH ->
                size < 0
                        ? BigDecimalMath.sinh(a, digits)
                        : exp(a).subtract(exp(a.negate()), digits).multiply(new BigDecimal("0.5"));
            case COSH -> exp(a).add(exp(a.negate()), digits).multiply(new BigDecimal("0.5"));
            case TANH -> apply(Op.SINH, a, a).divide(apply(Op.COSH, a, a), digits);
            case ASINH ->
                ln(a.abs().add(a.multiply(a).add(BigDecimal.ONE).sqrt(digits)))
                        .multiply(BigDecimal.valueOf(a.signum()));
            case ACOSH ->
                size < 0 || a.signum() < 0
                        ? null
                        : ln(a.add(a.multiply(a).subtract(BigDecimal.ONE).sqrt(digits)));
            case ATANH ->
                size >= 0
                        ? null
                        : ln(BigDecimal.ONE.add(a).divide(BigDecimal.ONE.subtract(a), digits))
                                .multiply(new BigDecimal("0.5"));
            default -> special(op, a, b);
        };
    }

    private BigDecimal special(Op op, BigDecimal a, BigDecimal b) {
        ExactSpecials specials = new ExactSpecials(digits.getPrecision());
        boolean positive = a.signum() > 0;
        return switch (op) {
            case LOG2, LOG10 ->
                positive ? tidy(ln(a).divide(ln(BigDecimal.valueOf(op == Op.LOG2 ? 2 : 10)), digits)) : null;
            case LOG1P -> apply(Op.LN, a.add(BigDecimal.ONE), a);
            case EXPM1 -> exp(a).subtract(BigDecimal.ONE);
            case CBRT ->
                a.signum() == 0
                        ? a
                        : tidy(exp(ln(a.abs()).divide(BigDecimal.valueOf(3), digits))
                                .multiply(BigDecimal.valueOf(a.signum())));
            case HYPOT -> a.multiply(a).add(b.multiply(b)).sqrt(digits);
            case HYPOT_SLOPE -> a.signum() == 0 ? a : a.divide(special(Op.HYPOT, a, b), digits);
            case ERF -> specials.erf(a);
            case ERFC -> BigDecimal.ONE.subtract(specials.erf(a));
            case GAMMA -> positive ? tidy(exp(specials.lgamma(a))) : null;
            case LGAMMA -> positive ? specials.lgamma(a) : null;
            case POLYGAMMA -> positive ? specials.polygamma(a, b.intValueExact()) : null;
            case SINC, SINC_SLOPE -> {
                int order = op == Op.SINC ? 0 : b.intValueExact();
                yield a.abs().compareTo(BigDecimal.ONE) < 0
                        ? specials.sincNearZero(a, order)
                        : specials.sinc(a, order, apply(Op.SIN, a, a), apply(Op.COS, a, a));
            }
            default -> throw new IllegalArgumentException(op + " has three operands");
        };
    }

    /** Drops the last digits, which are noise, so that a result that is exact comes out so. */
    private BigDecimal tidy(BigDecimal value) {
        return value.round(new MathContext(Math.min(digits.getPrecision(), 200) - 8));
    }

    private BigDecimal complement(BigDecimal a) {
        return BigDecimal.ONE.subtract(a.multiply(a)).sqrt(digits);
    }

    private BigDecimal exp(BigDecimal a) {
        if (a.abs().doubleValue() > 3000) {
            throw new OutOfReach();
        }
        return BigDecimalMath.exp(a.round(digits), digits);
    }

    private BigDecimal ln(BigDecimal a) {
        return ln(a, digits);
    }

    /** The library is very slow on small numbers, so their power of ten is taken out first. */
    static BigDecimal ln(BigDecimal a, MathContext digits) {
        int tens = Math.min(0, a.precision() - a.scale() + 1);
        BigDecimal whole = BigDecimalMath.log(BigDecimal.TEN, digits).multiply(BigDecimal.valueOf(tens));
        return BigDecimalMath.log(a.movePointLeft(tens), digits).add(whole, digits);
    }

    private BigDecimal reduce(BigDecimal a) {
        MathContext wide = new MathContext(digits.getPrecision() + Math.max(0, a.precision() - a.scale()) + 20);
        BigDecimal turn = BigDecimalMath.pi(wide).multiply(BigDecimal.valueOf(2));
        return a.subtract(a.divide(turn, 0, RoundingMode.HALF_EVEN).multiply(turn))
                .round(digits);
    }

    private BigDecimal atan2(BigDecimal y, BigDecimal x) {
        BigDecimal halfTurn = BigDecimalMath.pi(digits).multiply(BigDecimal.valueOf(y.signum() < 0 ? -1 : 1));
        if (y.abs().compareTo(x.abs()) > 0) {
            return halfTurn.multiply(new BigDecimal("0.5"))
                    .subtract(BigDecimalMath.atan(x.divide(y, digits), digits), digits);
        }
        BigDecimal angle = BigDecimalMath.atan(y.divide(x, digits), digits);
        return x.signum() > 0 ? angle : angle.add(halfTurn, digits);
    }
}
