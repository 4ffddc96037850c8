package dev.dovetail.internal.text;

/** Shortens a text to fit a line. */
public final class Excerpt {
    public static final int LONGEST = 72;

    private static final int HEAD = 44;
    private static final int TAIL = 20;

    private Excerpt() {}

    /** A long text keeps its two ends, since that is where a constraint has its relation. */
    public static String of(String text) {
        return text.length() <= LONGEST
                ? text
                : text.substring(0, HEAD).strip() + " ... "
                        + text.substring(text.length() - TAIL).strip();
    }
}
