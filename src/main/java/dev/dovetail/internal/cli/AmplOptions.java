package dev.dovetail.internal.cli;

import dev.dovetail.Options;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** AMPL's {@code name=value} settings, from the environment and from arguments, turned into our flags. */
final class AmplOptions {
    private static final List<Flag> FLAGS = List.of(
            Flag.ABS_EPS_F,
            Flag.REL_EPS_F,
            Flag.EPS_H,
            Flag.RIGOR,
            Flag.EPS_X,
            Flag.METHOD,
            Flag.TIMEOUT,
            Flag.THREADS,
            Flag.MAX_MEMORY,
            Flag.CHECKPOINT,
            Flag.CHECKPOINT_EVERY,
            Flag.RESUME);

    private static final Map<String, String> ALIASES =
            Map.of("timelimit", "timeout", "time_limit", "timeout", "timelim", "timeout");

    /** Clients may pass this to any solver. A .sol file is always written. */
    static final String IGNORED = "wantsol";

    /** A name; then a value, in which a quote is doubled if the value is in quotes. */
    private static final Pattern SETTING =
            Pattern.compile("([^\\s=]+)\\s*=?\\s*(\"(?:[^\"]|\"\")*+\"|'(?:[^']|'')*+'|\\S*)");

    private final List<String> flags = new ArrayList<>();
    private boolean rigor;

    /** The arguments come last, and so win. */
    static Options read(String environment, List<String> arguments) {
        AmplOptions settings = new AmplOptions();
        settings.addAll(environment);
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            settings.addArgument(rest.pop().strip(), rest);
        }
        return OptionsReader.read(new Arguments(Command.SOLVE, settings.flags), Set.of())
                .withRigor(settings.rigor);
    }

    /** An argument is one setting whose value may hold anything, unless it clearly holds several. */
    private void addArgument(String argument, Deque<String> rest) {
        Matcher setting = SETTING.matcher(argument);
        if (!setting.find()) {
            return;
        }
        String name = setting.group(1);
        String value = argument.substring(setting.start(2));
        if (value.isEmpty()) {
            String next = rest.isEmpty() ? "" : rest.pop();
            add(name, next.equals("=") && !rest.isEmpty() ? rest.pop() : next.replaceFirst("^=", ""));
        } else if (setting.find()
                && isKnown(setting.group(1))
                && !setting.group(2).isEmpty()) {
            addAll(argument);
        } else {
            add(name, value);
        }
    }

    private void addAll(String settings) {
        for (Matcher setting = SETTING.matcher(settings); setting.find(); ) {
            add(setting.group(1), setting.group(2));
        }
    }

    private void add(String name, String value) {
        Flag flag = flag(name);
        if (flag == Flag.RIGOR) {
            rigor = isOn(unquoted(value));
        } else if (flag != null) {
            flags.add(flag.longName);
            flags.add(unquoted(value));
        } else if (!isKnown(name)) {
            throw new UsageException("unknown option '" + name + "'; there are "
                    + FLAGS.stream().map(AmplOptions::name).sorted().collect(Collectors.joining(", "))
                    + ". A value with spaces needs quotes");
        }
    }

    private static boolean isOn(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "1", "true", "yes", "on" -> true;
            case "0", "false", "no", "off" -> false;
            default -> throw new UsageException("write rigor=1 or rigor=0");
        };
    }

    private static String unquoted(String value) {
        String quote = value.startsWith("'") ? "'" : "\"";
        boolean quoted = value.length() > 1 && value.startsWith(quote) && value.endsWith(quote);
        return quoted ? value.substring(1, value.length() - 1).replace(quote + quote, quote) : value;
    }

    private static boolean isKnown(String name) {
        return flag(name) != null || name.equalsIgnoreCase(IGNORED);
    }

    private static @Nullable Flag flag(String written) {
        String name = written.toLowerCase(Locale.ROOT).replace('-', '_');
        for (Flag flag : FLAGS) {
            if (name(flag).equals(ALIASES.getOrDefault(name, name))) {
                return flag;
            }
        }
        return null;
    }

    private static String name(Flag flag) {
        return flag.longName.substring(2).replace('-', '_');
    }

    /** For {@code -=}. */
    static void list(PrintStream out) {
        Table table = new Table("ll");
        for (Flag flag : FLAGS) {
            String help = flag == Flag.THREADS ? "Workers (default: all cores)" : flag.help;
            table.row(name(flag), flag == Flag.RIGOR ? "Or, with 1, take equations as exact" : help);
        }
        table.row(IGNORED, "Ignored: a .sol file is always written");
        table.print(out, "");
    }
}
