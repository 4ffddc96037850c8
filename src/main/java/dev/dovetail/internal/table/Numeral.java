package dev.dovetail.internal.table;

import dev.dovetail.internal.expr.Rational;
import dev.dovetail.internal.interval.Rounding;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A cell that is written as a decimal number, with a point or a comma for its mark. */
final class Numeral {
    static final int LONGEST = 1000;
    static final int LARGEST_EXPONENT = 999;
    static final char NO_MARK = 0;

    /** The powers of ten that are doubles. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private static final long EXACT = 1L << 53;

    /** Thousands that are grouped by no-break or thin spaces, which can mean nothing else. */
    private static final Pattern SPACED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([\u00A0\u2009\u202F]\\d{3}){1,9}([.,]\\d*)?");

    /** The cell in ASCII. */
    private final String text;

    private char mark = NO_MARK;
    private boolean isDoubtful;

    /** The digits as an integer, if that is at most {@link #EXACT}; else some larger number. */
    private long digits;

    private int decimals;
    private int exponent;

    private Numeral(String text) {
        this.text = text;
    }

    /** Null if the cell is not written as a number. */
    static @Nullable Numeral of(String cell) {
        Numeral numeral = new Numeral(cell);
        if (numeral.scan()) {
            return numeral;
        }
        if (isAscii(cell)) {
            return null;
        }
        String signed = cell.replace('\u2212', '-').replace('\u2013', '-');
        numeral = new Numeral(SPACED.matcher(signed).matches() ? signed.replaceAll("[^ -~]", "") : signed);
        return numeral.scan() ? numeral : null;
    }

    static boolean isNumber(String cell) {
        return of(cell) != null;
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isAscii(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    private boolean scan() {
        int first = afterSign(0);
        int at = first;
        int whole = 0;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (isDigit(c)) {
                digits = digits > EXACT ? digits : 10 * digits + (c - '0');
                whole += mark == NO_MARK ? 1 : 0;
                decimals += mark == NO_MARK ? 0 : 1;
            } else if ((c == '.' || c == ',') && mark == NO_MARK) {
                mark = c;
            } else {
                break;
            }
        }
        if (whole + decimals == 0 || (mark == ',' && decimals == 0)) {
            return false;
        }
        if (at < text.length()) {
            return (text.charAt(at) == 'e' || text.charAt(at) == 'E') && scanExponent(at + 1);
        }
        isDoubtful = decimals == 3 && whole >= 1 && whole <= 3 && text.charAt(first) != '0';
        return true;
    }

    private boolean scanExponent(int from) {
        int first = afterSign(from);
        for (int at = first; at < text.length(); at++) {
            if (!isDigit(text.charAt(at))) {
                return false;
            }
            exponent = Math.min(10 * exponent + (text.charAt(at) - '0'), LARGEST_EXPONENT + 1);
        }
        exponent = text.startsWith("-", from) ? -exponent : exponent;
        return first < text.length();
    }

    private int afterSign(int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    char mark() {
        return mark;
    }

    /** Whether the mark could group thousands instead. */
    boolean isDoubtful() {
        return isDoubtful;
    }

    /**
     * Writes the nearest doubles below and above the value, which are the same if it is a double.
     *
     * @return null, or what is wrong with the number
     */
    @Nullable
    String enclose(double[] lo, double[] hi, int at) {
        if (text.length() > LONGEST) {
            return "is too long: a number may have " + Messages.count(LONGEST, "character");
        }
        if (Math.abs(exponent) > LARGEST_EXPONENT) {
            return "has an exponent beyond " + LARGEST_EXPONENT;
        }
        int power = exponent - decimals;
        if (digits == 0) {
            lo[at] = 0;
            hi[at] = 0;
        } else if (digits <= EXACT && Math.abs(power) < POWERS.length) {
            double signed = text.charAt(0) == '-' ? (double) -digits : (double) digits;
            double scale = POWERS[Math.abs(power)];
            lo[at] = power < 0 ? Rounding.divDown(signed, scale) : Rounding.mulDown(signed, scale);
            hi[at] = power < 0 ? Rounding.divUp(signed, scale) : Rounding.mulUp(signed, scale);
        } else {
            String plain = text.replace(',', '.');
            double nearest = Double.parseDouble(plain);
            int side = Double.isInfinite(nearest) ? 0 : new BigDecimal(plain).compareTo(new BigDecimal(nearest));
            lo[at] = side < 0 ? Math.nextDown(nearest) : nearest;
            hi[at] = side > 0 ? Math.nextUp(nearest) : nearest;
            if (Double.isInfinite(lo[at]) || Double.isInfinite(hi[at])) {
                return "is too large: numbers end at about 1.8e308";
            }
            if (lo[at] == 0 || hi[at] == 0) {
                return "is too near zero: numbers start at about 5e-324";
            }
        }
        return null;
    }

    /** Only for a number that {@link #enclose} takes. */
    Rational exact() {
        return Rational.parse(text.replace(',', '.'));
    }
}
