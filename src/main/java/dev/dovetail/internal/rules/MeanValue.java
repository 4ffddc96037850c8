package dev.dovetail.internal.rules;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.boxes.Layout;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Count;

/**
 * The mean-value form, which gives each box its plane.
 *
 * <p>For a point c of the box, {@code f(x) - f(c)} lies in the sum of {@code G_j * (x_j - c_j)}, where G encloses the
 * gradient. That holds across kinks too (Lebourg), and an end of G is infinite where it might not hold. The least value
 * of each term, less the plane's {@code slope * (x_j - lo_j)}, is concave in x_j, so it is taken at an end of the
 * interval.
 */
final class MeanValue implements Rule {
    private final Centres centres;
    private final boolean bounds;
    private final double[] sum = new double[Lanes.WIDTH];
    private final double[] size = new double[Lanes.WIDTH];

    /** @param bounds whether to derive bounds, or only to evaluate the centres */
    MeanValue(Centres centres, boolean bounds) {
        this.centres = centres;
        this.bounds = bounds;
    }

    @Override
    public void apply(Batch batch) {
        batch.compact();
        int count = batch.size;
        int commons = batch.subject.commons;
        Lanes[] centre = centres.midpoints(batch);
        for (int j = commons; j < batch.variables(); j++) {
            lean(batch.box[j], batch.first[j + 1], centre[j], count);
        }
        Lanes value = centres.evaluate(batch);
        for (int lane = 0; lane < count; lane++) {
            sum[lane] = value.lo[lane];
            size[lane] = Math.abs(value.lo[lane]);
        }
        for (int e = 0; e < commons; e++) {
            addCommon(batch, e, centre[e].lo);
        }
        for (int j = commons; j < batch.variables(); j++) {
            addPrivate(batch.box[j], batch.first[j + 1], centre[j].lo, count);
        }
        for (int lane = 0; bounds && lane < count; lane++) {
            batch.raise(lane, Rounding.safelyBelow(sum[lane], size[lane], batch.variables() + 3), Count.MEAN_VALUE);
        }
    }

    /** Moves the centre to where the form loses least (Baumann, 1988), which is toward the downhill side. */
    private static void lean(Lanes x, Lanes slope, Lanes centre, int count) {
        for (int lane = 0; lane < count; lane++) {
            double down = Math.min(slope.lo[lane], 0);
            double up = Math.max(slope.hi[lane], 0);
            double point = x.lo[lane] + (x.hi[lane] - x.lo[lane]) * (-down / (up - down));
            if (up - down < INF && point >= x.lo[lane] && point <= x.hi[lane] && Math.abs(point) < INF) {
                centre.set(lane, point, point);
            }
        }
    }

    private void addPrivate(Lanes x, Lanes slope, double[] centre, int count) {
        for (int lane = 0; lane < count; lane++) {
            double least = Math.min(
                    product(slope.hi[lane], x.lo[lane] - centre[lane]),
                    product(slope.lo[lane], x.hi[lane] - centre[lane]));
            sum[lane] += least;
            size[lane] += Math.abs(least);
        }
    }

    private void addCommon(Batch batch, int e, double[] centre) {
        Lanes x = batch.box[e];
        Lanes slope = batch.first[e + 1];
        for (int lane = 0; lane < batch.size; lane++) {
            double tilt = Layout.storable(0.5 * (slope.lo[lane] + slope.hi[lane]));
            double atLo = product(slope.hi[lane], x.lo[lane] - centre[lane]);
            double atHi = product(slope.lo[lane], x.hi[lane] - centre[lane]);
            double rise = product(tilt, x.hi[lane] - x.lo[lane]);
            batch.slope[e][lane] = tilt;
            batch.riseToCentre[lane] += product(tilt, centre[lane] - x.lo[lane]);
            sum[lane] += Math.min(atLo, atHi - rise);
            size[lane] += Math.abs(atLo) + Math.abs(atHi) + Math.abs(rise);
        }
    }

    /** Zero times infinity is zero: a step of no length loses nothing, and neither does a flat direction. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
