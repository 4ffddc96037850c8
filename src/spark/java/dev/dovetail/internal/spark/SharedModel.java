package dev.dovetail.internal.spark;

import dev.dovetail.internal.expr.Fingerprint;
import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.structure.Forest;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.broadcast.Broadcast;

/**
 * The whole model, for tasks that each search a part of its domain.
 *
 * @param problem a {@link ShippedProblem} in a parcel
 * @param widestJoint what gives the structure that the driver has
 */
record SharedModel(Broadcast<byte[]> problem, int widestJoint) implements Serializable {
    /** An executor takes the model apart once, and keeps that for as long as it keeps the broadcast. */
    private static final Map<byte[], Unpacked> MODELS = new WeakHashMap<>();

    /** The fingerprint is that of the model as it was written. The forest may hold a presolved one. */
    record Unpacked(byte[] fingerprint, Forest forest) {}

    @SuppressWarnings("ArrayAsKeyOfSetOrMap")
    Unpacked unpack() {
        synchronized (MODELS) {
            return MODELS.computeIfAbsent(problem.value(), bytes -> {
                Problem written = Parcels.open(bytes, ShippedProblem.class).unpack();
                return new Unpacked(Fingerprint.of(written), Forest.of(written, widestJoint));
            });
        }
    }
}
