package dev.dovetail.internal.interval;

import static dev.dovetail.internal.interval.Rounding.INF;

/**
 * {@code chi(c, p, q)}, which is p where {@code c <= 0} and q elsewhere. Only the branch that is taken needs a value,
 * so this is the one operation whose regularity is not the worst of its operands'.
 */
public final class Choices {
    private Choices() {}

    /** Whether the first branch can be taken, given the condition's lower end and the branch's regularity. */
    public static boolean mayTakeFirst(double conditionLo, byte branch) {
        return conditionLo <= 0 && branch != Regularity.EMPTY;
    }

    /** Whether the second branch can be taken, given the condition's upper end and the branch's regularity. */
    public static boolean mayTakeSecond(double conditionHi, byte branch) {
        return conditionHi > 0 && branch != Regularity.EMPTY;
    }

    /** What the switch between the branches does to regularity. A condition that reaches 0 touches the jump. */
    public static byte atSwitch(double conditionLo, double conditionHi) {
        return conditionLo > 0 || conditionHi < 0
                ? Regularity.SMOOTH
                : conditionHi == 0 ? Regularity.EDGE : Regularity.JUMP;
    }

    /** Each operand carries the regularity of everything under it, and so does the result. */
    public static void chi(Enclosure c, Enclosure p, Enclosure q, Enclosure out) {
        out.setEmpty();
        if (!c.isEmpty() && mayTakeFirst(c.lo, p.regularity)) {
            out.include(p.lo, p.hi);
        }
        if (!c.isEmpty() && mayTakeSecond(c.hi, q.regularity)) {
            out.include(q.lo, q.hi);
        }
        if (!out.isEmpty()) {
            // A branch with no value only takes some points out of the domain, since the other one may have values.
            int branches = Math.max(c.lo <= 0 ? p.regularity : 0, c.hi > 0 ? q.regularity : 0);
            int condition = Math.max(c.regularity, atSwitch(c.lo, c.hi));
            out.regularity = (byte) Math.min(Math.max(branches, condition), Regularity.PARTIAL);
        }
    }

    /** Batch path: the hull of the branches that can be taken, whatever their regularity. */
    public static void hull(Lanes c, Lanes p, Lanes q, Lanes r, int n) {
        for (int i = 0; i < n; i++) {
            boolean first = c.lo[i] <= 0;
            boolean second = c.hi[i] > 0;
            r.lo[i] = Math.min(first ? p.lo[i] : INF, second ? q.lo[i] : INF);
            r.hi[i] = Math.max(first ? p.hi[i] : -INF, second ? q.hi[i] : -INF);
        }
    }

    /** The value at a point, in plain doubles; NaN where it is undefined. */
    public static double estimate(double c, double p, double q) {
        return c <= 0 ? p : c > 0 ? q : Double.NaN;
    }
}
