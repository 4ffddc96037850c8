package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;
import static dev.dovetail.internal.interval.Rounding.addDown;
import static dev.dovetail.internal.interval.Rounding.addUp;
import static dev.dovetail.internal.interval.Rounding.mulUp;
import static dev.dovetail.internal.interval.Rounding.subDown;
import static dev.dovetail.internal.interval.Rounding.subUp;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.interval.Arithmetic;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.tape.Evaluator;
import dev.dovetail.internal.tape.Kernel;
import dev.dovetail.internal.tape.Program;
import dev.dovetail.internal.tape.Relaxation;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;

/**
 * Linear forms of a subfunction and its constraints over one box of a batch, and sums of multiples of those. The
 * subfunction's is the plane that {@link Relaxation} puts under it, and the constraints' are mean-value forms.
 *
 * <p>For the centre c and any x of the box, a function's {@code g(x) - g(c)} lies in the sum of {@code G_j * (x_j -
 * c_j)}, where G encloses its gradient. So the same holds of a sum of multiples of functions, with the same sum of
 * their G. It assumes that the constraints have no worse than kinks on the box.
 */
final class Linearization {
    /**
     * The sum that {@link #combine} has formed: its slopes in the common variables, and the rest of it over the box.
     */
    double[] slopes = new double[0];

    final Enclosure rest = new Enclosure();

    /** What the width of that sum's gradient costs it, for each coordinate. An estimate. */
    double[] costs = new double[0];

    /** The outputs of the program's Jacobian over the boxes, and its functions at their centres. */
    Lanes[] overBox = new Lanes[0];

    Lanes[] atCentre = new Lanes[0];

    /**
     * The plane under the subfunction: its slopes, its value at the box's lower corner, and an estimate of its error.
     */
    double[] ownSlopes = new double[0];

    double ownBase;
    double ownError;

    private final Relaxation planes = new Relaxation(new Evaluator());
    private int relaxedFrom;
    private int relaxedTo;
    private final Centres centres;
    private final boolean[] regular = new boolean[Lanes.WIDTH];
    private final Enclosure term = new Enclosure();
    private Lanes[] centre = new Lanes[0];
    private Lanes gradient = new Lanes(0);

    Linearization(Centres centres) {
        this.centres = centres;
    }

    void evaluate(Batch batch) {
        Program program = batch.constraints().program;
        int n = program.variables;
        if (costs.length < n) {
            costs = new double[n];
            slopes = new double[n];
            ownSlopes = new double[n];
            gradient = new Lanes(n);
        }
        overBox = Lanes.atLeast(overBox, program.jacobian.outputCount(), batch.width);
        atCentre = Lanes.atLeast(atCentre, program.kept.outputCount(), batch.width);
        centre = centres.midpoints(batch);
        relaxedTo = 0;
        batch.evaluator.evaluate(program.kept, centre, batch.size, atCentre);
        batch.evaluator.evaluate(program.jacobian, batch.box, batch.size, overBox);
        for (int lane = 0; lane < batch.size; lane++) {
            regular[lane] = program.hasTameConstraints || batch.evaluator.regularity[lane] <= Regularity.KINK;
        }
        batch.countEffort(program.jacobian.outputCount() + program.functions);
        batch.constraints().charge(batch.size * (8L * program.jacobian.length() + 30L * n * program.functions));
    }

    /**
     * Finds the plane under the subfunction on a bounded box; those before it in the batch must be done with. False if
     * there is none.
     */
    boolean relax(Batch batch, int lane) {
        Tape tape = batch.subject.kernel.extra(Kernel.Extra.KEPT);
        if (tape == null) {
            return false;
        }
        if (lane >= relaxedTo) {
            relaxedFrom = lane;
            relaxedTo = Math.min(lane + planes.aim(tape), batch.size);
            planes.relax(tape, batch.box, lane, relaxedTo - lane);
        }
        ownBase = planes.atCorner(lane - relaxedFrom);
        ownError = LinearRelaxation.TYPICAL * planes.looseness(lane - relaxedFrom);
        for (int j = 0; j < batch.variables(); j++) {
            ownSlopes[j] = planes.slope(j, lane - relaxedFrom);
        }
        return ownBase > -INF && ownError < INF;
    }

    /** Whether the constraints have no worse than kinks on and around a box. */
    boolean isRegular(int lane) {
        return regular[lane];
    }

    /**
     * Forms a sum of multiples of the functions, for a box that is regular and bounded. All over the box, it is the sum
     * of {@code slopes[e] * (x_e - lower end)} and something in {@link #rest}. The subfunction counts once or not at
     * all, and as the plane that {@link #relax} has found. False if anything is infinite.
     */
    boolean combine(Batch batch, int lane, double[] multiples) {
        Program program = batch.constraints().program;
        Arrays.fill(gradient.lo, 0);
        Arrays.fill(gradient.hi, 0);
        rest.set(multiples[0] == 0 ? 0 : ownBase, multiples[0] == 0 ? 0 : ownBase);
        for (int j = 0; j < program.variables && multiples[0] != 0; j++) {
            gradient.set(j, ownSlopes[j], ownSlopes[j]);
            add(
                    ownSlopes[j],
                    ownSlopes[j],
                    subDown(centre[j].lo[lane], batch.box[j].lo[lane]),
                    subUp(centre[j].lo[lane], batch.box[j].lo[lane]));
        }
        for (int f = 1; f < program.functions; f++) {
            double y = multiples[f];
            if (y != 0) {
                add(y, y, atCentre[f].lo[lane], atCentre[f].hi[lane]);
                for (int k = program.start[f]; k < program.start[f + 1]; k++) {
                    Lanes slope = overBox[program.derivative(k)];
                    int j = program.along[k];
                    Arithmetic.mul(y, y, slope.lo[lane], slope.hi[lane], term);
                    gradient.set(j, addDown(gradient.lo[j], term.lo), addUp(gradient.hi[j], term.hi));
                }
            }
        }
        for (int j = 0; j < program.variables; j++) {
            if (!(gradient.hi[j] - gradient.lo[j] < INF)) {
                return false;
            }
            double below = subDown(batch.box[j].lo[lane], centre[j].lo[lane]);
            double above = subUp(batch.box[j].hi[lane], centre[j].lo[lane]);
            double slope = j < batch.subject.commons ? Layout.storable(0.5 * gradient.lo[j] + 0.5 * gradient.hi[j]) : 0;
            add(subDown(gradient.lo[j], slope), subUp(gradient.hi[j], slope), below, above);
            add(slope, slope, below, subUp(batch.box[j].lo[lane], centre[j].lo[lane]));
            slopes[j] = slope;
            costs[j] = 0.25 * (gradient.hi[j] - gradient.lo[j]) * (above - below);
        }
        return rest.hi - rest.lo < INF;
    }

    private void add(double aLo, double aHi, double bLo, double bHi) {
        Arithmetic.mul(aLo, aHi, bLo, bHi, term);
        rest.set(addDown(rest.lo, term.lo), addUp(rest.hi, term.hi));
    }

    /** At a feasible point: the most that a sign times the same sum of the constraints alone can be. */
    static double limit(Program program, double[] multiples, int sign) {
        double sum = 0;
        for (int f = 1; f < program.functions; f++) {
            double y = sign * multiples[f];
            double end = y > 0 ? program.upper[f] : program.lower[f];
            sum = y == 0 ? sum : Math.abs(end) == INF ? INF : addUp(sum, mulUp(y, end));
        }
        return sum;
    }
}
