package dev.dovetail.internal.search.cut;

import java.io.Serializable;
import java.util.List;

/**
 * All that another process needs, besides the model, to solve a segment.
 *
 * @param tree the model's number for the first variable of the tree
 * @param boxes those of each of its lists, as {@link WorkList#export} gives them
 * @param start its share of the witness
 */
public record SegmentJob(
        int tree,
        int[] numbers,
        List<Segment.End> ends,
        List<double[]> boxes,
        double[] start,
        double tolerance,
        boolean hurried)
        implements Serializable {}
