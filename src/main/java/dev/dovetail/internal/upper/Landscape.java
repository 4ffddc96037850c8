package dev.dovetail.internal.upper;

/** What local search descends on. */
interface Landscape {
    /**
     * The value and the gradient in plain doubles. The value is infinite where it is undefined. It may move the point.
     */
    double estimate(double[] x, double[] gradient);
}
