package dev.dovetail.internal.search.bound;

import dev.dovetail.internal.feasible.Assembly;
import dev.dovetail.internal.feasible.Feasibility;
import dev.dovetail.internal.search.state.Certificate;
import dev.dovetail.internal.upper.Referee;

/** As {@link PointCheck}, for a tree with constraints or integers: intervals must also prove the point feasible. */
public final class FeasibleCheck implements Referee {
    private final Feasibility feasibility;
    private final Certificate certificate;

    public FeasibleCheck(Assembly assembly, Certificate certificate) {
        feasibility = new Feasibility(assembly);
        this.certificate = certificate;
    }

    @Override
    public double submit(double[] point) {
        feasibility.assembly.round(point);
        double value = feasibility.certify(point);
        certificate.offer(value, point);
        return value;
    }
}
