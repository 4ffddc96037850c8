package dev.dovetail.internal.upper;

/** Decides in intervals what a guessed point is worth. It is all that a guess can do to an upper bound. */
public interface Referee {
    /**
     * Moves the point into the domain, and returns a proved bound on its value: infinite unless it is proved to have
     * one.
     */
    double submit(double[] point);
}
