package dev.dovetail.internal.grid;

import dev.dovetail.internal.rules.Subject;
import org.jspecify.annotations.Nullable;

/**
 * A subfunction as seen from one of its variables, the target, with what the rest of the tree costs along each of the
 * others.
 *
 * @param costs for each coordinate; null for the target, and for a private one
 */
record Link(
        Subject subject,
        double[] lo,
        double[] hi,
        int target,
        @Nullable Lookup[] costs) {
    /** So many values are scanned of a coordinate that is the only other one. */
    static final int SCANNED_ALONE = 129;

    /** How many values of each other coordinate are scanned, by the number of those. A node's number fits a byte. */
    private static final int[] SCANNED = {1, SCANNED_ALONE, 15};

    static final int MOST_VARIABLES = SCANNED.length;

    /** Whether it has constraints or integers, so that a point may be moved before it is evaluated. */
    boolean isFenced() {
        return subject.constraints != null;
    }

    int scanned() {
        return SCANNED[lo.length - 1];
    }

    /** The number of nodes, which are the combinations of those values. */
    int nodes() {
        return (int) Math.pow(scanned(), lo.length - 1);
    }

    double spacing(int j) {
        return (hi[j] - lo[j]) / (scanned() - 1);
    }

    /** How far apart the numbers of two nodes are that are neighbours along a coordinate. */
    int stride(int j) {
        return j == (target == 0 ? 1 : 0) ? 1 : scanned();
    }

    double coordinate(int node, int j) {
        return Math.min(lo[j] + node / stride(j) % scanned() * spacing(j), hi[j]);
    }
}
