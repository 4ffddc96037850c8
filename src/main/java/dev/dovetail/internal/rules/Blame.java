package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.TINY;

import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.lp.Affine;
import dev.dovetail.internal.lp.LinearProgram;
import dev.dovetail.internal.tape.Envelopes;
import dev.dovetail.internal.tape.Lifting;
import dev.dovetail.internal.tape.Program;
import java.util.Arrays;

/**
 * Chooses where to cut a box from the vertex of its linear program: at an integer that is not whole there, or else
 * across the variable behind the atoms whose errors cost most. It bears on no bound.
 */
final class Blame {
    private static final double WHOLE = 1e-6;

    /** The part of the score that goes by the errors alone, for when the multipliers say nothing. */
    private static final double UNPRICED = 0.1;

    /** A cut goes this far from the middle toward the vertex. */
    private static final double LEAN = 0.5;

    /** Cutting an integer also rounds it, so its errors count this much more. */
    private static final double INTEGER = 2;

    /** A range of more integers than this is halved, like a real one. */
    private static final double FEW = 1000;

    private final Envelopes envelopes;
    private final LinearProgram linear;
    private double[] prices = new double[0];
    private double[] errors = new double[0];
    private double[] scores = new double[0];
    private boolean isExact;

    Blame(Envelopes envelopes, LinearProgram linear) {
        this.envelopes = envelopes;
        this.linear = linear;
    }

    /** Directly after the program has been solved. */
    void assess(Program program, Lifting lifting, double[] vertex) {
        int n = program.variables;
        if (prices.length < lifting.columns + program.functions) {
            prices = new double[lifting.columns + program.functions];
            errors = new double[prices.length];
            scores = new double[prices.length];
        }
        Arrays.fill(prices, 0);
        Arrays.fill(scores, 0);
        linear.addMultipliers(prices, true);
        double priced = TINY;
        double unpriced = TINY;
        isExact = true;
        for (int c = n; c < lifting.columns; c++) {
            double width = width(c);
            double miss = Math.abs(envelopes.miss(lifting, c - n, vertex));
            miss = miss < width ? miss : width;
            isExact &= miss < 1e-8;
            errors[c] = miss > 1e-12 * Math.abs(vertex[c]) && miss > 0
                    ? miss / width * Math.sqrt(width / (width + Math.abs(vertex[c])))
                    : 0;
            prices[c] = Math.min((prices[c] + Math.abs(linear.proof.residual(c))) * miss, 1e200);
            priced += prices[c];
            unpriced += errors[c];
        }
        for (int c = lifting.columns - 1; c >= n; c--) {
            Lifting.Atom atom = lifting.atoms[c - n];
            double score = scores[c] + prices[c] / priced + UNPRICED * errors[c] / unpriced;
            double share = atom.isBinary ? envelopes.shareOfFirst(atom) : 1;
            handDown(atom.first, share * score);
            handDown(atom.second, (1 - share) * score);
        }
    }

    private double width(int column) {
        return Math.min(linear.polytope.hi[column] - linear.polytope.lo[column], 1e100);
    }

    private void handDown(Affine operand, double score) {
        double total = TINY;
        for (int k = 0; score > 0 && k < operand.columns().length; k++) {
            total += Math.abs(operand.weights()[k]) * width(operand.columns()[k]);
        }
        for (int k = 0; score > 0 && k < operand.columns().length; k++) {
            scores[operand.columns()[k]] +=
                    score * (Math.abs(operand.weights()[k]) * width(operand.columns()[k]) / total);
        }
    }

    /** Whether each atom has its own value at the vertex, which is then about feasible but for its integers. */
    boolean isExact() {
        return isExact;
    }

    /** Once the box has been narrowed. */
    void advise(Batch batch, int lane, double[] vertex) {
        boolean[] isInteger = batch.constraints().program.isInteger;
        double best = 0;
        for (int j = 0; j < batch.variables(); j++) {
            double lo = batch.box[j].lo[lane];
            double hi = batch.box[j].hi[lane];
            double at = Math.min(Math.max(vertex[j], lo), hi);
            double fraction = isInteger[j] ? Math.abs(at - Math.rint(at)) : 0;
            double kept = hi - lo < width(j) ? (hi - lo) / width(j) : 1;
            double score = scores[j] * kept * (isInteger[j] ? INTEGER : 1) + (fraction > WHOLE ? 0.1 + fraction : 0);
            if (score > best && Smear.isWide(lo, hi)) {
                best = score;
                double middle = Bisection.point(lo, hi);
                boolean plain = Math.abs(middle - (0.5 * lo + 0.5 * hi)) < 0.01 * (hi - lo) && hi - lo < INF;
                batch.advice[lane] = j;
                batch.cutAt[lane] =
                        fraction > WHOLE && hi - lo < FEW ? at : plain ? middle + LEAN * (at - middle) : middle;
            }
        }
    }
}
