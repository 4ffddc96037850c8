package dev.dovetail.internal.cli;

import dev.dovetail.Method;
import dev.dovetail.Options;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns flags into the API's options. */
final class OptionsReader {
    private OptionsReader() {}

    static Options read(Arguments arguments, Set<Flag> ignored) {
        Options options = Options.defaults();
        for (Flag flag : Flag.values()) {
            if (arguments.has(flag) && !ignored.contains(flag)) {
                try {
                    options = apply(options, flag, arguments);
                } catch (IllegalArgumentException e) {
                    throw new UsageException(flag.longName + " " + arguments.text(flag) + ": " + e.getMessage());
                }
            }
        }
        return options;
    }

    private static Options apply(Options options, Flag flag, Arguments arguments) {
        String text = arguments.text(flag);
        return switch (flag) {
            case ABS_EPS_F -> options.withAbsoluteGap(number(text));
            case REL_EPS_F -> options.withRelativeGap(number(text));
            case EPS_H -> options.withEquationTolerance(number(text));
            case RIGOR -> options.withRigor(true);
            case EPS_X -> options.withBoxWidth(number(text));
            case MAX_REGIONS -> options.withMaxRegions(integer(text));
            case METHOD -> options.withMethod(method(text));
            case START -> options.withStart(point(String.join(",", arguments.all(flag))));
            case TIMEOUT -> options.withTimeout(duration(text));
            case THREADS -> options.withThreads(integer(text));
            case MAX_MEMORY -> options.withMaxMemory(bytes(text));
            case CHECKPOINT -> options.withCheckpoint(arguments.path(flag));
            case CHECKPOINT_EVERY -> options.withCheckpointInterval(duration(text));
            case RESUME -> options.withResume(arguments.path(flag));
            case STATS -> options.withHistograms(true);
            default -> options;
        };
    }

    static double number(String text) {
        try {
            return new BigDecimal(text.strip().replace('−', '-')).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "expected a number" + (text.contains(",") ? ", with a decimal point" : ""), e);
        }
    }

    static int integer(String text) {
        double value = number(text);
        if (value != (int) value) {
            throw new IllegalArgumentException("expected a whole number, below 2^31");
        }
        return (int) value;
    }

    private static Duration duration(String text) {
        return Duration.ofNanos((long) (1e9 * number(text)));
    }

    private static Method method(String text) {
        for (Method method : Method.values()) {
            if (method.toString().equalsIgnoreCase(text)) {
                return method;
            }
        }
        throw new IllegalArgumentException("expected auto, asf or classic");
    }

    private static long bytes(String text) {
        Matcher size =
                Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?([kmgt]?)(?:i?b)?").matcher(text);
        if (!size.matches()) {
            throw new IllegalArgumentException("expected a size such as 512m or 8g");
        }
        int power =
                size.group(2).isEmpty() ? 0 : 1 + "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT));
        double bytes = Math.scalb(number(size.group(1)), 10 * power);
        if (power == 0 && bytes < 65536) {
            throw new IllegalArgumentException("that is a number of bytes; add a unit, as in 512m or 8g");
        }
        return (long) bytes;
    }

    /** A comma within brackets is part of a name such as {@code m(1,2)}. */
    private static Map<String, Double> point(String text) {
        Map<String, Double> point = new HashMap<>();
        for (String item : text.split(",(?![^()\\[\\]=]*[)\\]])", -1)) {
            int equals = item.lastIndexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException("expected name=value, with a point for decimals, at '" + item + "'");
            }
            point.put(item.substring(0, equals).strip(), number(item.substring(equals + 1)));
        }
        return point;
    }
}
