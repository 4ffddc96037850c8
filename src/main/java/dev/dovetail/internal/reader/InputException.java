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

    InputException(String source, int line, int column, String reason, String excerpt) {
        super(source + ":" + line + ":" + column + ": " + reason);
        this.source = source;
        this.line = line;
        this.column = column;
        this.reason = reason;
        this.excerpt = excerpt;
    }
}
