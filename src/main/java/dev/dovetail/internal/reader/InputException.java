package dev.dovetail.internal.reader;

/** A fault in a model, with its place. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final String source;
    public final int line;
    public final int column;
    public final String reason;

    /** The offending line with a caret under it; empty if there is none to show. */
    public final String excerpt;

    /** Whether the model is well formed, and only has a variable whose range holds no number. */
    public final boolean isEmptyRange;

    public InputException(String source, int line, int column, String reason, String excerpt) {
        this(source, line, column, reason, excerpt, false);
    }

    private InputException(String source, int line, int column, String reason, String excerpt, boolean isEmptyRange) {
        super(source + ":" + line + ":" + column + ": " + reason);
        this.source = source;
        this.line = line;
        this.column = column;
        this.reason = reason;
        this.excerpt = excerpt;
        this.isEmptyRange = isEmptyRange;
    }

    InputException asEmptyRange() {
        return new InputException(source, line, column, reason, excerpt, true);
    }
}
