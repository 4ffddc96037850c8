package dev.dovetail.internal.interval;

import java.util.Arrays;

/** The ways of applying an operation, so that one suite holds them all. */
enum Paths {
    SCALAR,
    BATCH,
    /** The batch path with the second operand as a constant. */
    BATCH_CONSTANT;

    /** Enough lanes for the vector part of a compiled loop to cover the one that is read. */
    private static final int LANES = 80;

    private static final int READ = 20;

    Enclosure apply(Op op, double aLo, double aHi, double bLo, double bHi) {
        Enclosure result = new Enclosure();
        if (this == SCALAR) {
            ScalarOps.apply(op, aLo, aHi, bLo, bHi, result);
            return result;
        }
        BatchOps batch = new BatchOps((lane, level) -> result.regularity = lane == READ ? level : result.regularity);
        Lanes out = new Lanes(LANES);
        if (this == BATCH || op.arity() == 1) {
            batch.apply(op, lanes(aLo, aHi), lanes(bLo, bHi), out, LANES);
        } else {
            batch.apply(op, lanes(aLo, aHi), bLo, bHi, out, LANES);
        }
        result.set(out.lo[READ], out.hi[READ], result.regularity);
        return result;
    }

    private static Lanes lanes(double lo, double hi) {
        Lanes lanes = new Lanes(LANES);
        Arrays.fill(lanes.lo, 0.5);
        Arrays.fill(lanes.hi, 0.75);
        lanes.set(READ, lo, hi);
        return lanes;
    }
}
