package dev.dovetail.internal.interval;

/**
 * What is proved about a function on a box, from the strongest claim to the weakest. A composition has the largest
 * level among its operations. These refine the decorations of IEEE 1788 by also describing the box's surroundings.
 */
public final class Regularity {
    /** Defined and twice differentiable on an open set around the box. */
    public static final byte SMOOTH = 0;

    /** Defined and Lipschitz on an open set around the box; the box may hold or touch a kink. */
    public static final byte KINK = 1;

    /** Defined and continuous on the box, which may touch a jump or the edge of the domain. */
    public static final byte EDGE = 2;

    /** Defined on the box, but perhaps not continuous. */
    public static final byte JUMP = 3;

    /** Perhaps undefined at some points. The enclosure holds the values at the others. */
    public static final byte PARTIAL = 4;

    /** Defined nowhere on the box. The enclosure is all the reals. */
    public static final byte EMPTY = 5;

    private Regularity() {}

    public static boolean isDefined(int level) {
        return level <= JUMP;
    }

    public static boolean isContinuous(int level) {
        return level <= EDGE;
    }
}
