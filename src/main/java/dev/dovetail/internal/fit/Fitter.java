package dev.dovetail.internal.fit;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Problem;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.search.Ending;
import dev.dovetail.internal.search.Settings;
import dev.dovetail.internal.search.state.CrossedBounds;
import dev.dovetail.internal.solve.Outcome;
import dev.dovetail.internal.solve.Request;
import java.util.Arrays;
import java.util.Map;

/** One fit from end to end: a good point, the proof, the last digits, and the statistics. */
public final class Fitter {
    /** How often ranges are chosen, if the best fit keeps moving out. */
    private static final int MOST_CHOICES = 3;

    /** The rows of each group that ranges are tried on. */
    private static final int PROBED_ROWS = 400;

    /** Fits that differ by less than this share are equally good. */
    private static final double TIE = 1e-9;

    private final Design design;
    private final Solves solves;
    private final Misfit loss;
    private final Spread spread;
    private final Polisher polisher;
    private final Prover prover;

    /** The best point that is known. */
    private double[] point = {};

    /** @param gapGiven whether the user has set the absolute gap */
    public Fitter(Design design, Solves solves, boolean gapGiven) {
        this.design = design;
        this.solves = solves;
        loss = new Misfit(design);
        spread = Spread.of(design);
        polisher = new Polisher(design, loss, Integer.MAX_VALUE);
        prover = new Prover(design, loss, solves, spread, gapGiven);
    }

    /** Runs on the calling thread, and waits for the solves. */
    public Estimate fit() {
        Request asked = solves.request(design.variablesAlone());
        point = new Scout(design, loss, polisher).find();
        tryStart(asked.settings().start());
        Prover.Proof proof = asked.resume() == null ? null : prover.resume(asked.resume(), point);
        proof = proof != null ? proof : prover.prove(this::rangeChoice, point);
        Outcome outcome = polished(proof);
        for (int choice = 1; choice < MOST_CHOICES && isOutgrown(proof); choice++) {
            polisher.keepTo(design.spread(design.given()));
            polisher.descend(point);
            proof = prover.prove(this::rangeChoice, point);
            outcome = polished(proof);
        }
        return appraise(proof.request().problem(), outcome);
    }

    private void tryStart(Map<Integer, Double> given) {
        double[] start = point.clone();
        given.forEach((v, value) -> start[v] = value);
        if (!given.isEmpty() && polisher.descend(start) <= polisher.descend(point) * (1 + TIE)) {
            point = start;
        }
    }

    private RangeChoice rangeChoice() {
        Probe probe = new Probe(design, new Polisher(design, loss, PROBED_ROWS), point);
        return new RangeChoice(design, polisher, probe, spread, point);
    }

    private boolean isOutgrown(Prover.Proof proof) {
        return proof.outcome().ending() == Ending.OPTIMAL && RangeChoice.areOutgrown(design, proof.ranges(), point);
    }

    /**
     * Takes the search's point to its last digits. Among equally good fits the earlier one is kept, for its plain
     * values. Either may be a rounding error worse than the search's, which is let pass where the gap allows.
     */
    private Outcome polished(Prover.Proof proof) {
        Outcome outcome = proof.outcome();
        polisher.keepTo(design.spread(proof.ranges()));
        Arrays.setAll(point, v -> polisher.bounds[v].clamp(point[v]));
        double[] found = outcome.point();
        boolean squares = !design.specification.absolute();
        double value = squares ? polisher.polish(point) : INF;
        if (found != null && squares && !Arrays.equals(found, point)) {
            double[] other = found.clone();
            point = polisher.polish(other) < value * (1 - TIE) || value == INF ? other : point;
        }
        double upper = loss.certify(point);
        if (upper < outcome.lower()) {
            throw new CrossedBounds(outcome.lower(), upper);
        }
        Settings settings = proof.request().settings();
        boolean byGap = outcome.ending() == Ending.OPTIMAL && settings.width() == 0;
        boolean passes = !byGap ? upper <= outcome.upper() * (1 + TIE) : settings.isMetBy(outcome.lower(), upper);
        if (upper < outcome.upper() || (squares && passes && upper < INF)) {
            return outcome.withPoint(point.clone(), upper);
        }
        point = found != null ? found.clone() : point;
        return outcome;
    }

    private Estimate appraise(Problem problem, Outcome outcome) {
        Appraisal appraisal = new Appraisal(design, polisher, spread, problem, outcome);
        Lanes intervals = null;
        Ending ending = outcome.ending();
        if (design.specification.confidence() > 0 && outcome.point() != null) {
            Confidence confidence = new Confidence(design, loss, polisher, solves, outcome, appraisal.errors);
            intervals = confidence.intervals();
            appraisal.warnings.addAll(confidence.warnings());
            ending = ending == Ending.OPTIMAL ? confidence.ending() : ending;
        }
        double seconds = solves.request(problem).elapsedSeconds();
        return new Estimate(
                problem,
                outcome.endedAs(ending, Math.max(seconds - outcome.measures().seconds(), 0)),
                appraisal.errors,
                appraisal.rSquared,
                intervals,
                appraisal.warnings);
    }
}
