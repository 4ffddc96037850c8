package dev.dovetail.internal.reader;

import java.util.List;

/** A parsed Minibex expression, before its names are resolved and its sums and calls expanded. */
record Syntax(Form form, int offset, String text, List<Syntax> parts) {
    /** The forms of expression. Chains are flat lists, so their length costs no stack. */
    enum Form {
        NUMBER,
        NAME,
        /** The parts added. */
        SUM,
        /** The parts multiplied, from the left; a DIVISOR divides. */
        PRODUCT,
        DIVISOR,
        NEGATION,
        POWER,
        TRANSPOSE,
        /** {@code a(b, c)}: a call, or an index from 1. The first part is {@code a}. */
        CALL,
        /** {@code a[b]}: an index from 0. */
        INDEX,
        /** {@code a:b} in an index, or with no parts the lone colon. */
        RANGE,
        /** {@code sum(i=a:b, e)} or {@code prod}, as the text says. The parts are i, a, b and e. */
        LOOP,
        /** {@code (a, b)}. */
        ROW,
        /** {@code (a; b)}. */
        COLUMN,
        /** {@code [a, b]}. */
        INTERVAL
    }

    static Syntax of(Form form, int offset, Syntax... parts) {
        return new Syntax(form, offset, "", List.of(parts));
    }

    Syntax part(int i) {
        return parts.get(i);
    }
}
