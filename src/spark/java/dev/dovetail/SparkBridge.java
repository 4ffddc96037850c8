package dev.dovetail;

import dev.dovetail.internal.solve.Prelude;

/** Internal, and only in the Spark jar: it lets that jar reach what the API keeps to its own package. */
public final class SparkBridge {
    private SparkBridge() {}

    /** Returns the options, with work elsewhere before the local search. */
    public static Options withPrelude(Options options, Prelude prelude) {
        return options.withPrelude(prelude);
    }
}
