package dev.dovetail.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale. Bounds are rounded outward, so that what is printed is still true. */
public final class Numbers {
    private Numbers() {}

    /** The shortest text that reads back as this double. */
    public static String exact(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        String text = Double.toString(value + 0.0).replace('E', 'e').replace(".0e", "e");
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    public static String down(double value, int digits) {
        return rounded(value, digits, RoundingMode.FLOOR);
    }

    public static String up(double value, int digits) {
        return rounded(value, digits, RoundingMode.CEILING);
    }

    public static String near(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_EVEN);
    }

    private static String rounded(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return value < 0 ? "-inf" : "inf";
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -4 && exponent < Math.max(digits, 7)
                ? decimal.toPlainString()
                : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    public static String interval(double lower, double upper, int digits) {
        return "[" + down(lower, digits) + ", " + up(upper, digits) + "]";
    }

    /** With enough digits to show the interval's width to about two. */
    public static String interval(double lower, double upper) {
        return interval(lower, upper, digits(lower, upper));
    }

    /** How many digits show an interval's width. */
    public static int digits(double lower, double upper) {
        double ratio = Math.max(Math.abs(lower), Math.abs(upper)) / (upper - lower);
        return ratio < 1e14 ? Math.max(6, 3 + (int) Math.log10(ratio)) : ratio > 0 ? 17 : 9;
    }

    public static String fixed(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** A count, with commas between the thousands. */
    public static String count(long value) {
        StringBuilder text = new StringBuilder(Long.toString(value));
        for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** A count with its noun, singular or plural. */
    public static String count(long value, String one, String many) {
        return count(value) + " " + (value == 1 ? one : many);
    }

    /** Three digits and a suffix, as in 12.3M. */
    public static String brief(double value) {
        int power = value < 1000 ? 0 : Math.min(4, (int) (Math.log10(value) / 3));
        return near(value / Math.pow(1000, power), 3)
                + " kMGT".substring(power, power + 1).strip();
    }
}
