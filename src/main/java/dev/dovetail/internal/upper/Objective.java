package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.parallel.PerThread;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Estimator;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Residuals;
import dev.dovetail.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree's objective at single points, as the sum of its subfunctions. Each call costs time linear in its size. */
public final class Objective implements Landscape {
    /** So many subfunctions are not worth sharing among workers. */
    private static final int FEW = 128;

    /** The bounds of each of the tree's variables. */
    public final Bounds[] bounds;

    public final List<Subfunction> subfunctions;
    public final List<Kernel> kernels;

    private final Estimator estimator = new Estimator();
    private final PerThread<Evaluator> evaluators = new PerThread<>(Evaluator::new);
    private final Lanes[] point;
    private final Lanes[] outputs;
    private final long gradientEffort;
    private final @Nullable Workers workers;

    /** For each subfunction, where its value and then its gradient lie in {@link #parts}. */
    private final int[] starts;

    private double[] parts = new double[0];
    private long effort;

    /** One that stays on the calling thread. */
    public Objective(Bounds[] bounds, List<Subfunction> subfunctions, List<Kernel> kernels) {
        this(bounds, subfunctions, kernels, null);
    }

    /** One that shares out the subfunctions of a long tree. The results are the same. */
    public Objective(Bounds[] bounds, List<Subfunction> subfunctions, List<Kernel> kernels, @Nullable Workers workers) {
        this.workers = kernels.size() > FEW ? workers : null;
        starts = new int[kernels.size()];
        this.bounds = bounds;
        this.kernels = kernels;
        this.subfunctions = subfunctions;
        int most = 0;
        long sum = 0;
        for (int s = 0; s < starts.length; s++) {
            Kernel kernel = kernels.get(s);
            starts[s] = (int) sum;
            most = Math.max(most, kernel.variables);
            sum += 1 + kernel.variables;
        }
        point = Lanes.atLeast(new Lanes[0], most, 1);
        outputs = Lanes.atLeast(new Lanes[0], most + 1, 1);
        gradientEffort = sum;
    }

    /** A local search that knows the objective for a fit; null if it is none. */
    @Nullable
    Marquardt asFit(Stop stop) {
        List<Residuals> fits = new ArrayList<>();
        List<int[]> positions = new ArrayList<>();
        for (int s = 0; s < kernels.size(); s++) {
            Residuals fit = kernels.get(s).residuals(subfunctions.get(s).commons());
            if (fit == null) {
                return null;
            }
            fits.add(fit);
            positions.add(subfunctions.get(s).variables());
        }
        return Marquardt.of(bounds, fits, positions, stop::isDue);
    }

    /** Counts so many evaluations with a gradient that were made elsewhere. */
    void countGradients(int count) {
        effort += count * gradientEffort;
    }

    /** Counts so many values of single subfunctions that were found elsewhere. */
    void countValues(int count) {
        effort += count;
    }

    /** The effort since the last call, in the paper's units. */
    public long takeEffort() {
        long taken = effort;
        effort = 0;
        return taken;
    }

    /** How far a variable might sensibly move from a value. */
    double scale(int i, double x) {
        return Math.min(bounds[i].outerHi - bounds[i].outerLo, Math.max(1, Math.abs(x)));
    }

    public void clamp(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = bounds[i].clamp(Double.isNaN(x[i]) ? 0 : x[i]) + 0.0;
        }
    }

    @Override
    public double estimate(double[] x, double[] gradient) {
        return estimate(x, gradient, 0);
    }

    /** The same, where a kink that is nearer than {@code snap} counts as hit. */
    double estimate(double[] x, double[] gradient, double snap) {
        if (parts.length == 0) {
            parts = new double[(int) gradientEffort];
        }
        forStretches((from, to, own) -> estimateParts(from, to, x, snap, own));
        Arrays.fill(gradient, 0);
        double value = 0;
        for (int s = 0; s < kernels.size(); s++) {
            int at = starts[s];
            value += parts[at];
            for (int position : subfunctions.get(s).variables()) {
                double slope = parts[++at];
                gradient[position] += Double.isFinite(slope) ? slope : 0;
            }
        }
        effort += gradientEffort;
        return Double.isNaN(value) ? INF : value;
    }

    /** Work on the subfunctions from one number up to another, with an estimator that nothing else is using. */
    interface Stretch {
        void run(int from, int to, Estimator own);
    }

    /** Covers all the subfunctions, in parallel if they are many. */
    void forStretches(Stretch body) {
        if (workers == null) {
            body.run(0, kernels.size(), estimator);
        } else {
            workers.forRanges(kernels.size(), (from, to) -> body.run(from, to, new Estimator()));
        }
    }

    private void estimateParts(int from, int to, double[] x, double snap, Estimator own) {
        for (int s = from; s < to; s++) {
            Tape tape = kernels.get(s).firstOrder;
            own.run(tape, x, subfunctions.get(s).variables(), snap);
            for (int j = 0; j < tape.outputCount(); j++) {
                parts[starts[s] + j] = own.output(tape, j);
            }
        }
    }

    /** One subfunction's value in plain doubles; NaN where it is undefined. */
    public double estimate(int subfunction, double[] x) {
        Tape tape = kernels.get(subfunction).value;
        estimator.run(tape, x, subfunctions.get(subfunction).variables());
        effort++;
        return estimator.output(tape, 0);
    }

    /** Whether intervals prove one subfunction to be defined at a point. */
    boolean isDefined(int subfunction, double[] x, Evaluator evaluator) {
        load(subfunction, x, point);
        evaluator.evaluate(kernels.get(subfunction).value, point, 1, outputs);
        effort++;
        return Regularity.isDefined(evaluator.regularity[0]);
    }

    private void load(int subfunction, double[] x, Lanes[] box) {
        int[] where = subfunctions.get(subfunction).variables();
        for (int j = 0; j < where.length; j++) {
            box[j].set(0, x[where[j]], x[where[j]]);
        }
    }

    /** A proved upper bound on the value at a point; infinite unless the objective is proved to be defined there. */
    public double certify(double[] x, Evaluator evaluator) {
        double[] uppers = new double[kernels.size()];
        effort += uppers.length;
        if (workers == null) {
            boundParts(0, uppers.length, x, evaluator, uppers);
        } else {
            workers.forRanges(uppers.length, (from, to) -> boundParts(from, to, x, evaluators.get(), uppers));
        }
        double sum = 0;
        for (int s = 0; s < uppers.length && sum < INF; s++) {
            sum = uppers[s] < INF ? addUp(sum, uppers[s]) : INF;
        }
        return sum;
    }

    private void boundParts(int from, int to, double[] x, Evaluator evaluator, double[] uppers) {
        Lanes[] box = workers == null ? point : Lanes.atLeast(new Lanes[0], point.length, 1);
        Lanes[] value = workers == null ? outputs : Lanes.atLeast(new Lanes[0], 1, 1);
        for (int s = from; s < to; s++) {
            load(s, x, box);
            evaluator.evaluate(kernels.get(s).value, box, 1, value);
            uppers[s] = Regularity.isDefined(evaluator.regularity[0]) ? value[0].hi[0] : INF;
        }
    }

    /** Encloses the value, and the gradient after it, in lane 0. Empty unless it is proved to be defined. */
    public Lanes[] enclose(double[] x, Evaluator evaluator) {
        Lanes[] sums = Lanes.atLeast(new Lanes[0], x.length + 1, 1);
        effort += gradientEffort;
        for (int s = 0; s < kernels.size(); s++) {
            int[] where = subfunctions.get(s).variables();
            load(s, x, point);
            evaluator.firstOrder(kernels.get(s), point, 1, outputs);
            if (!Regularity.isDefined(evaluator.regularity[0])) {
                return new Lanes[0];
            }
            for (int j = 0; j <= where.length; j++) {
                Lanes sum = sums[j == 0 ? 0 : where[j - 1] + 1];
                sum.set(0, addDown(sum.lo[0], outputs[j].lo[0]), addUp(sum.hi[0], outputs[j].hi[0]));
            }
        }
        return sums;
    }
}
