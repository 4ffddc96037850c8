package dev.dovetail.internal.checkpoint;

/** A checkpoint that cannot be used, or a place where one cannot be put. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String name, String reason) {
        super(name + ": " + reason);
    }
}
