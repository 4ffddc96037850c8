package dev.dovetail.internal.grid;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.parallel.Workers;
import dev.dovetail.internal.rules.Subject;
import dev.dovetail.internal.structure.Opening;
import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.structure.Tree;
import dev.dovetail.internal.upper.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts a tree with joints of two variables, by a few {@link Relief}s. Each has its values closest where the last
 * found the slack lowest, and the last closes in on the best point that is known by then.
 */
public final class Surveyor {
    /** The cells of each variable in each pass, by the most variables of a subfunction that holds it. */
    private static final int[][] CELLS = {{}, {96, 128, 224}, {96, 128, 224}, {32, 56, 40}};

    private static final int PASSES = 3;

    /** About how many values closing in adds. */
    private static final int CLOSING = 32;

    private final Opening opening;
    private final Tables tables;
    private final Workers workers;
    private final int[] sizes;

    /** For each variable: the slack along it in the last pass, and at a seam what the ring's other end adds. */
    private final Curve[] slacks;

    private final @Nullable Curve[] costs;
    private Relief relief;
    private int pass;

    public Surveyor(Opening opening, List<Subject> subjects, Workers workers) {
        this.opening = opening;
        this.workers = workers;
        List<Subfunction> parts = opening.tree().subfunctions();
        tables = new Tables(
                parts, subjects.stream().map(subject -> subject.kernel).toList(), workers);
        sizes = new int[opening.origins().length];
        slacks = new Curve[sizes.length];
        costs = new Curve[sizes.length];
        for (int s = 0; s < parts.size(); s++) {
            int[] at = parts.get(s).variables();
            for (int j = 0; j < at.length; j++) {
                Bounds range = subjects.get(s).bounds[j];
                slacks[at[j]] = Curve.zero(new double[] {range.outerLo, range.outerHi});
                sizes[at[j]] = Math.max(sizes[at[j]], at.length);
            }
        }
        for (int seam : opening.seams()) {
            sizes[seam] = Math.max(sizes[seam], sizes[seam + 1]);
            sizes[seam + 1] = sizes[seam];
        }
        relief = start(new double[0]);
    }

    /** About what it holds. */
    public static long bytes(Tree tree) {
        long bytes = 0;
        for (Subfunction part : tree.subfunctions()) {
            int values = CELLS[part.variables().length][PASSES - 1] + CLOSING;
            bytes += 2L * Double.BYTES * (long) Math.pow(values, part.joints()[0].length);
        }
        return bytes;
    }

    /** Closes in on a point, unless that is empty. */
    private Relief start(double[] point) {
        double[][] values = new double[sizes.length][];
        double[] @Nullable [] added = new double[sizes.length][];
        workers.forEach(sizes.length, v -> {
            values[v] = Axis.by(slacks[v], CELLS[sizes[v]][pass]);
            values[v] = point.length > 0 ? Axis.closeIn(values[v], point[v], slacks[v]) : values[v];
            Curve cost = costs[v];
            costs[v] = cost == null ? null : cost.on(values[v]);
            added[v] = cost == null ? null : costs[v].values();
        });
        return new Relief(opening.tree(), tables, values, added, workers);
    }

    /**
     * Does some of the work, and says whether there is more. After a stop it is of no use.
     *
     * @param polisher is offered a point, and returns the best that is known
     */
    public boolean step(UnaryOperator<double[]> polisher) {
        relief.step();
        if (!relief.isDone()) {
            return true;
        }
        double[] best = polisher.apply(relief.point());
        Arrays.setAll(slacks, relief::along);
        for (int seam : opening.seams()) {
            balance(seam);
        }
        if (++pass < PASSES) {
            relief = start(pass == PASSES - 1 ? best : new double[0]);
        }
        return pass < PASSES;
    }

    /** Moves half the difference of their slacks from one end of a ring to the other, so that both want the same. */
    private void balance(int seam) {
        Curve shift = slacks[seam].halfwayTo(slacks[seam + 1]);
        Curve before = costs[seam];
        Curve cost = before == null ? shift : shift.plus(1, before);
        costs[seam] = cost;
        costs[seam + 1] = Curve.zero(cost.points()).plus(-1, cost);
        slacks[seam] = slacks[seam].plus(1, shift);
        slacks[seam].normalize();
        slacks[seam + 1] = slacks[seam];
    }

    /** Once it is done: the last pass. */
    public Relief relief() {
        return relief;
    }

    /** Once it is done: what the first end of a ring is to add, and the second to take away. */
    public Curve cost(int seam) {
        return Objects.requireNonNull(costs[seam]);
    }

    /** Once it is done: the slack along a variable. */
    public Curve slack(int position) {
        return slacks[position];
    }
}
