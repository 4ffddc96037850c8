package dev.dovetail.internal.report;

import dev.dovetail.FitResult;
import dev.dovetail.Interval;
import dev.dovetail.Series;
import dev.dovetail.internal.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Draws each group's data with the fitted curve, and beside them the residuals. */
final class FitPictures {
    private static final int MOST_GROUPS = 100;
    private static final int CURVE_POINTS = 720;

    /** Positive inputs are drawn by their logarithms if half of them lie within this share of the axis. */
    private static final double CROWDED = 0.05;

    private FitPictures() {}

    static String of(FitResult fit) {
        List<Series> groups = fit.series();
        String left = fit.fit().formula().split("[=~]", 2)[0].strip();
        StringBuilder html = new StringBuilder();
        for (Series series : groups.subList(0, Math.min(groups.size(), MOST_GROUPS))) {
            html.append(series.label().isEmpty() ? "" : Html.text("h3", series.label()));
            html.append("<div class=charts>").append(pair(series, left)).append("</div>\n");
        }
        if (groups.size() > MOST_GROUPS) {
            html.append(Html.text("p", "These are the first " + MOST_GROUPS + " of " + groups.size() + " groups."));
        }
        return html.toString();
    }

    /** With no input or several there is no curve, so the data are drawn against the fitted values. */
    private static String pair(Series series, String left) {
        Map<String, double[]> inputs = series.inputs();
        double[] observed = series.observed();
        double[] fitted = series.fitted();
        boolean single = inputs.size() == 1;
        String name = single ? inputs.keySet().iterator().next() : "the fitted value";
        double[] given = single ? inputs.values().iterator().next() : fitted;
        boolean logarithmic = single && isCrowded(given);
        double[] xs = logarithmic ? logarithms(given) : given;
        Interval across = Chart.range(Arrays.stream(xs));
        double[] places = new double[CURVE_POINTS + 1];
        double[] curve = new double[places.length];
        double first = logarithmic ? Math.log10(leastPositive(given)) : across.lower();
        for (int i = 0; i < places.length; i++) {
            places[i] = first + (across.upper() - first) * i / CURVE_POINTS;
            curve[i] = single ? series.predict(logarithmic ? Math.pow(10, places[i]) : places[i]) : places[i];
        }
        double[] residuals = new double[observed.length];
        Arrays.setAll(residuals, row -> observed[row] - fitted[row]);
        double most = Arrays.stream(residuals)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Interval up = Chart.range(DoubleStream.concat(Arrays.stream(observed), Arrays.stream(fitted)));
        DoubleFunction<String> label = logarithmic ? power -> Numbers.near(Math.pow(10, power), 2) : Chart::label;
        String axis = " against " + name + (logarithmic ? ", on a logarithmic axis" : "")
                + (first > across.lower() ? " with 0 at its left end" : "");
        return new Chart(across, up, label, Chart::label)
                        .dots(xs, observed)
                        .line("upper", places, curve)
                        .figure(left + axis + ": data (blue) and fit (orange)")
                + new Chart(across, new Interval(-most, most), label, Chart::label)
                        .dots(xs, residuals)
                        .line("upper", new double[] {across.lower(), across.upper()}, new double[2])
                        .figure("Residuals (data less fit) against " + name);
    }

    private static boolean isCrowded(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
        return sorted[0] >= 0 && sorted.length > 4 && sorted[sorted.length / 2] < CROWDED * sorted[sorted.length - 1];
    }

    private static double leastPositive(double[] values) {
        return Arrays.stream(values).filter(value -> value > 0).min().orElse(1);
    }

    /** A zero, such as a control with no dose, goes a decade to the left of the rest. */
    private static double[] logarithms(double[] values) {
        double zero = Math.log10(leastPositive(values)) - 1;
        return Arrays.stream(values)
                .map(value -> value > 0 ? Math.log10(value) : zero)
                .toArray();
    }
}
