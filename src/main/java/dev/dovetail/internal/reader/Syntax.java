package dev.dovetail.internal.reader;

import java.util.List;

/** A parsed Minibex expression, before its names are resolved and its sums and calls expanded. */
record Syntax(Form form, int offset, String text, List<Syntax> parts) {
    /** The forms of expression. Chains are flat lists, so their length costs no stack. */
    enum Form {
        /** A decimal numeral; or # and the bits of a double; or a hexadecimal one as in C. */
        NUMBER,
        NAME,
        /** The parts added. */
        SUM,
        /** The parts multiplied, from the left; a FACTOR goes by its own operator. */
        PRODUCT,
        /** Its one part, after the operator that the text holds: {@code /}, {@code ./} or {@code .*}. */
        FACTOR,
        NEGATION,
        /** The text is the operator. */
        POWER,
        /** The text is the relation. */
        COMPARISON,
        /** {@code e in range}, which only a constraint can be. */
        MEMBERSHIP,
        AND,
        OR,
        NOT,
        /** A condition and two branches, from {@code c ? p : q} or {@code p if c else q}. */
        CHOICE,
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
        INTERVAL,
        /** {@code <centre, radius>}. */
        BALL
    }

    Syntax part(int i) {
        return parts.get(i);
    }

    /** What is indexed, under any indices. */
    Syntax root() {
        Syntax root = this;
        while (root.form == Form.CALL || root.form == Form.INDEX) {
            root = root.part(0);
        }
        return root;
    }
}
