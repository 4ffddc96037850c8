package dev.dovetail.internal.feasible;

import dev.dovetail.internal.expr.Bounds;
import dev.dovetail.internal.expr.Restrictions;
import dev.dovetail.internal.tape.Program;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** The programs of a tree, with its rows and their derivatives numbered through them all. Immutable. */
public final class Assembly {
    final Bounds[] bounds;
    final List<Program> programs;

    /** For each program, where its coordinates lie among the tree's variables. */
    final List<int[]> positions;

    final int variables;
    final int rows;
    final boolean[] isInteger;
    final boolean[] isEquation;

    /** For each row: an equation holds if its body is within this. It is 0 for an inequality. */
    final double[] tolerance;

    /** Whether a small box may stand in for a point. */
    final boolean isRigorous;

    /** Row i has the derivatives from {@code start[i]} up to {@code start[i + 1]}, each in one variable. */
    final int[] start;

    final int[] along;

    /** The operations in one evaluation with derivatives. */
    final long length;

    public Assembly(Bounds[] bounds, List<Program> programs, List<int[]> positions, Restrictions restrictions) {
        this.bounds = bounds;
        this.programs = programs;
        this.positions = positions;
        variables = bounds.length;

        isRigorous = restrictions.isRigorous();
        rows = programs.stream().mapToInt(program -> program.functions - 1).sum();
        length = programs.stream()
                .mapToLong(program -> program.jacobian.length() + 10)
                .sum();
        isInteger = new boolean[variables];
        isEquation = new boolean[rows];
        tolerance = new double[rows];
        start = new int[rows + 1];
        IntArrayList found = new IntArrayList();
        for (int s = 0, row = 0; s < programs.size(); s++) {
            Program program = programs.get(s);
            for (int j = 0; j < program.variables; j++) {
                isInteger[positions.get(s)[j]] |= program.isInteger[j];
            }
            for (int f = 1; f < program.functions; f++) {
                for (int k = program.start[f]; k < program.start[f + 1]; k++) {
                    found.addInt(positions.get(s)[program.along[k]]);
                }
                isEquation[row] = program.isEquation[f];
                tolerance[row] = program.tolerance[f];
                start[++row] = found.size();
            }
        }
        along = found.toIntArray();
    }

    /** Moves a point into the domain, and its integers to the nearest ones. */
    public void round(double[] x) {
        for (int j = 0; j < variables; j++) {
            double value = Double.isNaN(x[j]) ? 0 : x[j];
            x[j] = bounds[j].clamp(isInteger[j] ? Math.rint(value) : value) + 0.0;
        }
    }
}
