package dev.dovetail.internal.search.choose;

/** How many boxes a round takes on. */
public enum Selection {
    /** As many as keep the rounds few, and not many more than are needed. */
    BALANCED,

    /** The paper takes one box at a time. A small share stays close to that, at a constant cost per box. */
    BEST_FIRST {
        @Override
        long quota(long size, long room, boolean bottomless) {
            return Math.max(1, size / 32);
        }
    },

    /** A box with constraints costs far more than a round does, and a better point may make most of them needless. */
    SPARING {
        @Override
        long quota(long size, long room, boolean bottomless) {
            return bottomless ? FEWEST + size / 256 : Math.max(FEWEST, Math.min(size / 8, room / 4));
        }
    },

    /**
     * Under constraints, each split brings other losses to light. A narrower choice finds those one round at a time.
     */
    FENCED {
        @Override
        double reach(int subfunctions, boolean tight) {
            return tight ? 1.25 : 2.4;
        }

        @Override
        double band() {
            return 2;
        }

        @Override
        double negligible() {
            return 0.05;
        }
    },

    /** A survey resolves every value of a common variable, not just the best. */
    BROAD {
        @Override
        double reach(int subfunctions, boolean tight) {
            return Math.max(8, Math.min(30, 90.0 / subfunctions));
        }
    },

    /**
     * A segment starts out knowing its minimum, and holds only boxes that could be below that. Sweeping them costs more
     * than splitting them, so a round takes on all that are nearly as low as the lowest, and leaves the small errors.
     */
    SEGMENT {
        @Override
        double reach(int subfunctions, boolean tight) {
            return Math.max(super.reach(subfunctions, tight) - 0.3, 1);
        }

        @Override
        double band() {
            return 2;
        }

        @Override
        double negligible() {
            return 0.15;
        }
    },
    /**
     * On a wide joint, the planes lose many times what the boxes' own errors show, and the box that spoils a plane is
     * often not one of the lowest. A narrower choice finds those one round at a time.
     */
    WIDE {
        @Override
        double reach(int subfunctions, boolean tight) {
            return tight ? 1.25 : 2.4;
        }

        @Override
        double band() {
            return 5;
        }

        @Override
        double negligible() {
            return 0.1;
        }
    };

    static final int FEWEST = 32;

    /**
     * The boxes to split of a list that goes by share.
     *
     * @param room the boxes that memory has room for
     * @param bottomless whether the best total is minus infinity. That may never rise: going deep finds it out, where
     *     going wide would fill the memory
     */
    long quota(long size, long room, boolean bottomless) {
        return bottomless ? FEWEST + size / 256 : Math.max(FEWEST, Math.min(size / 2, room / 4));
    }

    /**
     * A box is due if its slack is at most this many times its error. In a longer chain a rival path gains from the
     * errors of more subfunctions, and rounds cost more beside evaluations, so it pays to reach further.
     */
    double reach(int subfunctions, boolean tight) {
        return tight ? 1 : Math.min(Math.max(0.5 * Math.log(subfunctions), 1.25), 2.3);
    }

    /** So many typical errors of slack count for none. */
    double band() {
        return 0;
    }

    /** A box is left alone while its error is below this share of the typical one. */
    double negligible() {
        return 0.03;
    }
}
