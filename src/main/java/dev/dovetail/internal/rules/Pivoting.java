package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Regularity;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.lp.LinearProgram;
import dev.dovetail.internal.lp.Polytope;
import dev.dovetail.internal.tape.Program;
import java.util.Arrays;

/**
 * Chooses sums of a subfunction's functions in which its private variables cancel, on one box. It works in plain
 * doubles, with each side scaled to 1, and bears on no bound.
 */
final class Pivoting {
    /** The share of a common variable's side within which the linear program holds it. */
    private static final double HELD = 0.01;

    /**
     * An equation ties a variable to the common ones unless it moves it by more than this many times the widest of
     * them.
     */
    private static final double TIED = 3;

    /** The sums: row 0 has the subfunction, and there is one more for each constraint that may be violated. */
    int rows;

    double[][] multiples = new double[0][];

    /** What the subfunction changes by across the private variables that have been cancelled. */
    double cancelled;

    /**
     * The largest share of a constraint's range that its linear part misses, and the coordinate that does most of that.
     */
    double doubt;

    int blame;

    private final LinearProgram linear = new LinearProgram();
    private double[][] rises = new double[0][];
    private double[] looseness = new double[0];
    private int[] functions = new int[0];
    private boolean[] used = new boolean[0];
    private double[] duals = new double[0];

    /** For a box that is regular and bounded. */
    void choose(Batch batch, int lane, Linearization forms) {
        Program program = batch.constraints().program;
        makeRoom(program);
        doubt = 0;
        blame = 0;
        cancelled = 0;
        boolean hasChoice = false;
        loadOwn(batch, lane, forms);
        for (int f = 1; f < program.functions; f++) {
            if (!Sliding.isSlack(program, f, forms.overBox[f], lane)) {
                boolean readsPrivate = load(batch, lane, forms, f);
                hasChoice |= readsPrivate && !program.isEquation[f];
            }
        }
        boolean priced = hasChoice && looseness[0] < INF && price(batch, lane, forms);
        int pivots = 0;
        while (pivots < program.variables && pivot(batch, priced || !(looseness[0] < INF))) {
            pivots++;
        }
    }

    private void makeRoom(Program program) {
        if (functions.length < program.functions || rises[0].length < program.variables) {
            int most = Math.max(functions.length, program.functions);
            rises = new double[most][Math.max(program.variables, rises.length == 0 ? 0 : rises[0].length)];
            multiples = new double[most][most];
            looseness = new double[most];
            functions = new int[most];
            used = new boolean[most];
            duals = new double[most];
        }
    }

    /** Only a subfunction that has private variables needs a row, and only one that has a plane gets it. */
    private void loadOwn(Batch batch, int lane, Linearization forms) {
        boolean hasPlane = batch.variables() > batch.subject.commons
                && batch.constraints().program.functions > 1
                && forms.relax(batch, lane);
        for (int j = 0; j < batch.variables(); j++) {
            rises[0][j] = hasPlane ? forms.ownSlopes[j] * (batch.box[j].hi[lane] - batch.box[j].lo[lane]) : 0;
        }
        Arrays.fill(multiples[0], 0);
        multiples[0][0] = 1;
        looseness[0] = hasPlane ? 0 : INF;
        used[0] = true;
        rows = 1;
    }

    /** Adds a constraint's row, and says whether it varies with a private variable. */
    private boolean load(Batch batch, int lane, Linearization forms, int f) {
        Program program = batch.constraints().program;
        double[] row = rises[rows];
        Arrays.fill(row, 0);
        Arrays.fill(multiples[rows], 0);
        multiples[rows][f] = 1;
        double loose = 0;
        double extent = 0;
        double rounded = 0;
        double worst = 0;
        int culprit = 0;
        boolean readsPrivate = false;
        for (int k = program.start[f]; k < program.start[f + 1]; k++) {
            int j = program.along[k];
            Lanes slope = forms.overBox[program.derivative(k)];
            double side = batch.box[j].hi[lane] - batch.box[j].lo[lane];
            if (side > 0) {
                double middle = 0.5 * slope.lo[lane] + 0.5 * slope.hi[lane];
                double cost = 0.25 * (slope.hi[lane] - slope.lo[lane]) * side;
                double step = program.isInteger[j] ? Math.abs(middle) : 0;
                row[j] = middle * side;
                loose += cost;
                rounded += step;
                extent += Math.abs(row[j]);
                readsPrivate |= j >= batch.subject.commons;
                // Among integers that count alike, the one that moves the constraint furthest.
                double score = cost + Math.sqrt(step * Math.abs(row[j]));
                if (!(score <= worst) && Smear.isWide(batch.box[j].lo[lane], batch.box[j].hi[lane])) {
                    worst = score;
                    culprit = j;
                }
            }
        }
        double share = loose < INF ? (loose + rounded) / (loose + extent) : 1;
        if (worst != 0 && share > doubt) {
            doubt = share;
            blame = culprit;
        }
        functions[rows] = f;
        used[rows] = !program.isEquation[f];
        looseness[rows] = loose;
        rows += loose < INF ? 1 : 0;
        return readsPrivate;
    }

    /**
     * Takes the subfunction's multipliers from the linear program at the common variables' centre, if that has a point.
     */
    private boolean price(Batch batch, int lane, Linearization forms) {
        Program program = batch.constraints().program;
        Polytope polytope = linear.polytope;
        polytope.reset(program.variables);
        for (int j = 0; j < program.variables; j++) {
            polytope.hi[j] = j < batch.subject.commons ? HELD : 0.5;
            polytope.lo[j] = -polytope.hi[j];
        }
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < program.variables; j++) {
                if (rises[i][j] != 0) {
                    polytope.plus(rises[i][j], 0, j);
                }
            }
            int f = functions[i];
            polytope.within(
                    program.lower[f] - forms.atCentre[f].lo[lane], program.upper[f] - forms.atCentre[f].lo[lane], f);
        }
        linear.start(0);
        linear.minimize();
        if (!linear.hasVertex()) {
            return false;
        }
        Arrays.fill(duals, 0);
        linear.addMultipliers(duals, false);
        for (int i = 1; i < rows; i++) {
            int f = functions[i];
            multiples[0][f] = Double.isFinite(duals[f]) && (program.isEquation[f] || duals[f] < 0) ? 0 - duals[f] : 0;
            for (int j = batch.subject.commons; j < program.variables; j++) {
                cancelled += Math.abs(multiples[0][f] * rises[i][j]);
            }
        }
        return true;
    }

    /**
     * One step of Gauss-Jordan elimination, by the equation that best determines a private variable. False if none
     * does.
     */
    private boolean pivot(Batch batch, boolean sparesSubfunction) {
        int n = batch.variables();
        int row = -1;
        int column = -1;
        double best = 0;
        for (int i = 1; i < rows; i++) {
            double extent = 0;
            for (int j = 0; j < n && !used[i]; j++) {
                extent += Math.abs(rises[i][j]);
            }
            for (int j = batch.subject.commons; j < n && !used[i]; j++) {
                double rise = Math.abs(rises[i][j]);
                if (rise > looseness[i] && rise > Math.max(best, 1e-9) * extent) {
                    best = rise / extent;
                    row = i;
                    column = j;
                }
            }
        }
        if (row < 0) {
            return false;
        }
        used[row] = true;
        cancelled += sparesSubfunction ? 0 : Math.abs(rises[0][column]);
        for (int i = sparesSubfunction ? 1 : 0; i < rows; i++) {
            double factor = -rises[i][column] / rises[row][column];
            if (i != row && factor != 0 && Double.isFinite(factor)) {
                Vectors.add(factor, rises[row], rises[i], n);
                Vectors.add(factor, multiples[row], multiples[i], batch.constraints().program.functions);
                looseness[i] += Math.abs(factor) * looseness[row];
                rises[i][column] = 0;
            }
        }
        return true;
    }

    /**
     * The coordinate to cut in place of one that an equation ties to common variables: the widest of those, or itself.
     *
     * <p>Cutting a private variable puts a wall across the cells. The planes that follow it are wrong to first order
     * beside a common variable that is pinned, so a smooth box leaves it to contraction. Not so in a step of a long
     * sum, whose cells may stay wide while its price is right. At a kink, all sides cost alike.
     */
    static int insteadOf(int coordinate, Batch batch, int lane, Linearization forms) {
        Program program = batch.constraints().program;
        for (int f = 1; f < program.functions && coordinate >= batch.subject.commons; f++) {
            double own = INF;
            double most = 0;
            int widest = coordinate;
            for (int k = program.start[f]; k < program.start[f + 1] && program.isEquation[f]; k++) {
                int j = program.along[k];
                Lanes slope = forms.overBox[program.derivative(k)];
                double rise = Enclosure.magnitude(slope.lo[lane], slope.hi[lane])
                        * (batch.box[j].hi[lane] - batch.box[j].lo[lane]);
                own = j == coordinate ? rise : own;
                if (j < batch.subject.commons && rise > most) {
                    most = rise;
                    widest = j;
                }
            }
            if (own < (batch.regularity[lane] != Regularity.SMOOTH ? 1 : program.isStep[f] ? 0 : TIED) * most) {
                return widest;
            }
        }
        return coordinate;
    }
}
