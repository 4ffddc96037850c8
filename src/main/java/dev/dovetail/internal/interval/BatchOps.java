package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The batch path: applies one operation to many lanes. A vector loop does them all; a scan then finds the lanes that
 * the loop does not cover, and redoes them on the scalar path. Only that path can find a lane less than smooth.
 *
 * <p>The result must not share arrays with an operand. An instance belongs to one thread.
 */
public final class BatchOps {
    /** Told of each lane on which an operation is not {@link Regularity#SMOOTH}. */
    public interface Watcher {
        void irregular(int lane, byte level);
    }

    private static final int LARGEST_FAST_EXPONENT = 1 << 16;

    private static final double[] CLEAR = new double[Lanes.WIDTH];
    private static final Family[] FAMILIES = families();

    private final double[] flags = new double[Lanes.WIDTH];
    private final Watcher watcher;

    private final Enclosure scalar = new Enclosure();
    private final WaveLoops waves = new WaveLoops();
    private final ExpLoops exponentials = new ExpLoops();

    private final Lanes first = new Lanes(Lanes.WIDTH);
    private final Lanes second = new Lanes(Lanes.WIDTH);

    /** Made when first needed, since few models use it. */
    private @Nullable SpecialLoops specials;

    public BatchOps(Watcher watcher) {
        this.watcher = watcher;
    }

    /** Encloses {@code op(a, b)} in the first {@code n} lanes. A unary operation ignores {@code b}. */
    public void apply(Op op, Lanes a, Lanes b, Lanes r, int n) {
        FAMILIES[op.ordinal()].run(this, op, a, b, r, n);
    }

    /**
     * Operations that share a method. Behind one switch, HotSpot would compile them all as one, for a second at a time.
     */
    private enum Family {
        SUMS {
            @Override
            void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n) {
                sum(op, a, b, r, n);
            }
        },
        PRODUCTS {
            @Override
            void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n) {
                ops.product(op, a, b, b, r, n);
            }
        },
        ROOTS {
            @Override
            void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n) {
                ops.squareOrRoot(op, a, r, n);
            }
        },
        KINKS {
            @Override
            void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n) {
                ops.kink(op, a, b, r, n);
            }
        },
        WAVES {
            @Override
            void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n) {
                ops.wave(op, a, r, n);
            }
        },
        OTHERS {
            @Override
            void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n) {
                ops.other(op, a, b, r, n);
            }
        };

        abstract void run(BatchOps ops, Op op, Lanes a, Lanes b, Lanes r, int n);
    }

    private static Family[] families() {
        Family[] families = new Family[Op.values().length];
        for (Op op : Op.values()) {
            families[op.ordinal()] = switch (op) {
                case ADD, SUB, NEG -> Family.SUMS;
                case MUL -> Family.PRODUCTS;
                case SQR, SQRT -> Family.ROOTS;
                case ABS, ABS_SLOPE, MIN, MAX -> Family.KINKS;
                case SIN, COS -> Family.WAVES;
                default -> Family.OTHERS;
            };
        }
        return families;
    }

    private static void sum(Op op, Lanes a, Lanes b, Lanes r, int n) {
        if (op == Op.ADD) {
            Loops.addLo(a.lo, b.lo, r.lo, n);
            Loops.addHi(a.hi, b.hi, r.hi, n);
        } else if (op == Op.SUB) {
            Loops.subLo(a.lo, b.hi, r.lo, n);
            Loops.subHi(a.hi, b.lo, r.hi, n);
        } else {
            Loops.negate(a.hi, r.lo, n);
            Loops.negate(a.lo, r.hi, n);
        }
    }

    private void squareOrRoot(Op op, Lanes a, Lanes r, int n) {
        if (op == Op.SQR) {
            Loops.squareLo(a.lo, a.hi, r.lo, n);
            Loops.squareHi(a.lo, a.hi, r.hi, n);
        } else {
            Loops.sqrt(a.lo, 1 - 2 * ULP, r.lo, n);
            Loops.sqrt(a.hi, 1 + 2 * ULP, r.hi, n);
            redoOutside(op, a, a, TINY, INF, a, r, n);
        }
    }

    private void kink(Op op, Lanes a, Lanes b, Lanes r, int n) {
        if (op == Op.ABS) {
            Loops.mignitude(a.lo, a.hi, r.lo, n);
            Loops.magnitude(a.lo, a.hi, r.hi, n);
            redoOutside(op, a, a, TINY, INF, r, r, n);
        } else if (op == Op.ABS_SLOPE) {
            Loops.strictSign(a.lo, 1, r.lo, n);
            Loops.strictSign(a.hi, -1, r.hi, n);
        } else {
            choice(op, a, b, r, n);
        }
    }

    private void wave(Op op, Lanes a, Lanes r, int n) {
        waves.apply(a, op == Op.COS, r, n);
        redoOutside(op, a, a, -WaveLoops.LIMIT, WaveLoops.LIMIT, a, r, n);
    }

    private void other(Op op, Lanes a, Lanes b, Lanes r, int n) {
        switch (op) {
            case DIV -> quotient(a, b, r, n);
            case POW -> realPower(a, b, r, n);
            case EXP -> {
                exp(a, r, n);
                redoOutside(op, a, a, -ExpLoops.EXP_LIMIT, ExpLoops.EXP_LIMIT, a, r, n);
            }
            case LN -> {
                ln(a, r, n);
                redoOutside(op, a, a, TINY, Double.MAX_VALUE, a, r, n);
            }
            default -> lessCommon(op, a, b, r, n);
        }
    }

    private void lessCommon(Op op, Lanes a, Lanes b, Lanes r, int n) {
        switch (op) {
            case LOG2, LOG10 -> {
                double factor = op == Op.LOG2 ? Exponentials.LOG2_E : Exponentials.LOG10_E;
                ln(a, first, n);
                apply(Op.MUL, first, Math.nextDown(factor), Math.nextUp(factor), r, n);
                redoOutside(op, a, a, TINY, Double.MAX_VALUE, a, r, n);
            }
            case LOG1P -> {
                exponentials.log1p(a.lo, -1, r.lo, n);
                exponentials.log1p(a.hi, 1, r.hi, n);
                redoOutside(op, a, a, Math.nextUp(-1.0), 0x1p52, a, r, n);
                redoNearZero(op, a, a, r, n);
            }
            case EXPM1 -> {
                exponentials.expm1(a.lo, -1, r.lo, n);
                exponentials.expm1(a.hi, 1, r.hi, n);
                // Further down, widening would take the result below -1.
                redoOutside(op, a, a, -30, ExpLoops.EXP_LIMIT, a, r, n);
                redoNearZero(op, a, a, r, n);
            }
            case CBRT -> {
                exponentials.cbrt(a.lo, -1, r.lo, n);
                exponentials.cbrt(a.hi, 1, r.hi, n);
                redoUnlessSized(op, a, a, a, r, n);
            }
            case HYPOT -> hypot(a, b, r, n);
            case ERF, ERFC -> specials().erf(a, op == Op.ERFC, r, n);
            case LGAMMA -> {
                specials().lgamma(a, r, n);
                redoOutside(op, a, a, TINY, Gamma.LARGEST_SHIFTED, a, r, n);
            }
            case GAMMA -> {
                specials().lgamma(a, first, n);
                exp(first, r, n);
                // Within these, the logarithm is below the exponential's limit.
                redoOutside(op, a, a, TINY, 169, a, r, n);
            }
            default -> oneByOne(op, a, b, r, n);
        }
    }

    private SpecialLoops specials() {
        SpecialLoops loops = specials != null ? specials : new SpecialLoops(exponentials);
        specials = loops;
        return loops;
    }

    /** The root of the sum of the squares, each rounded outward. */
    private void hypot(Lanes a, Lanes b, Lanes r, int n) {
        apply(Op.SQR, a, a, first, n);
        apply(Op.SQR, b, b, r, n);
        Loops.addLo(first.lo, r.lo, first.lo, n);
        Loops.addHi(first.hi, r.hi, first.hi, n);
        Loops.sqrt(first.lo, 1 - 2 * ULP, r.lo, n);
        Loops.sqrt(first.hi, 1 + 2 * ULP, r.hi, n);
        redoOutside(Op.HYPOT, a, b, 1e-200, 1e300, first, r, n);
    }

    /** Encloses {@code op(a, c)} for a constant c. */
    public void apply(Op op, Lanes a, double cLo, double cHi, Lanes r, int n) {
        if (op == Op.ADD) {
            Loops.shiftLo(a.lo, cLo, r.lo, n);
            Loops.shiftHi(a.hi, cHi, r.hi, n);
        } else if (op == Op.MUL && (cLo > 0 || cHi < 0) && Double.isFinite(cHi - cLo)) {
            Loops.scaleLo(cLo > 0 ? a.lo : a.hi, cLo, cHi, r.lo, n);
            Loops.scaleHi(cLo > 0 ? a.hi : a.lo, cLo, cHi, r.hi, n);
        } else if (op == Op.POWI && cLo >= 2 && cLo <= LARGEST_FAST_EXPONENT) {
            integerPower(a, (int) cLo, r, n);
        } else {
            Arrays.fill(second.lo, 0, n, cLo);
            Arrays.fill(second.hi, 0, n, cHi);
            apply(op, a, second, r, n);
        }
    }

    /** Encloses a polynomial of {@code a}. */
    public void apply(Polynomial polynomial, Lanes a, Lanes r, int n) {
        polynomial.atPoints(a.lo, r, second.lo, n);
        polynomial.atPoints(a.hi, first, second.lo, n);
        Loops.min(r.lo, first.lo, r.lo, n);
        Loops.max(r.hi, first.hi, r.hi, n);
        polynomial.finish(a, r, scalar, n);
    }

    /** Multiplies {@code a} by {@code factor}, which is {@code b} for MUL and its reciprocal for DIV. */
    private void product(Op op, Lanes a, Lanes b, Lanes factor, Lanes r, int n) {
        Loops.mulLo(a.lo, a.hi, factor.lo, factor.hi, r.lo, n);
        Loops.mulHi(a.lo, a.hi, factor.lo, factor.hi, r.hi, n);
        redoNearZero(op, a, b, r, n);
    }

    private void quotient(Lanes a, Lanes b, Lanes r, int n) {
        Loops.reciprocal(b.hi, -ULP, first.lo, n);
        Loops.reciprocal(b.lo, ULP, first.hi, n);
        product(Op.DIV, a, b, first, r, n);
        redoUnlessSized(Op.DIV, a, b, b, r, n);
    }

    private void choice(Op op, Lanes a, Lanes b, Lanes r, int n) {
        if (op == Op.MIN) {
            Loops.min(a.lo, b.lo, r.lo, n);
            Loops.min(a.hi, b.hi, r.hi, n);
        } else {
            Loops.max(a.lo, b.lo, r.lo, n);
            Loops.max(a.hi, b.hi, r.hi, n);
        }
        for (int i = 0; i < n; i++) {
            if (Arithmetic.kink(a.lo[i], a.hi[i], b.lo[i], b.hi[i]) != Regularity.SMOOTH) {
                watcher.irregular(i, Regularity.KINK);
            }
        }
    }

    /** However the products are grouped, a k-th power carries k-1 roundings; {@code (k+1) * ULP} is twice that. */
    private void integerPower(Lanes a, int exponent, Lanes r, int n) {
        boolean even = exponent % 2 == 0;
        Lanes base = even ? first : a;
        if (even) {
            Loops.mignitude(a.lo, a.hi, first.lo, n);
            Loops.magnitude(a.lo, a.hi, first.hi, n);
        }
        raise(base.lo, exponent, r.lo, n);
        raise(base.hi, exponent, r.hi, n);
        Loops.powerLo(base.lo, (exponent + 1) * ULP, even ? 0 : -INF, r.lo, n);
        Loops.powerHi(base.hi, (exponent + 1) * ULP, r.hi, n);
    }

    private static void raise(double[] base, int exponent, double[] r, int n) {
        double[] partial = base;
        for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
            Loops.times(partial, partial, r, n);
            partial = r;
            if ((exponent & bit) != 0) {
                Loops.times(r, base, r, n);
            }
        }
    }

    /** As {@code exp(b * ln(a))}. Should that product underflow, the error is far below the exponential's margin. */
    private void realPower(Lanes a, Lanes b, Lanes r, int n) {
        ln(a, r, n);
        Loops.mulLo(r.lo, r.hi, b.lo, b.hi, first.lo, n);
        Loops.mulHi(r.lo, r.hi, b.lo, b.hi, first.hi, n);
        exp(first, r, n);
        redoOutside(Op.POW, a, b, -ExpLoops.EXP_LIMIT, ExpLoops.EXP_LIMIT, first, r, n);
        redoOutside(Op.POW, a, b, TINY, Double.MAX_VALUE, a, r, n);
    }

    private void exp(Lanes a, Lanes r, int n) {
        exponentials.exp(a.lo, -1, r.lo, n);
        exponentials.exp(a.hi, 1, r.hi, n);
    }

    private void ln(Lanes a, Lanes r, int n) {
        exponentials.ln(a.lo, -1, r.lo, n);
        exponentials.ln(a.hi, 1, r.hi, n);
    }

    /** Redoes the lanes in which {@code tested} is not within [from, to]. */
    private void redoOutside(Op op, Lanes a, Lanes b, double from, double to, Lanes tested, Lanes r, int n) {
        Loops.outside(tested.lo, tested.hi, from, to, flags, n);
        redoFlagged(op, a, b, r, n);
    }

    /** Redoes the lanes in which {@code tested} comes near zero or near overflow. */
    private void redoUnlessSized(Op op, Lanes a, Lanes b, Lanes tested, Lanes r, int n) {
        Loops.mignitude(tested.lo, tested.hi, first.lo, n);
        Loops.magnitude(tested.lo, tested.hi, first.hi, n);
        redoOutside(op, a, b, TINY, 1 / TINY, first, r, n);
    }

    /** Redoes the lanes in which an end of the result is near zero, or NaN. */
    private void redoNearZero(Op op, Lanes a, Lanes b, Lanes r, int n) {
        Loops.nearZero(r.lo, r.hi, flags, n);
        redoFlagged(op, a, b, r, n);
    }

    /** Comparing arrays is the one search that HotSpot does with vector instructions. */
    private void redoFlagged(Op op, Lanes a, Lanes b, Lanes r, int n) {
        for (int lane = 0; lane < n; lane++) {
            int clear = Arrays.mismatch(flags, lane, n, CLEAR, lane, n);
            if (clear < 0) {
                return;
            }
            lane += clear;
            redo(op, a, b, r, lane);
        }
    }

    private void oneByOne(Op op, Lanes a, Lanes b, Lanes r, int n) {
        for (int i = 0; i < n; i++) {
            redo(op, a, b, r, i);
        }
    }

    private void redo(Op op, Lanes a, Lanes b, Lanes r, int lane) {
        ScalarOps.apply(op, a.lo[lane], a.hi[lane], b.lo[lane], b.hi[lane], scalar);
        r.set(lane, scalar.lo, scalar.hi);
        if (scalar.regularity != Regularity.SMOOTH) {
            watcher.irregular(lane, scalar.regularity);
        }
    }
}
