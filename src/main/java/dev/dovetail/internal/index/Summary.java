package dev.dovetail.internal.index;

/** What one side of a joint says about each of the joint's values: a {@link Profile} or a {@link Mosaic}. */
public interface Summary<S extends Summary<S>> {
    /** Becomes the sum of two others of the same joint. */
    void setToSum(S a, S b);

    /** A lower bound over all values; infinite if the side has no box. */
    double least();

    /**
     * A point of the given ranges at which this plus a linear function looks lowest. It is a guess, not a bound. Each
     * array has an entry for each of the joint's variables.
     */
    double[] lowestPoint(double[] slopes, double[] lo, double[] hi);

    /** Gives back its memory. It then says nothing, until it is filled again. */
    void release();
}
