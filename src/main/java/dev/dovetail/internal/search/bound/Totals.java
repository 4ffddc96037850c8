package dev.dovetail.internal.search.bound;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.search.choose.Grain;
import dev.dovetail.internal.search.choose.Outlook;
import dev.dovetail.internal.search.choose.Standing;
import java.util.Arrays;
import java.util.List;

/** What a downward sweep has found: for the certificate, for the rules, and as an outlook for the next plan. */
public final class Totals implements Outlook {
    final Standing[] standings;
    final double[] least;
    final double[] cutoffs;
    final double[] dropped;
    final double[] path;

    private final List<Grain> grains;
    private final Thresholds thresholds;
    private final Stop stop;

    /** The sweep fills the arrays, each entry from one thread, before anyone else sees them. */
    Totals(int lists, double[] path, List<Grain> grains, Thresholds thresholds, Stop stop) {
        this.path = path;
        this.grains = grains;
        this.thresholds = thresholds;
        this.stop = stop;
        standings = new Standing[lists];
        least = new double[lists];
        cutoffs = new double[lists];
        dropped = new double[lists];
        Arrays.fill(cutoffs, INF);
        Arrays.fill(dropped, INF);
    }

    /** Once a stop is due it stays so. If none is due now, none has cut the sweep short. */
    @Override
    public boolean isComplete() {
        return !stop.isDue();
    }

    @Override
    public Standing standing(int list) {
        return standings[list];
    }

    @Override
    public double enough() {
        return thresholds.enough();
    }

    @Override
    public double typicalError() {
        return thresholds.typicalError();
    }

    @Override
    public double[] bestPath() {
        return path.clone();
    }

    @Override
    public List<Grain> grains() {
        return grains;
    }

    public Thresholds thresholds() {
        return thresholds;
    }

    /** The list's subfunction is at most this at any minimizer. */
    public double cutoff(int list) {
        return cutoffs[list];
    }
}
