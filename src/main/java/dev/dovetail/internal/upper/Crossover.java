package dev.dovetail.internal.upper;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.structure.Subfunction;
import dev.dovetail.internal.tape.Estimator;
import dev.dovetail.internal.tape.Tape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The best mixture of two points: each common variable, and each subfunction's private part, comes from one or the
 * other. Dynamic programming along the tree finds it in linear time. In a long chain a new point is better here and
 * worse there, and this keeps the better stretches, where local search could not.
 *
 * <p>A <em>source</em> has a bit for each of some variables, which is set if that comes from the second point.
 */
final class Crossover {
    /** A subfunction with more common variables than this takes all that are not toward the root from one point. */
    private static final int MOST_MIXED = 4;

    private final Objective objective;
    private final List<Subfunction> parts;

    /** For each subfunction's joints, and each source of their variables, the least value of everything behind. */
    private final double[][][] behind;

    /** For each subfunction and each source of its joint toward the root, the best source of all its variables. */
    private final int[][] choices;

    /** Each subfunction's value for each source of all its variables, and where its own start. */
    private final double[] values;

    private final int[] starts;

    private final boolean[] fromSecond;
    private final double[] mixed;

    Crossover(Objective objective) {
        this.objective = objective;
        parts = objective.subfunctions;
        behind = new double[parts.size()][][];
        choices = new int[parts.size()][];
        starts = new int[parts.size() + 1];
        double[][] ofNarrow = new double[objective.bounds.length][2];
        Map<List<Integer>, double[]> ofWide = new HashMap<>();
        for (int s = 0; s < behind.length; s++) {
            Subfunction part = parts.get(s);
            behind[s] = new double[part.joints().length][];
            for (int j = 0; j < behind[s].length; j++) {
                int[] joint = part.joints()[j];
                behind[s][j] = joint.length == 1
                        ? ofNarrow[part.variables()[joint[0]]]
                        : ofWide.computeIfAbsent(part.joint(j), positions -> new double[1 << positions.size()]);
            }
            choices[s] = new int[behind[s][0].length];
            starts[s + 1] = starts[s] + (2 << lastBit(part));
        }
        values = new double[starts[parts.size()]];
        fromSecond = new boolean[objective.bounds.length];
        mixed = new double[fromSecond.length];
    }

    /** The result is overwritten by the next call. */
    double[] mix(double[] first, double[] second) {
        objective.forStretches((from, to, estimator) -> {
            for (int s = from; s < to; s++) {
                tabulate(s, first, second, estimator);
            }
        });
        objective.countValues(values.length);
        for (double[][] joints : behind) {
            Arrays.fill(joints[0], 0);
        }
        for (int s = parts.size() - 1; s >= 0; s--) {
            for (int entry = 0; entry < choices[s].length; entry++) {
                choose(s, entry);
            }
        }
        int best = 0;
        for (int entry = 1; entry < choices[0].length; entry++) {
            best = behind[0][0][entry] < behind[0][0][best] ? entry : best;
        }
        for (int s = 0; s < parts.size(); s++) {
            assign(parts.get(s), choices[s][s == 0 ? best : entry(parts.get(s))], first, second);
        }
        return mixed;
    }

    /** The source of its joint toward the root, as that has been assigned. */
    private int entry(Subfunction part) {
        int source = 0;
        for (int d = 0; d < part.joints()[0].length; d++) {
            source |= fromSecond[part.variables()[part.joints()[0][d]]] ? 1 << d : 0;
        }
        return source;
    }

    /** The source of a joint, given that of all the subfunction's variables. */
    private static int source(Subfunction part, int joint, int choice) {
        int source = 0;
        for (int d = 0; d < part.joints()[joint].length; d++) {
            source |= bit(part, choice, part.joints()[joint][d]) << d;
        }
        return source;
    }

    /** The coordinates from this one on all come from the same point. */
    private static int lastBit(Subfunction part) {
        return part.commons() > MOST_MIXED
                ? part.joints()[0].length
                : Math.min(part.commons(), part.variables().length - 1);
    }

    private static int bit(Subfunction part, int source, int coordinate) {
        return source >> Math.min(coordinate, lastBit(part)) & 1;
    }

    private void tabulate(int s, double[] first, double[] second, Estimator estimator) {
        Subfunction part = parts.get(s);
        Tape tape = objective.kernels.get(s).value;
        double[] own = new double[part.variables().length];
        for (int choice = 0; choice < 2 << lastBit(part); choice++) {
            for (int j = 0; j < own.length; j++) {
                own[j] = (bit(part, choice, j) == 1 ? second : first)[part.variables()[j]];
            }
            estimator.run(tape, own);
            values[starts[s] + choice] = estimator.output(tape, 0);
        }
    }

    private void choose(int s, int entry) {
        Subfunction part = parts.get(s);
        double least = INF;
        choices[s][entry] = entry;
        for (int choice = entry; choice < 2 << lastBit(part); choice += choices[s].length) {
            double value = values[starts[s] + choice];
            for (int j = 1; j < behind[s].length; j++) {
                value += behind[s][j][source(part, j, choice)];
            }
            if (value < least) {
                least = value;
                choices[s][entry] = choice;
            }
        }
        behind[s][0][entry] += least;
    }

    private void assign(Subfunction part, int choice, double[] first, double[] second) {
        int[] at = part.variables();
        for (int j = 0; j < at.length; j++) {
            fromSecond[at[j]] = bit(part, choice, j) == 1;
            mixed[at[j]] = fromSecond[at[j]] ? second[at[j]] : first[at[j]];
        }
    }
}
