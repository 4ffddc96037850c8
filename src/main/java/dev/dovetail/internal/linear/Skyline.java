package dev.dovetail.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * A sparse symmetric matrix, and its Cholesky factor. Its rows are put in reverse breadth-first order, and each is kept
 * from its first entry to the diagonal, so that a chain or a star costs time linear in its size.
 */
public final class Skyline {
    /** The multiplications in one factorization, roughly. */
    public final long cost;

    private final int n;

    /** Each row's place in the order. */
    private final int[] place;

    /** By place: the first column that is kept, and where column 0 would be stored. */
    private final int[] first;

    private final int[] offset;
    private final double[] entries;
    private final double[] factor;
    private final double[] ordered;

    /** Only rows that are together in some clique may have an entry between them. */
    public Skyline(int n, List<int[]> cliques) {
        this.n = n;
        place = order(n, cliques);
        first = IntStream.range(0, n).toArray();
        for (int[] clique : cliques) {
            int least = Arrays.stream(clique).map(row -> place[row]).min().orElse(0);
            for (int row : clique) {
                first[place[row]] = Math.min(first[place[row]], least);
            }
        }
        offset = new int[n];
        int size = 0;
        long products = 0;
        for (int i = 0; i < n; i++) {
            offset[i] = size - first[i];
            size = Math.addExact(size, i - first[i] + 1);
            products += (long) (i - first[i] + 4) * (i - first[i] + 4) / 2;
        }
        cost = products;
        entries = new double[size];
        factor = new double[size];
        ordered = new double[n];
    }

    private static int[] order(int n, List<int[]> cliques) {
        IntArrayList[] holders = new IntArrayList[n];
        Arrays.setAll(holders, row -> new IntArrayList());
        for (int c = 0; c < cliques.size(); c++) {
            for (int row : cliques.get(c)) {
                holders[row].addInt(c);
            }
        }
        int[] place = new int[n];
        Arrays.fill(place, -1);
        boolean[] seen = new boolean[cliques.size()];
        int[] queue = new int[n];
        for (int root = 0, head = 0, tail = 0; root < n; root++) {
            if (place[root] < 0) {
                queue[tail] = root;
                place[root] = n - ++tail;
            }
            for (; head < tail; head++) {
                for (int c : holders[queue[head]]) {
                    for (int k = 0; !seen[c] && k < cliques.get(c).length; k++) {
                        int row = cliques.get(c)[k];
                        if (place[row] < 0) {
                            queue[tail] = row;
                            place[row] = n - ++tail;
                        }
                    }
                    seen[c] = true;
                }
            }
        }
        return place;
    }

    public void clear() {
        Arrays.fill(entries, 0);
    }

    /** Adds to an entry and its mirror image. */
    public void add(int row, int column, double value) {
        int i = place[row];
        int j = place[column];
        entries[offset[Math.max(i, j)] + Math.min(i, j)] += value;
    }

    /** Factors the matrix with a shift added to its diagonal. False if that is not positive definite. */
    public boolean decompose(double shift) {
        for (int i = 0; i < n; i++) {
            for (int j = first[i]; j <= i; j++) {
                double rest = entries[offset[i] + j];
                for (int k = Math.max(first[i], first[j]); k < j; k++) {
                    rest -= factor[offset[i] + k] * factor[offset[j] + k];
                }
                // The diagonal is kept as its reciprocal, and grows by enough to outweigh rounding.
                rest = j < i
                        ? rest * factor[offset[j] + j]
                        : 1 / Math.sqrt(rest + shift + 1e-14 * entries[offset[i] + j]);
                factor[offset[i] + j] = rest;
            }
            if (!(factor[offset[i] + i] < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return true;
    }

    /** Solves in place, by the last factor. */
    public void solve(double[] b) {
        for (int row = 0; row < n; row++) {
            ordered[place[row]] = b[row];
        }
        for (int i = 0; i < n; i++) {
            double rest = ordered[i];
            for (int k = first[i]; k < i; k++) {
                rest -= factor[offset[i] + k] * ordered[k];
            }
            ordered[i] = rest * factor[offset[i] + i];
        }
        for (int i = n - 1; i >= 0; i--) {
            ordered[i] *= factor[offset[i] + i];
            for (int k = first[i]; k < i; k++) {
                ordered[k] -= factor[offset[i] + k] * ordered[i];
            }
        }
        for (int row = 0; row < n; row++) {
            b[row] = ordered[place[row]];
        }
    }
}
