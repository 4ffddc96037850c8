package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

/**
 * Local search that lands on kinks and follows them. It tries holding all kinks within each of several distances,
 * descends on the {@link Crease} that looks best, and takes on the further kinks that stop that descent.
 */
final class KinkFollower {
    /** As shares of each variable's scale. */
    private static final double[] REACHES = {0.25, 0.05, 0.01, 2e-3, 3e-4, 3e-5, 1e-6};

    /** A descent that has come this near to a kink has probably been stopped by it. */
    private static final double STOPPED = 1e-4;

    private static final int MOST_CREASES = 5;

    private final Objective objective;
    private final QuasiNewton local;
    private final double[] gradient;
    private int evaluations;

    KinkFollower(Objective objective, QuasiNewton local) {
        this.objective = objective;
        this.local = local;
        gradient = new double[objective.bounds.length];
    }

    /** The evaluations since the last call. */
    int takeEvaluations() {
        int taken = evaluations;
        evaluations = 0;
        return taken;
    }

    /** Moves a point. False if no kink near it is lower. */
    boolean follow(double[] point, int budget, double rival) {
        double[] start = point.clone();
        double least = objective.estimate(start, gradient);
        least += 1e-12 * Math.abs(least);
        Crease best = null;
        int size = Integer.MAX_VALUE;
        for (int r = 0; r < REACHES.length && size > 0; r++) {
            Crease crease = new Crease(objective, start, REACHES[r]);
            double[] landed = start.clone();
            double value = crease.size() > 0 && crease.size() != size ? crease.estimate(landed, gradient) : INF;
            if (value < least) {
                least = value;
                best = crease;
                System.arraycopy(landed, 0, point, 0, point.length);
            }
            size = crease.size();
            evaluations++;
        }
        if (best != null) {
            descend(best, point, budget, rival);
        }
        return best != null;
    }

    private void descend(Crease first, double[] point, int budget, double rival) {
        evaluations += local.descend(first, point, budget, rival);
        double least = local.value();
        for (int k = 1, size = first.size(); k < MOST_CREASES; k++) {
            Crease crease = new Crease(objective, point, STOPPED);
            if (crease.size() <= size) {
                return;
            }
            double[] further = point.clone();
            evaluations += local.descend(crease, further, budget, rival);
            if (!(local.value() < least)) {
                return;
            }
            least = local.value();
            size = crease.size();
            System.arraycopy(further, 0, point, 0, point.length);
        }
    }
}
