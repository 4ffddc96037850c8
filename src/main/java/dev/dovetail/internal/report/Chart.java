package dev.dovetail.internal.report;

import dev.dovetail.Interval;
import dev.dovetail.internal.text.Numbers;
import java.util.BitSet;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** A line chart in SVG. Values beyond an axis are drawn at its end. */
final class Chart {
    private static final int WIDTH = 460;
    private static final int HEIGHT = 240;
    private static final int LEFT = 76;
    private static final int RIGHT = 24;
    private static final int TOP = 10;
    private static final int BOTTOM = 26;

    private final double xFrom;
    private final double xTo;
    private final double yFrom;
    private final double yTo;
    private final StringBuilder svg = new StringBuilder();

    /** @param yLabel turns a height into its label */
    Chart(Interval x, Interval y, DoubleFunction<String> yLabel) {
        this(x, y, Chart::label, yLabel);
    }

    Chart(Interval x, Interval y, DoubleFunction<String> xLabel, DoubleFunction<String> yLabel) {
        Interval across = usable(x);
        Interval up = usable(y);
        xFrom = across.lower();
        xTo = across.upper();
        yFrom = up.lower() - 0.04 * (up.upper() - up.lower());
        yTo = up.upper() + 0.04 * (up.upper() - up.lower());
        for (double tick : ticks(yFrom, yTo)) {
            svg.append("<path class=grid d='M" + LEFT + " " + y(tick) + "H" + (WIDTH - RIGHT) + "'/>");
            svg.append("<text text-anchor=end dy=4 x=" + (LEFT - 6) + " y=" + y(tick) + ">" + yLabel.apply(tick)
                    + "</text>");
        }
        for (double tick : ticks(xFrom, xTo)) {
            svg.append("<text text-anchor=middle y=" + (HEIGHT - 6) + " x=" + x(tick) + ">" + xLabel.apply(tick)
                    + "</text>");
        }
    }

    /** The least interval that holds the finite values. */
    static Interval range(DoubleStream values) {
        var finite = values.filter(Double::isFinite).summaryStatistics();
        return new Interval(finite.getMin(), finite.getMax());
    }

    static String label(double value) {
        return Numbers.near(value, 9);
    }

    /** Finite, and wide enough for its ticks to differ. */
    private static Interval usable(Interval range) {
        double from = range.lower() <= range.upper() ? Math.min(Math.max(range.lower(), -1e300), 1e300) : 0;
        double to = range.lower() <= range.upper() ? Math.max(Math.min(range.upper(), 1e300), from) : 0;
        double least = to == from ? Math.max(1, Math.abs(from)) * 1e-3 : Math.max(1e-7 * Math.abs(from), 1e-290);
        return to - from < least ? new Interval(from - least, to + least) : new Interval(from, to);
    }

    private static double[] ticks(double from, double to) {
        double power = Math.pow(10, Math.floor(Math.log10((to - from) / 3)));
        double ratio = (to - from) / power;
        double step = power * (ratio > 14 ? 5 : ratio > 6 ? 2 : 1);
        return DoubleStream.iterate(Math.ceil(from / step), k -> k * step <= to, k -> k + 1)
                .limit(10)
                .map(k -> k * step)
                .toArray();
    }

    private String x(double value) {
        return Html.at(LEFT + (WIDTH - LEFT - RIGHT) * share(value, xFrom, xTo));
    }

    private String y(double value) {
        return Html.at(HEIGHT - BOTTOM - (HEIGHT - BOTTOM - TOP) * share(value, yFrom, yTo));
    }

    private static double share(double value, double from, double to) {
        return Double.isNaN(value) ? 1 : Math.min(Math.max((value - from) / (to - from), 0), 1);
    }

    /** Draws each height from its own position to the next one's. There is one more position than heights. */
    Chart steps(String style, double[] positions, double[] heights) {
        svg.append("<path class=" + style + " d='");
        String last = "";
        for (int i = 0; i < heights.length; i++) {
            String step = (i == 0 ? "M" + x(positions[0]) + " " : "V") + y(heights[i]) + "H" + x(positions[i + 1]);
            svg.append(step.equals(last) ? "" : step);
            last = step;
        }
        svg.append("'/>");
        return this;
    }

    /** Joins the points, and leaves a gap at one whose height is not finite. */
    Chart line(String style, double[] xs, double[] ys) {
        svg.append("<path class=" + style + " d='");
        for (int i = 0; i < xs.length; i++) {
            if (Double.isFinite(ys[i])) {
                svg.append(i > 0 && Double.isFinite(ys[i - 1]) ? "L" : "M").append(x(xs[i]) + " " + y(ys[i]));
            }
        }
        svg.append("'/>");
        return this;
    }

    /** Draws a dot for each point, but one for all that fall on the same pixel or two. */
    Chart dots(double[] xs, double[] ys) {
        BitSet drawn = new BitSet();
        double grain = xs.length > 5000 ? 0.5 : 1;
        svg.append("<path class='dots" + (xs.length > 300 ? " many" : "") + "' d='");
        for (int i = 0; i < xs.length; i++) {
            int row = (int) (grain * HEIGHT * share(ys[i], yFrom, yTo));
            int column = (int) (grain * WIDTH * share(xs[i], xFrom, xTo));
            int pixel = row * (WIDTH + 1) + column;
            svg.append(drawn.get(pixel) ? "" : "M" + x(xs[i]) + " " + y(ys[i]) + "h0");
            drawn.set(pixel);
        }
        svg.append("'/>");
        return this;
    }

    Chart mark(double position) {
        svg.append("<path class=mark d='M" + x(position) + " " + TOP + "V" + (HEIGHT - BOTTOM) + "'/>");
        return this;
    }

    String figure(String caption) {
        return "<figure>" + Html.text("figcaption", caption) + "<svg role=img viewBox='0 0 " + WIDTH + " " + HEIGHT
                + "'>" + svg + "</svg></figure>\n";
    }
}
