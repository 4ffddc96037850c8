package dev.dovetail.internal.rules;

import dev.dovetail.internal.feasible.Feasibility;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the points that the boxes of a lone subfunction suggest: as leads, and if they can be proved as witnesses.
 */
final class Candidates {
    private @Nullable Feasibility feasibility;
    private double[] point = new double[0];

    /** {@code isPromising} says whether the point may well be feasible as it stands. */
    void offer(Batch batch, int lane, double[] suggested, boolean isPromising) {
        Constraints constraints = batch.constraints();
        Constraints.Whole whole = constraints.whole;
        if (whole == null) {
            return;
        }
        point = point.length == batch.variables() ? point : new double[batch.variables()];
        boolean isWhole = true;
        for (int j = 0; j < point.length; j++) {
            point[j] = suggested[j];
            isWhole &= !constraints.program.isInteger[j] || Math.abs(point[j] - Math.rint(point[j])) < 1e-6;
        }
        constraints.leads.offer(point, batch.lower[lane], isWhole);
        if (isPromising && isWhole && batch.lower[lane] < batch.goal.cutoff()) {
            Feasibility own = feasibility != null && feasibility.assembly.equals(whole.assembly())
                    ? feasibility
                    : new Feasibility(whole.assembly());
            feasibility = own;
            whole.assembly().round(point);
            whole.witnesses().accept(point, own.certify(point));
            constraints.charge(20L * constraints.program.kept.length());
        }
    }
}
