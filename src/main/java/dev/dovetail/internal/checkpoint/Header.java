package dev.dovetail.internal.checkpoint;

import java.nio.charset.StandardCharsets;

/**
 * What a checkpoint says of its run.
 *
 * @param method the name of the method, whose rules the boxes depend on
 * @param boxes the boxes evaluated so far, over all runs; likewise the effort
 * @param ranges for a fit, the ends of ranges that Dovetail chose, which the model cannot be made again without; or
 *     empty
 */
public record Header(byte[] fingerprint, String method, long boxes, long effort, String ranges) {
    /** One with no chosen ranges. */
    public Header(byte[] fingerprint, String method, long boxes, long effort) {
        this(fingerprint, method, boxes, effort, "");
    }

    static final byte[] MAGIC = "DOVETAIL-CHECKPOINT\n".getBytes(StandardCharsets.US_ASCII);
    /**
     * The version that adds cuts, and the one that adds wide joints. A search is written in the oldest that can hold
     * it.
     */
    static final int CUT = 2;

    static final int WIDE = 3;

    /** The one that adds chosen ranges. */
    static final int RANGES = 4;

    /** The newest version. */
    static final int VERSION = RANGES;

    /** The bytes before the body: the magic, the version and the body's length. */
    static final int PREFIX = MAGIC.length + Integer.BYTES + Long.BYTES;
}
