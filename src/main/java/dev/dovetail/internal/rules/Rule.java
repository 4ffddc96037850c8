package dev.dovetail.internal.rules;

/** A step in the treatment of a batch. It may keep scratch space, so each thread has its own. */
public interface Rule {
    void apply(Batch batch);
}
