package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.internal.upper.Marquardt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for a good fit with no starting values and maybe no ranges: many seeded guesses on a sample of the rows, and
 * local search from the best. It proves nothing. Its work does not depend on time, so its answer does not either.
 */
final class Scout {
    private static final int MOST_ROWS = 400;

    /** So many groups are fitted by themselves, for starting values of the shared symbols. */
    private static final int PILOTS = 5;

    /** The guesses for each symbol that has no range, and for each that has one; and how many earn one descent. */
    private static final int GUESSES_UNRANGED = 150;

    private static final int GUESSES_RANGED = 30;
    private static final int GUESSES_PER_DESCENT = 25;
    private static final int DESCENT = 40;

    /** Values that differ by less than this share count as the same. */
    private static final double TIE = 1e-9;

    private record Candidate(double[] point, double value) {}

    private final Design design;
    private final Misfit loss;
    private final Polisher polisher;

    Scout(Design design, Misfit loss, Polisher polisher) {
        this.design = design;
        this.loss = loss;
        this.polisher = polisher;
    }

    /** A point of the model, which may be one where the loss has no value. */
    double[] find() {
        int count = design.groups.size();
        int pilots = Math.min(count, PILOTS);
        List<double[]> seeds = new ArrayList<>();
        for (int g = 0; g < pilots; g++) {
            Group group = design.groups.get(g * count / pilots);
            seeds.add(search(group, design.given().toArray(new Bounds[0]), List.copyOf(seeds), g == 0 ? 1 : 0.4));
        }
        double[] point = new double[design.names.size()];
        Bounds[] bounds = design.given().toArray(new Bounds[0]);
        for (int t = 0; t < design.shared; t++) {
            int symbol = t;
            double median =
                    seeds.stream().mapToDouble(seed -> seed[symbol]).sorted().toArray()[pilots / 2];
            bounds[t] = Bounds.of(median, median);
        }
        for (Group group : design.groups) {
            double[] own = count == 1 ? seeds.get(0) : search(group, bounds, seeds, Math.min(0.4, 4.0 / count));
            for (int t = 0; t < own.length; t++) {
                point[group.parameters()[t]] = own[t];
            }
        }
        polisher.descend(point);
        return point;
    }

    /** The best values of the symbols that it finds for one group, with a share of the usual effort. */
    private double[] search(Group group, Bounds[] bounds, List<double[]> seeds, double effort) {
        Residuals fit = loss.residuals(group, MOST_ROWS, 0);
        int[] all = IntStream.range(0, bounds.length).toArray();
        Marquardt local = fit == null ? null : Marquardt.of(bounds, List.of(fit), List.of(all), () -> false);
        double[] ones =
                Arrays.stream(bounds).mapToDouble(range -> range.clamp(1)).toArray();
        if (fit == null || local == null) {
            return ones;
        }
        int[] guessed =
                Arrays.stream(fit.nonlinear).filter(t -> !bounds[t].isFixed()).toArray();
        int count = (int) (effort
                * Arrays.stream(guessed)
                        .map(t -> bounds[t].isBounded() ? GUESSES_RANGED : GUESSES_UNRANGED)
                        .sum());
        List<Candidate> candidates = new ArrayList<>();
        Guesses guesses = new Guesses(design, group.thinned(MOST_ROWS).rows());
        for (int i = -1 - seeds.size(); i < count; i++) {
            double[] point = i < -1 ? seeds.get(-2 - i).clone() : ones.clone();
            for (int t : all) {
                point[t] = i < 0 ? bounds[t].clamp(point[t]) : guesses.draw(bounds[t]);
            }
            candidates.add(new Candidate(point, local.project(point)));
        }
        candidates.sort(Comparator.comparingDouble(Candidate::value));
        Candidate best = new Candidate(ones, INF);
        for (int rank = 0; rank <= count / GUESSES_PER_DESCENT; rank++) {
            // The best guesses are often alike, so later descents start from further down.
            double[] point = candidates
                    .get(Math.min(rank * (rank + 1) / 2, candidates.size() / 3))
                    .point
                    .clone();
            local.descend(point, DESCENT, best.value);
            best = better(best, new Candidate(point, local.value()), guessed);
        }
        local.descend(best.point, 5 * DESCENT, INF);
        return withUsualSigns(new Candidate(best.point, local.value()), local, bounds, guessed);
    }

    /** A width or a frequency often fits as well with either sign, or two parameters with both signs changed. */
    private static double[] withUsualSigns(Candidate found, Marquardt local, Bounds[] bounds, int[] guessed) {
        Candidate best = found;
        for (int t : guessed) {
            for (int other : guessed) {
                double[] point = best.point.clone();
                if (point[t] < 0) {
                    point[other] = bounds[other].clamp(-best.point[other]);
                    point[t] = bounds[t].clamp(-best.point[t]);
                    best = better(best, new Candidate(point, local.project(point)), guessed);
                }
            }
        }
        return best.point;
    }

    /** Among equals, the one with the plainer values. */
    private static Candidate better(Candidate old, Candidate other, int[] guessed) {
        if (!(Math.abs(old.value - other.value) <= TIE * other.value && other.value < INF)) {
            return other.value < old.value ? other : old;
        }
        return oddness(other, guessed) < oddness(old, guessed) - 1e-3 ? other : old;
    }

    private static double oddness(Candidate candidate, int[] guessed) {
        double sum = 0;
        for (int t : guessed) {
            sum += (candidate.point[t] < 0 ? 0.1 : 0) + Math.log(Math.abs(candidate.point[t]) + 1e-300);
        }
        return sum;
    }
}
