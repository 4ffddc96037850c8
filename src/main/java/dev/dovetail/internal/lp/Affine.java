package dev.dovetail.internal.lp;

/**
 * A constant plus a weighted sum of columns. The true weights are real numbers, each within its radius of the one
 * here, and the true constant lies in [lo, hi].
 */
public record Affine(int[] columns, double[] weights, double[] radii, double lo, double hi) {
    /** One column as it stands. */
    public static Affine of(int column) {
        return new Affine(new int[] {column}, new double[] {1}, new double[] {0}, 0, 0);
    }

    /** Its value in plain doubles. */
    public double at(double[] x) {
        double sum = 0.5 * lo + 0.5 * hi;
        for (int k = 0; k < columns.length; k++) {
            sum += weights[k] * x[columns[k]];
        }
        return sum;
    }
}
