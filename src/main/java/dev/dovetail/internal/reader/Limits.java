package dev.dovetail.internal.reader;

import dev.dovetail.internal.expr.Node;
import dev.dovetail.internal.expr.Rational;
import java.util.Locale;

/** How large a model may be, and a count of one model's work against that. */
public final class Limits {
    public static final int BYTES = 32 << 20;
    public static final int VARIABLES = 500_000;
    static final int NESTING = 10_000;
    static final int TERMS = 5_000_000;

    private long used;

    /** Counts work, and says whether it is still within {@link #TERMS}. */
    boolean spend(long terms) {
        used += terms;
        return used <= TERMS;
    }

    /** What a node costs beyond its operation: a number takes more room, and a long one more time. */
    static int surcharge(Node node) {
        Rational exact = node.exact();
        return exact != null ? 1 + exact.bits() / 16 : node.constant() != null ? 2 : 0;
    }

    static String tooLarge() {
        return "the model is too large: it expands to more than " + spell(TERMS) + " terms";
    }

    static String tooManyVariables() {
        return "too many variables: the limit is " + spell(VARIABLES);
    }

    static String tooDeep() {
        return "brackets and calls are nested too deeply: the limit is " + spell(NESTING) + " levels";
    }

    private static String spell(int limit) {
        return String.format(Locale.ROOT, "%,d", limit);
    }
}
