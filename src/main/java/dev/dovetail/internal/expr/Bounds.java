package dev.dovetail.internal.expr;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Regularity;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A variable's exact range, and the doubles around its ends: {@code outerLo <= lower <= innerLo} and {@code innerHi <=
 * upper <= outerHi}. Boxes cover the outer range; points are taken from the inner one.
 */
public final class Bounds {
    public static final Bounds FREE = new Bounds(null, null);
    public static final String REVERSED = "the bounds are reversed: the lower one must come first";

    /** The exact ends; null where there is none. */
    public final @Nullable Node lower;

    public final @Nullable Node upper;
    public final double outerLo;
    public final double innerLo;
    public final double innerHi;
    public final double outerHi;
    private final boolean single;

    /** @throws IllegalArgumentException if the ends are not defined constants in order */
    public Bounds(@Nullable Node lower, @Nullable Node upper) {
        this.lower = lower;
        this.upper = upper;
        Enclosure from = lower == null ? null : enclose(lower);
        Enclosure to = upper == null ? null : enclose(upper);
        outerLo = from == null ? -INF : from.lo;
        innerLo = from == null ? -INF : from.hi;
        innerHi = to == null ? INF : to.lo;
        outerHi = to == null ? INF : to.hi;
        if (innerLo == INF || innerHi == -INF) {
            throw new IllegalArgumentException("the whole range lies beyond the largest double");
        }
        single = lower != null && upper != null && innerLo >= innerHi && coincide(lower, upper);
        if (single && outerHi - outerLo > 1e-9 * Math.max(1, Math.abs(outerLo))) {
            throw new IllegalArgumentException("intervals cannot pin down this value; write it as a number");
        }
    }

    /** The range between two doubles, taken exactly. Either may be infinite. */
    public static Bounds of(double lower, double upper) {
        if (!(lower <= upper) || lower == INF || upper == -INF) {
            throw new IllegalArgumentException(
                    lower > upper ? REVERSED : "the range from " + lower + " to " + upper + " holds no number");
        }
        return new Bounds(
                lower == -INF ? null : Node.number(Rational.of(lower)),
                upper == INF ? null : Node.number(Rational.of(upper)));
    }

    private static Enclosure enclose(Node end) {
        Enclosure value = end.constant();
        if (value == null) {
            throw new IllegalArgumentException("a bound must be a constant");
        }
        if (!Regularity.isDefined(value.regularity)) {
            throw new IllegalArgumentException("a bound is undefined");
        }
        return value;
    }

    /** Whether ends that doubles cannot tell apart are equal. Throws if they are reversed, or might be. */
    private boolean coincide(Node from, Node to) {
        Rational a = from.exact();
        Rational b = to.exact();
        if (outerLo > outerHi || (a != null && b != null && a.compareTo(b) > 0)) {
            throw new IllegalArgumentException(REVERSED);
        }
        if (a != null && b != null) {
            return a.equals(b);
        }
        boolean same = Arrays.equals(Fingerprint.of(from), Fingerprint.of(to));
        if (!same && innerLo > innerHi) {
            throw new IllegalArgumentException("the bounds are too close to tell which is lower");
        }
        return same;
    }

    /** Whether another range is proved to be exactly this one. */
    public boolean isSameAs(Bounds other) {
        return equals(other) || (isSame(lower, other.lower) && isSame(upper, other.upper));
    }

    private static boolean isSame(@Nullable Node a, @Nullable Node b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return Arrays.equals(Fingerprint.of(a), Fingerprint.of(b));
    }

    /** The one value that the variable can take; null if there are more. */
    public @Nullable Node only() {
        return single ? lower : null;
    }

    /** Whether the range is a point, or holds no double. Such a variable is evaluated as a constant. */
    public boolean isFixed() {
        return single || innerLo > innerHi;
    }

    public boolean isBounded() {
        return outerLo > -INF && outerHi < INF;
    }

    /** The finite double of the range nearest to x; for a fixed variable, the double nearest to its value. */
    public double clamp(double x) {
        if (isFixed()) {
            Rational value = lower == null ? null : lower.exact();
            return value != null ? value.nearest() : Enclosure.middle(outerLo, outerHi);
        }
        return Math.min(Math.max(x, Math.max(innerLo, -Double.MAX_VALUE)), Math.min(innerHi, Double.MAX_VALUE));
    }
}
