package dev.dovetail.internal.search.choose;

/** Boxes of one subfunction that the rules have just evaluated. */
public interface NewBoxes {
    int count();

    int variables();

    int commons();

    /** Whether the subfunction does not depend on a variable. */
    boolean isCarried(int variable);

    /** The width of a variable's whole range. */
    double range(int variable);

    double lo(int variable, int box);

    double hi(int variable, int box);

    /** The ends of the derivative's enclosure. */
    double slopeLo(int variable, int box);

    double slopeHi(int variable, int box);

    double cellLo(int common, int box);

    double cellHi(int common, int box);

    /** The coordinate that a rule would like to see cut, or -1. */
    int advice(int box);

    /** Whether a rule has found that the gradient says nothing of where to cut. */
    boolean wantsWidest(int box);

    /** Whether a rule has found that splitting would not raise its bound. */
    boolean isSettled(int box);

    /** Whether constraints may be what is uncertain about a box, however well its value is known. */
    boolean isConstrained();

    double ownBound(int box);

    double error(int box);

    /** The width of the value's enclosure over the box. */
    double spread(int box);

    /** The same at its centre, which is all rounding; infinite if the centre is not known to have a value. */
    double noise(int box);
}
