package dev.dovetail;

import dev.dovetail.internal.reader.InputException;

/** A model that is wrong, unsupported or too large. The message is {@code source:line:column: reason}. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final InputException fault;

    ModelException(InputException fault) {
        super(fault.getMessage());
        this.fault = fault;
    }

    /** Returns the line of the fault, from 1. */
    public int line() {
        return fault.line;
    }

    /** Returns the column of the fault, from 1. */
    public int column() {
        return fault.column;
    }

    /** Returns what is wrong, without the place. */
    public String reason() {
        return fault.reason;
    }

    /** Returns two lines, the offending text and a caret under it; or nothing, if there is no text to show. */
    public String excerpt() {
        return fault.excerpt;
    }

    /**
     * Returns whether the fault is that a .nl file, otherwise whole, gives a variable bounds that no number lies
     * between.
     */
    public boolean isEmptyRange() {
        return fault.isEmptyRange;
    }
}
