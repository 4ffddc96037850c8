package dev.dovetail.internal.index;

import java.io.Serializable;

/**
 * A function of a joint's variables that a cut adds to one side and takes from the other. Any function keeps the bounds
 * true, so it is built in plain doubles; but once built it is exactly the function through the doubles that it holds.
 * Immutable.
 */
public sealed interface Exchange extends Serializable permits LineExchange, TileExchange {
    /** The value at a point, to within rounding. */
    double at(double... point);
}
