package dev.dovetail.internal.search.cut;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.search.state.WorkList;
import dev.dovetail.internal.structure.Subfunction;
import java.io.Serializable;
import java.util.List;

/**
 * All that another process needs to solve a segment.
 *
 * @param variables the model's number for each of the segment's
 * @param bounds the range of each
 */
public record SegmentJob(int[] variables, List<Bounds> bounds, List<Subfunction> subfunctions, Brief brief) {
    /**
     * What the search has made of the segment, and wants of it.
     *
     * @param numbers as in {@link Segment}
     * @param boxes those of each of its lists, as {@link WorkList#export} gives them
     * @param start its share of the witness
     */
    public record Brief(
            int[] numbers,
            List<Segment.End> ends,
            List<double[]> boxes,
            double[] start,
            double tolerance,
            boolean hurried)
            implements Serializable {}
}
