package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.upper.Objective;
import dev.dovetail.internal.upper.Referee;

/**
 * How a guessed point becomes a witness: intervals prove that the objective has a value there, and
 * bound it.
 */
public final class PointCheck implements Referee {
    private final Objective objective;
    private final Certificate certificate;
    private final PerThread<Evaluator> evaluators;

    public PointCheck(Objective objective, Certificate certificate, PerThread<Evaluator> evaluators) {
        this.objective = objective;
        this.certificate = certificate;
        this.evaluators = evaluators;
    }

    @Override
    public double submit(double[] point) {
        objective.clamp(point);
        double value = objective.certify(point, evaluators.get());
        certificate.offer(value, point);
        return value;
    }
}
