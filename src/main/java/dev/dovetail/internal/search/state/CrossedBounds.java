package dev.dovetail.internal.search.state;

/**
 * A lower bound above an upper one. Both were proved, so one of the proofs is wrong, and there is no answer to give.
 */
public final class CrossedBounds extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public CrossedBounds(double lower, double upper) {
        super("the lower bound " + lower + " is above the upper bound " + upper + ", so one of them is false");
    }
}
