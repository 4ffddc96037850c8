package dev.dovetail.internal.feasible;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.tape.Estimator;
import dev.dovetail.internal.tape.Lagrangian;
import dev.dovetail.internal.tape.Program;
import dev.dovetail.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/** An assembly near one point, in plain doubles: its values, and its first and second derivatives. For one thread. */
final class LocalModel {
    final Assembly assembly;
    final double[] gradient;

    /** Each row's value, and its derivatives as the assembly numbers them. */
    final double[] values;

    final double[] slopes;

    /** Entries of the lower triangle of the Lagrangian's Hessian, which add up where they repeat. */
    final int[] first;

    final int[] second;
    final double[] curvatures;

    /** The variables in which some derivative is not finite. It then counts as 0. */
    final boolean[] isSteep;

    /** Nanoseconds spent, as estimated from counts, so that they are the same in every run. */
    long work;

    private final Estimator estimator = new Estimator();
    private final List<int[]> identities = new ArrayList<>();

    LocalModel(Assembly assembly) {
        this.assembly = assembly;
        gradient = new double[assembly.variables];
        isSteep = new boolean[assembly.variables];
        values = new double[assembly.rows];
        slopes = new double[assembly.along.length];
        IntArrayList rows = new IntArrayList();
        IntArrayList columns = new IntArrayList();
        for (int s = 0; s < assembly.programs.size(); s++) {
            Program program = assembly.programs.get(s);
            Lagrangian lagrangian = program.lagrangian();
            for (int k = 0; k < lagrangian.rows.length; k++) {
                rows.addInt(assembly.positions.get(s)[lagrangian.rows[k]]);
                columns.addInt(assembly.positions.get(s)[lagrangian.columns[k]]);
            }
            identities.add(
                    IntStream.range(0, program.variables + program.functions).toArray());
        }
        first = rows.toIntArray();
        second = columns.toIntArray();
        curvatures = new double[first.length];
    }

    /** The sets of variables that a row or a second derivative joins. */
    List<int[]> cliques() {
        List<int[]> cliques = new ArrayList<>();
        for (int i = 0; i < assembly.rows; i++) {
            cliques.add(Arrays.copyOfRange(assembly.along, assembly.start[i], assembly.start[i + 1]));
        }
        for (int k = 0; k < first.length; k++) {
            cliques.add(new int[] {first[k], second[k]});
        }
        return cliques;
    }

    /** Returns the objective, and writes the rows. It is infinite if anything has no finite value. */
    double evaluate(double[] x, double[] rows) {
        double objective = 0;
        double size = 0;
        for (int s = 0, row = 0; s < assembly.programs.size(); s++) {
            Program program = assembly.programs.get(s);
            estimator.run(program.kept, x, assembly.positions.get(s));
            objective += estimator.output(program.kept, 0);
            size += estimator.output(program.kept, program.functions);
            for (int f = 1; f < program.functions; f++) {
                rows[row++] = estimator.output(program.kept, f);
            }
            work += 8L * program.kept.length();
        }
        return Double.isFinite(size) ? objective : INF;
    }

    /** Finds the first derivatives. */
    void differentiate(double[] x) {
        Arrays.fill(gradient, 0);
        Arrays.fill(isSteep, false);
        for (int s = 0, at = 0; s < assembly.programs.size(); s++) {
            Program program = assembly.programs.get(s);
            estimator.run(program.jacobian, x, assembly.positions.get(s));
            for (int k = 0; k < program.along.length; k++) {
                int j = assembly.positions.get(s)[program.along[k]];
                double slope = estimator.output(program.jacobian, program.derivative(k));
                isSteep[j] |= !Double.isFinite(slope);
                slope = Double.isFinite(slope) ? slope : 0;
                if (k < program.start[1]) {
                    gradient[j] += slope;
                } else {
                    slopes[at++] = slope;
                }
            }
        }
        work += 8 * assembly.length;
    }

    /** Finds the second derivatives of the objective plus each row times its multiplier. */
    void bend(double[] x, double[] multipliers) {
        for (int s = 0, row = 0, at = 0; s < assembly.programs.size(); s++) {
            Program program = assembly.programs.get(s);
            double[] inputs = new double[program.variables + program.functions];
            for (int j = 0; j < program.variables; j++) {
                inputs[j] = x[assembly.positions.get(s)[j]];
            }
            inputs[program.variables] = 1;
            System.arraycopy(multipliers, row, inputs, program.variables + 1, program.functions - 1);
            row += program.functions - 1;
            Tape tape = program.lagrangian().hessian;
            if (tape != null) {
                estimator.run(tape, inputs, identities.get(s));
                for (int k = 0; k < tape.outputCount(); k++) {
                    double entry = estimator.output(tape, k);
                    curvatures[at++] = Double.isFinite(entry) ? entry : 0;
                }
                work += 8L * tape.length();
            }
        }
    }

    /** The change in a row along a step, to first order. */
    double rise(int row, double[] step) {
        double sum = 0;
        for (int k = assembly.start[row]; k < assembly.start[row + 1]; k++) {
            sum += slopes[k] * step[assembly.along[k]];
        }
        return sum;
    }
}
