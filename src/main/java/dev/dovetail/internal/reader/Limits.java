package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import java.util.Locale;

/** How large a model may be, and a count of one model's size and work against that. */
public final class Limits {
    public static final int BYTES = 32 << 20;
    public static final int VARIABLES = 500_000;
    static final int CONSTRAINTS = 1_000_000;
    static final int NESTING = 10_000;
    static final int LOOPS = 100;

    /** What is kept in memory, in operations of about 32 bytes. */
    static final int TERMS = 10_000_000;

    /** What takes time, in steps of some tens of nanoseconds. */
    private static final int STEPS = 60_000_000;

    private long terms;
    private long steps;

    /** @throws IllegalArgumentException if the model has grown too large */
    void keep(long count) {
        terms += count;
        if (terms > TERMS) {
            throw new IllegalArgumentException(tooLarge());
        }
        work(count);
    }

    /** @throws IllegalArgumentException if the model has taken too long */
    void work(long count) {
        steps += count;
        if (steps > STEPS) {
            throw new IllegalArgumentException(
                    "the model is too large: expanding it takes more than " + spell(STEPS) + " steps");
        }
    }

    long kept() {
        return terms;
    }

    /** Goes back to an earlier {@link #kept}, for terms that were only needed on the way, as in an index. */
    void release(long earlier) {
        terms = earlier;
    }

    /** The room that a node takes: a number more than an operation, and a long one more still. */
    static int size(Node node) {
        Rational exact = node.exact();
        return exact != null ? 4 + exact.bits() / 16 : node.constant() != null ? 3 : 1;
    }

    /** The steps that exact arithmetic takes on two operands. Reducing a fraction is quadratic in the shorter. */
    static long arithmetic(Node a, Node b) {
        Rational x = a.exact();
        Rational y = b.exact();
        if (x == null || y == null) {
            return 0;
        }
        long shorter = Math.min(x.bits(), y.bits()) / Long.SIZE;
        return shorter * shorter + Math.max(x.bits(), y.bits()) / Long.SIZE;
    }

    static String tooLarge() {
        return "the model is too large: it expands to more than " + spell(TERMS) + " terms";
    }

    static String tooManyVariables() {
        return "too many variables: the limit is " + spell(VARIABLES);
    }

    static String tooManyConstraints() {
        return "too many constraints: the limit is " + spell(CONSTRAINTS);
    }

    static String tooDeep() {
        return "brackets and calls are nested too deeply: the limit is " + spell(NESTING) + " levels";
    }

    private static String spell(int limit) {
        return String.format(Locale.ROOT, "%,d", limit);
    }
}
