package dev.dovetail;

import dev.dovetail.internal.checkpoint.Refusal;

/**
 * A checkpoint that cannot be resumed, or a path where one cannot be written. The message names the file and the cause.
 */
public final class CheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CheckpointException(Refusal refusal) {
        super(refusal.getMessage());
    }
}
