package dev.dovetail.internal.interval;

/**
 * The error function and the gamma function's logarithm on the batch path. The formulas and their errors are those of
 * {@link ErrorFunction} and {@link Gamma}, whose allowance for the exponential and the logarithm {@link ExpLoops}
 * meets.
 */
final class SpecialLoops {
    private final ExpLoops exponentials;
    private final double[] argument = new double[Lanes.WIDTH];
    private final double[] scratch = new double[Lanes.WIDTH];
    private final double[] series = new double[Lanes.WIDTH];
    private final double[] other = new double[Lanes.WIDTH];
    private final double[] atLo = new double[Lanes.WIDTH];
    private final int[] far = new int[Lanes.WIDTH];

    SpecialLoops(ExpLoops exponentials) {
        this.exponentials = exponentials;
    }

    /** Covers every lane. */
    void erf(Lanes a, boolean complement, Lanes r, int n) {
        erf(complement ? a.hi : a.lo, complement, -1, r.lo, n);
        erf(complement ? a.lo : a.hi, complement, 1, r.hi, n);
    }

    private void erf(double[] x, boolean complement, double side, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            argument[i] = Math.min(Math.abs(x[i]), ErrorFunction.LIMIT);
        }
        Loops.times(argument, argument, scratch, n);
        Loops.polynomial(scratch, ErrorFunction.SERIES, series, n);
        Loops.negate(scratch, scratch, n);
        exponentials.exp(scratch, 0, r, n);
        fractions(n);
        for (int i = 0; i < n; i++) {
            r[i] = ErrorFunction.assemble(x[i], r[i], series[i], complement, side);
        }
    }

    /** Puts the continued fraction in place of the series, in the lanes that are beyond the series' reach. */
    private void fractions(int n) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            far[count] = i;
            scratch[count] = argument[i];
            count += argument[i] > ErrorFunction.SWITCH ? 1 : 0;
        }
        System.arraycopy(scratch, 0, other, 0, count);
        for (int k = ErrorFunction.DEPTH; k > 0; k--) {
            level(scratch, 0.5 * k, other, count);
        }
        for (int i = 0; i < count; i++) {
            series[far[i]] = other[i];
        }
    }

    private static void level(double[] a, double numerator, double[] t, int n) {
        for (int i = 0; i < n; i++) {
            t[i] = a[i] + numerator / t[i];
        }
    }

    /** Covers the lanes from {@link Rounding#TINY} to {@link Gamma#LARGEST_SHIFTED}. */
    void lgamma(Lanes a, Lanes r, int n) {
        lgamma(a.lo, atLo, r.hi, n);
        lgamma(a.hi, r.lo, series, n);
        Loops.max(r.hi, series, r.hi, n);
        for (int i = 0; i < n; i++) {
            r.lo[i] = Gamma.least(a.lo[i], a.hi[i], atLo[i], r.lo[i]);
        }
    }

    private void lgamma(double[] x, double[] lower, double[] upper, int n) {
        System.arraycopy(x, 0, scratch, 0, n);
        for (int k = 1; k < Gamma.SHIFT; k++) {
            timesShifted(x, k, scratch, n);
        }
        exponentials.ln(scratch, 0, other, n);
        for (int i = 0; i < n; i++) {
            argument[i] = x[i] + Gamma.SHIFT;
        }
        for (int i = 0; i < n; i++) {
            scratch[i] = 1 / (argument[i] * argument[i]);
        }
        Loops.polynomial(scratch, Gamma.STIRLING, series, n);
        exponentials.ln(argument, 0, scratch, n);
        stirling(argument, scratch, series, other, -1, lower, n);
        stirling(argument, scratch, series, other, 1, upper, n);
    }

    private static void timesShifted(double[] x, double shift, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] *= x[i] + shift;
        }
    }

    private static void stirling(
            double[] z, double[] lnZ, double[] sum, double[] lnProduct, double side, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = Gamma.assemble(z[i], lnZ[i], sum[i], lnProduct[i], side);
        }
    }
}
