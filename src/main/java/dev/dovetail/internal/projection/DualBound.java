package dev.dovetail.internal.projection;

import static dev.dovetail.internal.interval.Rounding.TINY;
import static dev.dovetail.internal.interval.Rounding.ULP;

import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.linear.Vectors;
import dev.dovetail.internal.tape.Residuals;
import java.util.Arrays;

/**
 * The bound that some multipliers u prove, from {@code |r|^2 = 2u'r - |u|^2 + t^2} with {@code t = |r - u|}.
 *
 * <p>By the planes, u'r is at least {@code level}, plus {@code tilt * z} for each common variable, less a loss for each
 * coefficient that differs from the surrogate's. That loss is at most a rate times the difference, which is bounded by
 * the coefficient's range, or else by {@code near + far * t}. In the second case the t is paid for by the {@code t^2}:
 * {@code t^2 - 2st >= -s^2}. The multipliers make the rates nearly 0, but for directions that a range rules out.
 *
 * <p>Each sum has one rounding for each of its terms at most. The rows are first added up with the surrogate's
 * coefficients, where most of the cancellation is, so that the long sums are of small terms.
 */
final class DualBound {
    private final Linearization planes;
    private final Surrogate surrogate;
    private final Coefficients coefficients;

    /** For each coordinate, the slope of u'r in its z. */
    double[] tilt = new double[0];

    /** The last bound is on the squares less {@code 2 * scale * tilt * z} for each common variable. */
    double scale;

    /**
     * For each part, u' times its centre; what its size costs; and what its difference costs, in slopes and in
     * rounding.
     */
    private double[] product = new double[0];

    private double[] doubt = new double[0];
    private double[] twist = new double[0];
    private double[] noise = new double[0];

    /** For each link, u' times its slope; 0 if that is counted with the doubt. */
    private double[] coupled = new double[0];

    private double[] sums = new double[0];
    private double[][] scratch = new double[0][];
    private double level;
    private boolean sharpened;

    /** At least {@code |u|^2}. */
    private double square;

    /** The s of the last bound by {@link #confined}. */
    private double slack;

    DualBound(Linearization planes, Surrogate surrogate, Coefficients coefficients) {
        this.planes = planes;
        this.surrogate = surrogate;
        this.coefficients = coefficients;
    }

    /** Takes the surrogate as it stands. The bounds will have a slope in each of the first so many coordinates. */
    void load(int commons) {
        Residuals fit = planes.fit;
        int rows = planes.rows;
        makeRoom(fit);
        double[] u = surrogate.multipliers;
        double[] sizes = scratch[0];
        double[] residuals = scratch[1];
        Vectors.absolute(u, sizes, rows);
        Arrays.fill(residuals, 0, rows, 0);
        Arrays.fill(tilt, 0);
        sharpened = false;
        double rounding = (rows + fit.linked.length + fit.variables + 8) * 2 * ULP;
        double lost = 0;
        for (int part = 0; part <= planes.factors; part++) {
            double coefficient = surrogate.coefficient(part);
            double size = Vectors.dot(sizes, planes.size[part], rows);
            Vectors.add(coefficient, planes.centre[part], residuals, rows);
            product[part] = Vectors.dot(u, planes.centre[part], rows);
            doubt[part] = Vectors.dot(sizes, planes.doubt[part], rows) + TINY;
            noise[part] = rounding * size;
            twist[part] = 0;
            addLinks(part, commons, rounding);
            lost += Math.abs(coefficient) * (doubt[part] + (planes.factors + 3) * 0.5 * ULP * size);
        }
        for (int k = commons; k < fit.variables; k++) {
            lost += Math.abs(tilt[k]);
        }
        square = (Vectors.dot(u, u, rows) + TINY) * (1 + rounding);
        double sum = Vectors.dot(u, residuals, rows);
        Vectors.absolute(residuals, residuals, rows);
        double size = Vectors.dot(sizes, residuals, rows);
        level = sum - lost - rounding * (size + lost) - TINY * (1 + square);
    }

    /**
     * Takes a {@link Cancellation}'s gain. That holds of the surrogate's coefficients only, so from now on a difference
     * from them pays the whole doubt, in either direction.
     */
    void sharpen(double gain) {
        level = Rounding.addDown(level, gain);
        sharpened = true;
    }

    private void makeRoom(Residuals fit) {
        scratch = Vectors.atLeast(scratch, 3, planes.rows);
        if (tilt.length < fit.variables) {
            tilt = new double[fit.variables];
            product = new double[fit.variables + 1];
            doubt = new double[fit.variables + 1];
            twist = new double[fit.variables + 1];
            noise = new double[fit.variables + 1];
            sums = new double[fit.variables];
        }
        coupled = coupled.length < fit.linked.length ? new double[fit.linked.length] : coupled;
    }

    /** A private variable that one part owns can take its worst value for that part, whatever the coefficient is. */
    private void addLinks(int part, int commons, double rounding) {
        Residuals fit = planes.fit;
        for (int link = fit.firstLink[part]; link < fit.firstLink[part + 1]; link++) {
            int k = fit.linked[link];
            double slope = Vectors.dot(surrogate.multipliers, planes.slope[link], planes.rows);
            Vectors.absolute(planes.slope[link], scratch[2], planes.rows);
            doubt[part] += rounding * Vectors.dot(scratch[0], scratch[2], planes.rows);
            coupled[link] = 0;
            if (fit.owners[k] == part && k >= commons) {
                doubt[part] += Math.abs(slope);
            } else {
                coupled[link] = slope;
                tilt[k] += surrogate.coefficient(part) * slope;
                twist[part] += Math.abs(slope);
            }
        }
    }

    /** How fast u'r can fall as a coefficient moves in a direction, which is 1 or -1. It is never negative. */
    private double rate(int j, double direction, boolean twisted) {
        int k = planes.fit.linear[j];
        double end = direction > 0 ? planes.hi[k] : planes.lo[k];
        // The coefficient's size falls all the way only if the range ends at or before 0.
        double growth = direction * end <= 0 && !sharpened ? -1 : 1;
        double cost = noise[j] + (twisted ? twist[j] : 0);
        double rate = growth * doubt[j] + cost - direction * product[j];
        rate += 8 * ULP * (doubt[j] + cost + Math.abs(product[j]));
        return end == surrogate.point[k] || rate <= 0 ? 0 : rate;
    }

    /** The most that a coefficient can cost within its range. */
    private double loss(int j, boolean twisted) {
        int k = planes.fit.linear[j];
        double up = rate(j, 1, twisted);
        double down = rate(j, -1, twisted);
        return Math.max(
                up == 0 ? 0 : up * (planes.hi[k] - surrogate.point[k]),
                down == 0 ? 0 : down * (surrogate.point[k] - planes.lo[k]));
    }

    /** The bound by the ranges alone. It holds for any positive multiple of u too, and takes the best up to 1. */
    double byRanges() {
        double lost = 0;
        for (int j = 0; j < planes.factors; j++) {
            lost += loss(j, true);
        }
        scale = Math.min((level - lost) / square, 1);
        if (!(scale > 1e-9)) {
            scale = 0;
            return 0;
        }
        double cost = scale * scale * square;
        return Rounding.safelyBelow(
                2 * scale * (level - lost) - cost, 2 * scale * (Math.abs(level) + lost) + cost, planes.factors + 8);
    }

    /** The bound that uses what is proved of the coefficients, wherever that looks better than a range. */
    double confined() {
        double lost = 0;
        slack = 0;
        boolean twisted = !coefficients.isRotated;
        for (int j = 0; j < planes.factors; j++) {
            double rate = Math.max(rate(j, 1, twisted), rate(j, -1, twisted));
            double near = rate * coefficients.near[j];
            double far = rate * coefficients.far[j];
            boolean better = near + far * (0.5 * far + slack) < loss(j, twisted);
            lost += better ? near : loss(j, twisted);
            slack += better ? far : 0;
        }
        // The slopes of an ill-conditioned fit's parts cancel as the parts do, which only its own coordinates show.
        for (int m = 0; !twisted && m < planes.factors; m++) {
            double rate = coefficients.along(m, coupled, sums) + TINY;
            lost += rate * coefficients.rotatedNear[m];
            slack += rate * coefficients.rotatedFar[m];
        }
        scale = 1;
        slack = (slack + TINY) * (1 + 1e-12);
        double cost = square + slack * slack;
        return Rounding.safelyBelow(
                2 * (level - lost) - cost, 2 * (Math.abs(level) + lost) + cost, 4 * planes.fit.variables + 8);
    }
    /** * The most that t can be where the squares add up to at most {@code limit}. By the triangle inequality it is at
     * most {@code |r| + |u|}; and the squares are at least {@code least + (t - s)^2}.
     *
     * @param least the bound by {@link #confined}, less the most that the common variables can take off it
     */
    double distance(double limit, double least) {
        double plain = Math.sqrt(Math.max(limit, 0)) + Math.sqrt(square);
        double fine = slack + Math.sqrt(Math.max(Rounding.subUp(limit, least), 0));
        return (fine < plain ? fine : plain) * (1 + 1e-12);
    }
}
