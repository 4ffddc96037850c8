package dev.dovetail.internal.checkpoint;

import java.nio.charset.StandardCharsets;

/**
 * What a checkpoint says of its run.
 *
 * @param method the name of the method, whose rules the boxes depend on
 * @param boxes the boxes evaluated so far, over all runs; likewise the effort
 */
public record Header(byte[] fingerprint, String method, long boxes, long effort) {
    static final byte[] MAGIC = "DOVETAIL-CHECKPOINT\n".getBytes(StandardCharsets.US_ASCII);
    /** The newest version. It adds cuts, so a search that has none is still written as version 1. */
    static final int VERSION = 2;

    /** The bytes before the body: the magic, the version and the body's length. */
    static final int PREFIX = MAGIC.length + Integer.BYTES + Long.BYTES;
}
