package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Evaluator;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a tree's upper bound. It earns evaluations in proportion to the boxes that the search evaluates, so that it
 * takes a small share of the time, and spends them on the search's hints and on seeded random starts.
 */
public final class Improver {
    /** An evaluation at a point costs about as much as ten boxes in a batch, so this is near 4% of the search. */
    private static final double EVALUATIONS_PER_BOX = 0.004;

    /**
     * A tree earns more, with the square of its length and up to this: a longer one has more valleys, and costlier
     * boxes.
     */
    private static final double MOST_EVALUATIONS_PER_BOX = 0.25;

    /**
     * A tree's descent that runs out after closing this share of the gap goes on, for twice as long, up to so many
     * times the usual length.
     */
    private static final double TELLING = 0.01;

    private static final int MOST_STRETCH = 8;

    /** A box of a fit costs as much as several of its points. */
    private static final double FIT_EVALUATIONS_PER_BOX = 0.1;

    private static final int LONGEST_DESCENT = 3_000;

    /** Kinks get more, since a point that misses one holds up the whole search. */
    private static final double KINK_EVALUATIONS_PER_BOX = 0.04;

    /**
     * A search that ends within so many boxes never looks for kinks. After a hint in vain, it must grow by this factor.
     */
    private static final int FEWEST_BOXES = 3_000;

    private static final double HINT_GROWTH = 1.2;

    /** A smaller gain than this share of the value is none. */
    private static final double SETTLED = 1e-9;

    /** As a share of the value. */
    private static final double TOUCHED_UP = 1e-4;

    private final Objective objective;
    private final Referee referee;

    /** The best point as of the last {@link #catchUp}, and our own finds: reading it live would depend on timing. */
    private final Incumbent incumbent = new Incumbent();

    private final Stop stop;
    private final boolean descends;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int descent;
    private final @Nullable EdgeSeeker edges;
    private final @Nullable Crossover crossover;
    private final @Nullable Marquardt fit;
    private @Nullable QuasiNewton search;
    private double lower = -INF;
    private double credit;
    private double edgeCredit = 3_000;
    private double kinkCredit;
    private double searched;
    private double nextHint;

    /** The best value as of when its point was last followed along kinks. */
    private double followed = INF;

    private boolean hasKinks;
    private boolean unfinished;
    private boolean hasSteps;

    /** @param descends whether to search locally, or only to evaluate the hints as the paper does */
    public Improver(Objective objective, Referee referee, Stop stop, boolean descends) {
        this.objective = objective;
        this.referee = referee;
        this.stop = stop;
        this.descends = descends;
        crossover = descends && objective.subfunctions.size() > 1 ? new Crossover(objective) : null;
        fit = descends ? objective.asFit(stop) : null;
        boolean partial = false;
        for (Subfunction subfunction : objective.subfunctions) {
            hasSteps |= !Regularity.isContinuous(subfunction.term().regularity);
            partial |= !subfunction.term().isDefined();
            hasKinks |= descends && subfunction.term().regularity != Regularity.SMOOTH;
        }
        edges = descends && partial ? new EdgeSeeker(objective) : null;
        int n = objective.bounds.length;
        descent = n > 60 ? 40 : 30 + 10 * Math.min(n, 20);
        credit = n > 60 ? 2 * descent : 4 * descent;
        // A long tree must first earn a whole descent. It is usually cut before that.
        kinkCredit = Math.min(600, 20_000.0 / objective.subfunctions.size() - descent);
    }

    /** Whether its local search knows the objective for a fit. */
    public boolean isForFit() {
        return fit != null;
    }

    /** Offers a point as it stands, if intervals prove it defined. It is first moved into the domain. */
    public void offer(double[] point) {
        incumbent.offer(referee.submit(point), point);
    }

    /** Learns what the workers have proved and found. For when they are at rest. */
    public void catchUp(double provedLower, double value, double @Nullable [] point) {
        lower = provedLower;
        if (point != null && value < incumbent.value()) {
            incumbent.offer(value, point);
            unfinished = true;
        }
    }

    /** Offers a point, and where local search from it ends. */
    public void polish(double[] point) {
        offer(point);
        if (descends) {
            descend(point);
            followKinks(point);
        }
    }

    /**
     * The same for a point that is already about right in each of many variables. Its descent ends once the steps are
     * nothing beside a usual tolerance.
     */
    public void touchUp(double[] point) {
        offer(point);
        if (descends) {
            descend(point, TOUCHED_UP * Math.abs(incumbent.value()));
            followKinks(point);
        }
    }

    /** Follows kinks from the best point, free of charge, for as long as that gains. */
    public void settleOnKinks() {
        double before = INF;
        for (int k = 0; k < MOST_STRETCH && before - incumbent.value() > SETTLED * Math.abs(incumbent.value()); k++) {
            before = incumbent.value();
            follow(Objects.requireNonNull(incumbent.witness()).point());
        }
    }

    /**
     * One round's work.
     *
     * @param hint the search's most promising point, if it has one
     * @param boxes the boxes evaluated since the last call, per subfunction
     */
    public void improve(double @Nullable [] hint, double boxes, Evaluator evaluator) {
        double rate =
                Math.min(EVALUATIONS_PER_BOX * Math.pow(objective.subfunctions.size(), 2), MOST_EVALUATIONS_PER_BOX);
        credit += (fit != null ? FIT_EVALUATIONS_PER_BOX : rate) * boxes;
        double before = incumbent.value();
        if (hint != null) {
            consider(hint.clone());
        }
        if (!descends) {
            return;
        }
        if (hint != null && hasSteps) {
            consider(rounded(hint));
        }
        // A new best point is always worth a short descent, even on credit.
        Incumbent.Witness best = incumbent.witness();
        if (best != null && (best.value() < before || unfinished) && credit > -2 * descent) {
            descend(best.point().clone());
        }
        kinkCredit += KINK_EVALUATIONS_PER_BOX * boxes;
        searched += boxes * objective.subfunctions.size();
        best = incumbent.witness();
        if (best != null && best.value() < followed && followKinks(best.point())) {
            followed = incumbent.value();
        }
        if (hint != null && searched >= nextHint && followKinks(hint)) {
            nextHint = incumbent.value() < before ? searched : HINT_GROWTH * searched;
        }
        edgeCredit += EVALUATIONS_PER_BOX * boxes;
        if (hint != null && edges != null && edgeCredit > 0) {
            double[] point = hint.clone();
            objective.clamp(point);
            edgeCredit -= (double) edges.slide(point, evaluator, stop) / objective.subfunctions.size();
            consider(point);
        }
        if (hint != null && credit > 0) {
            descend(hint.clone());
        }
        while (credit > 4 * descent && !stop.isDue()) {
            descend(randomPoint());
        }
    }

    /** Offers a point, or in a tree its best mixture with the best one. */
    private void consider(double[] point) {
        Incumbent.Witness best = incumbent.witness();
        if (best == null || !descends) {
            offer(point);
            return;
        }
        objective.clamp(point);
        double[] candidate = crossover == null ? point : crossover.mix(best.point(), point);
        if (!Arrays.equals(candidate, best.point())) {
            offer(candidate);
        }
    }

    private QuasiNewton local() {
        QuasiNewton local = search != null ? search : new QuasiNewton(objective, stop);
        search = local;
        return local;
    }

    /**
     * False if it is not yet worth an attempt. One that gains is charged less, so that it goes on where kinks matter.
     */
    private boolean followKinks(double[] start) {
        if (!hasKinks || searched < FEWEST_BOXES || kinkCredit <= 0 || stop.isDue()) {
            return false;
        }
        double before = incumbent.value();
        int used = follow(start);
        kinkCredit -= (before - incumbent.value() > SETTLED * Math.abs(incumbent.value()) ? 0.25 : 1) * used;
        return true;
    }

    /** Returns the evaluations that it has taken. */
    private int follow(double[] start) {
        KinkFollower follower = new KinkFollower(objective, local());
        double[] point = start.clone();
        objective.clamp(point);
        if (!stop.isDue() && follower.follow(point, descent, incumbent.value())) {
            consider(point);
        }
        return follower.takeEvaluations();
    }

    private void descend(double[] point) {
        descend(point, 0);
    }

    /** It is given up if it is too slow to come so far below the best value. */
    private void descend(double[] point, double margin) {
        objective.clamp(point);
        double rival = incumbent.value();
        int budget = (int) Math.min(Math.max(descent, credit), crossover == null ? LONGEST_DESCENT : 2 * descent);
        int used = fit == null ? 0 : fit.descend(point, budget, rival);
        double reached = fit == null ? INF : fit.value();
        objective.countGradients(used);
        if (reached == INF) {
            used += local().descend(objective, point, budget, margin < INF ? rival - margin : rival);
            reached = local().value();
            if (crossover != null && used >= budget) {
                reached = persevere(point, rival, reached);
            }
        }
        credit -= used;
        if (reached < rival || crossover != null) {
            consider(point);
        }
        unfinished = incumbent.value() < rival && (used >= budget || reached >= rival);
    }

    /** Goes on, free of charge, with a descent that has run out while it was closing the gap. Returns its value. */
    private double persevere(double[] point, double rival, double reached) {
        double before = rival;
        double now = reached;
        for (int budget = 2 * descent;
                budget <= MOST_STRETCH * descent && before - now > TELLING * (before - lower);
                budget *= 2) {
            before = now;
            local().descend(objective, point, budget, rival);
            now = local().value();
        }
        return now;
    }

    /** A step function can have its best value at a single round number, which centres of boxes only approach. */
    private static double[] rounded(double[] point) {
        double[] round = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            round[i] = Math.abs(point[i]) < 1e9 ? Math.rint(point[i] * 1e6) / 1e6 : point[i];
        }
        return round;
    }

    /** Uniform in a moderate range; in a vast or endless one, spread over the orders of magnitude near 1. */
    private double[] randomPoint() {
        double[] point = new double[objective.bounds.length];
        double scale = Math.pow(10, random.nextDouble(-1, 3));
        for (int i = 0; i < point.length; i++) {
            Bounds bounds = objective.bounds[i];
            double reach = bounds.outerHi - bounds.outerLo > 1e4 ? scale : INF;
            double lo = bounds.clamp(bounds.clamp(0) - reach);
            double hi = bounds.clamp(bounds.clamp(0) + reach);
            point[i] = lo + random.nextDouble() * (hi - lo);
        }
        return point;
    }
}
