package dev.dovetail.internal.grid;

/** How much work a {@link Forecast} puts in. */
public enum Fineness {
    /**
     * Enough for most trees, at about a third of what their segments cost. Trying three valleys would save a sixth of
     * that, but then the best point of a long varied chain is often missed somewhere, and needs a second turn.
     */
    QUICK(128, 4, 5, 9, 22, 12, 25, 57),

    /**
     * For a tree with constraints, where each trial is costly and a band might not see most of a range. With no bands
     * it also needs least memory.
     */
    LEAN(128, 3, 5, 9, 22, 12, 25, 57),

    /** For more near ties than that tells apart. It costs about as much as the segments, and has no bands. */
    CAREFUL(512, 6, 12, 24, 90, 24, 150, 300);

    static final int PASSES = 3;

    /** A later pass's points are so many times closer than the last one's, and so many lie to each side of a valley. */
    static final int ZOOM = 6;

    static final int RADIUS = 6;

    private static final int REDONE_PER_VALLEY = 10;

    /** The first pass divides each range evenly into so many. */
    final int intervals;

    /** The valleys that are tried for each value of a message. */
    final int tried;

    /** Each later pass adds points in so many valleys of a variable's slack. */
    private final int fewestValleys;

    private final int mostValleys;

    /** Between those limits, it takes the valleys that reach down among so many of the first pass's lowest points. */
    private final int rivals;

    /** The second adds half as many around so many of the lowest points, which may hide narrow valleys between them. */
    private final int lows;

    /** At so many of the old points, those with the least slack, these passes work the values out again. */
    private final int redoneInSecond;

    private final int redoneInThird;

    Fineness(
            int intervals,
            int tried,
            int fewestValleys,
            int mostValleys,
            int rivals,
            int lows,
            int redoneInSecond,
            int redoneInThird) {
        this.intervals = intervals;
        this.tried = tried;
        this.fewestValleys = fewestValleys;
        this.mostValleys = mostValleys;
        this.rivals = rivals;
        this.lows = lows;
        this.redoneInSecond = redoneInSecond;
        this.redoneInThird = redoneInThird;
    }

    boolean mayBand() {
        return this == QUICK;
    }

    int firstPoints() {
        return intervals + 1;
    }

    /** The valleys that the later passes take, by the first one's slack. */
    int valleys(Curve slack) {
        return Math.min(Math.max(slack.valleysAmongLowest(rivals), fewestValleys), mostValleys);
    }

    int lows(int pass) {
        return pass == 1 ? lows : 0;
    }

    /** The old points that a later pass works out again, at a variable with so many valleys. */
    int redone(int pass, int valleys) {
        return (pass == 1 ? redoneInSecond : redoneInThird) + REDONE_PER_VALLEY * (valleys - fewestValleys);
    }

    private int mostAdded(int pass) {
        return RADIUS * (2 * mostValleys + lows(pass));
    }

    /** The most points that a variable can come to have. */
    int mostPoints() {
        int most = firstPoints();
        for (int pass = 1; pass < PASSES; pass++) {
            most += mostAdded(pass);
        }
        return most;
    }

    /** The most points that a pass works out, unless the slack ties at many. */
    int usualFresh() {
        int most = firstPoints();
        for (int pass = 1; pass < PASSES; pass++) {
            most = Math.max(most, mostAdded(pass) + redone(pass, mostValleys));
        }
        return most;
    }
}
