package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import org.jspecify.annotations.Nullable;

/**
 * What a round tells the rules about one subfunction.
 *
 * @param cutoff the subfunction is at most this at any minimizer. It is the only one of the three that a proof rests on
 * @param enough a box whose bound reaches this will need no more splitting
 * @param favourite the subfunction's coordinates of the best point known; null if there is none
 */
public record Goal(double cutoff, double enough, double @Nullable [] favourite) {
    /** Nothing is known yet. */
    public static final Goal NONE = new Goal(INF, INF, null);
}
