package dev.dovetail;

/** What a {@link Fit} adds up over the rows. A residual is the difference of the two sides, over its uncertainty. */
public enum Loss {
    /** The residuals' squares. */
    SQUARES,
    /** Their absolute values, on which a few wild rows have less hold. */
    ABSOLUTE
}
