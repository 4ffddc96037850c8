package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.tape.Residuals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Local search for a fit, after Levenberg and Marquardt. The linear variables get their best values at every point, so
 * they need no start, and a curved valley between them and the others costs nothing.
 */
public final class Marquardt {
    /** The work for each subfunction grows with the square of this. */
    private static final int MOST_SHARED = 16;

    private static final double FIRST_DAMPING = 1e-4;
    private static final double MOST_DAMPING = 1e12;

    /** Two dampings that hardly change the variance of a parameter that the data determine. */
    private static final double FAINT = 1e-12;

    private static final double FAINTER = 1e-13;

    private final Bounds[] bounds;
    private final List<Jacobian> blocks = new ArrayList<>();
    private final Jacobian.Scratch scratch = new Jacobian.Scratch();
    private final Arrow arrow;
    private final BooleanSupplier stop;
    private final BitSet linear = new BitSet();
    private final BitSet held = new BitSet();
    private final double[] squares;
    private final double[] slopes;
    private final double[] scales;
    private final double[] damping;
    private final double[] trial;
    private boolean projects = true;
    private double constant;
    private double value;
    private int evaluations;

    private Marquardt(
            Bounds[] bounds, List<Residuals> fits, List<int[]> positions, BitSet shared, BooleanSupplier stop) {
        this.bounds = bounds;
        this.stop = stop;
        for (int s = 0; s < fits.size(); s++) {
            blocks.add(new Jacobian(fits.get(s), positions.get(s), shared));
            constant += fits.get(s).constant;
            for (int k : fits.get(s).linear) {
                linear.set(positions.get(s)[k]);
            }
        }
        int[] common = new int[shared.cardinality()];
        for (int c = 0, position = -1; c < common.length; c++) {
            position = shared.nextSetBit(position + 1);
            common[c] = position;
        }
        arrow = new Arrow(blocks, common);
        squares = new double[bounds.length];
        slopes = new double[bounds.length];
        scales = new double[bounds.length];
        damping = new double[bounds.length];
        trial = new double[bounds.length];
    }

    /**
     * Null if the fits share too many variables. None that is shared may count as linear.
     *
     * @param positions for each fit, where its coordinates lie among the bounds
     */
    public static @Nullable Marquardt of(
            Bounds[] bounds, List<Residuals> fits, List<int[]> positions, BooleanSupplier stop) {
        BitSet seen = new BitSet();
        BitSet shared = new BitSet();
        for (int[] own : positions) {
            for (int position : own) {
                shared.set(position, seen.get(position));
                seen.set(position);
            }
        }
        return shared.cardinality() > MOST_SHARED ? null : new Marquardt(bounds, fits, positions, shared, stop);
    }

    /** The estimated value at the point that the last search reached; infinite if it had none at the start. */
    public double value() {
        return value + constant;
    }

    /** Gives the linear variables their best values, and returns the value there. */
    public double project(double[] x) {
        return evaluate(x, false) + constant;
    }

    private double evaluate(double[] x, boolean withSlopes) {
        evaluations++;
        double sum = 0;
        for (int b = 0; b < blocks.size() && sum < INF; b++) {
            sum += blocks.get(b).evaluate(x, projects ? bounds : null, scratch, withSlopes);
        }
        return sum;
    }

    /** Evaluates the start. It is left as it was if it has no value. */
    private boolean start(double[] x) {
        evaluations = 0;
        Arrays.fill(scales, 0);
        System.arraycopy(x, 0, trial, 0, x.length);
        value = evaluate(trial, true);
        if (value < INF) {
            accept(x, value);
        }
        return value < INF;
    }

    private void accept(double[] x, double newValue) {
        System.arraycopy(trial, 0, x, 0, x.length);
        value = newValue;
        for (Jacobian block : blocks) {
            block.accept();
        }
        arrow.measure(squares, slopes);
        for (int i = 0; i < x.length; i++) {
            scales[i] = Math.max(0.5 * scales[i], Math.sqrt(squares[i]));
            held.set(i, slopes[i] > 0 ? x[i] <= bounds[i].innerLo : x[i] >= bounds[i].innerHi);
        }
    }

    /**
     * Moves a point within the bounds downhill, and returns the number of evaluations that it took.
     *
     * @param rival a value to beat: a search that has slowed down far above it is given up
     */
    public int descend(double[] x, int budget, double rival) {
        double weight = FIRST_DAMPING;
        boolean going = start(x);
        while (going && evaluations < budget && weight < MOST_DAMPING && !stop.getAsBoolean()) {
            double hoped = plan(x, weight);
            if (!(hoped > 1e-15 * value)) {
                going = weight > 1e-20 && weight <= FIRST_DAMPING && value > 0;
                weight *= 1e-6;
                continue;
            }
            double next = evaluate(trial, true);
            double gained = value - next;
            if (gained > 0) {
                accept(x, next);
                going = weight > 1e-9 || gained * 300 > value() - rival;
                weight *= gained > 0.75 * hoped ? 0.03 : gained > 0.25 * hoped ? 0.5 : 3;
            } else {
                going = hoped > 1e-13 * value;
                weight = Math.max(10 * weight, Math.sqrt(weight) * 1e-4);
            }
        }
        return evaluations;
    }

    /** Leaves the next point in {@link #trial}, and returns what it is hoped to gain. */
    private double plan(double[] x, double weight) {
        for (int i = 0; i < x.length; i++) {
            damping[i] = linear.get(i) ? 0 : Math.sqrt(weight) * scales[i];
        }
        arrow.factor(damping, held);
        Arrays.fill(trial, 0);
        arrow.solve(trial);
        for (int i = 0; i < x.length; i++) {
            trial[i] = bounds[i].clamp(Double.isFinite(trial[i]) ? x[i] + trial[i] : x[i]) + 0.0;
        }
        return arrow.gain();
    }

    /**
     * Goes on where values can no longer tell points apart, for as long as the steps shrink. That doubles the digits
     * of the point.
     */
    public void finish(double[] x, int budget) {
        if (!start(x)) {
            return;
        }
        double[] before = x.clone();
        double least = value;
        double hoped = plan(x, 1e-24);
        while (evaluations < budget && hoped > 0) {
            double next = evaluate(trial, true);
            if (!(next <= least * (1 + 1e-11))) {
                return;
            }
            System.arraycopy(x, 0, before, 0, x.length);
            accept(x, next);
            double last = hoped;
            hoped = plan(x, 1e-24);
            if (!(hoped < last)) {
                System.arraycopy(before, 0, x, 0, x.length);
                return;
            }
        }
    }

    /**
     * The diagonal of the inverse of J'J at a point, where J holds the residuals' derivatives. It is NaN for a variable
     * that the residuals do not determine, which shows in that its entry depends on a faint damping.
     */
    public double[] variances(double[] point) {
        double[] variances = new double[point.length];
        double[] fainter = new double[point.length];
        Arrays.fill(variances, Double.NaN);
        if (study(point)) {
            invert(FAINT, variances);
            invert(FAINTER, fainter);
        }
        for (int i = 0; i < point.length; i++) {
            variances[i] = fainter[i] < 1.5 * variances[i] && squares[i] > 0 ? fainter[i] : Double.NaN;
        }
        return variances;
    }

    /** The length of the residuals' derivative in each variable at a point; NaN if they have no value there. */
    public double[] sensitivities(double[] point) {
        double[] lengths = new double[point.length];
        boolean defined = study(point);
        for (int i = 0; i < point.length; i++) {
            lengths[i] = defined ? scales[i] : Double.NaN;
        }
        return lengths;
    }

    /** Evaluates a point as it stands. */
    private boolean study(double[] point) {
        projects = false;
        boolean defined = start(point.clone());
        projects = true;
        return defined;
    }

    private void invert(double weight, double[] diagonal) {
        for (int i = 0; i < damping.length; i++) {
            damping[i] = squares[i] > 0 ? weight * scales[i] : 1;
        }
        arrow.factor(damping, new BitSet());
        arrow.invert(diagonal);
    }
}
