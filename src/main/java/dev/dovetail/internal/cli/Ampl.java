package dev.dovetail.internal.cli;

import dev.dovetail.Options;
import dev.dovetail.Result;
import dev.dovetail.Status;
import dev.dovetail.internal.report.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code dovetail STUB -AMPL}: the protocol by which AMPL, Pyomo and JuMP call a solver. */
final class Ampl {
    private static final List<Flag> FLAGS = List.of(
            Flag.ABS_EPS_F,
            Flag.REL_EPS_F,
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
    private static final String IGNORED = "wantsol";

    private Ampl() {}

    static int run(List<String> args, Terminal terminal) {
        List<String> words = new ArrayList<>(args);
        words.removeAll(List.of("-AMPL", "-s"));
        if (words.isEmpty()) {
            throw new UsageException("-AMPL needs a stub: dovetail STUB -AMPL [name=value ...]");
        }
        String stub = words.remove(0).replaceFirst("\\.nl$", "");
        List<String> flags = flags(terminal.environment().getOrDefault("dovetail_options", ""));
        // The value in an argument of the form name=value may hold spaces.
        words.replaceAll(word -> word.replaceFirst("^([^=\"']+)=([^=\"']+)$", "$1=\"$2\""));
        flags.addAll(flags(String.join(" ", words)));
        Options options = OptionsReader.read(new Arguments(Command.SOLVE, flags), Set.of(), 0);
        Path model = Arguments.path(stub + ".nl");
        ProgressLine line = new ProgressLine(terminal, true);
        Result result = Signals.start(terminal, Source.ofFile(model).model(), options, line)
                .result();
        line.clear();
        String message = Help.version() + ": " + result.status() + "; " + Wording.optimum(result.model()) + " in "
                + Wording.enclosure(result);
        SolveCommand.write(Arguments.path(stub + ".sol"), out -> solution(message, header(model), result, out));
        terminal.out().println(message);
        // Clients take any other exit code for a crash, and would not read the .sol file.
        return 0;
    }

    /** Settings are {@code name=value} or {@code name value}, with the value perhaps in quotes. */
    private static List<String> flags(String settings) {
        Map<String, String> known = new TreeMap<>();
        FLAGS.forEach(flag -> known.put(flag.longName.substring(2).replace('-', '_'), flag.longName));
        List<String> flags = new ArrayList<>();
        Matcher setting = Pattern.compile("([^\\s=]+)\\s*=?\\s*(?:\"([^\"]*)\"|'([^']*)'|(\\S*))")
                .matcher(settings);
        while (setting.find()) {
            String name = setting.group(1).toLowerCase(Locale.ROOT).replace('-', '_');
            String flag = known.get(ALIASES.getOrDefault(name, name));
            if (flag != null) {
                flags.add(flag);
                flags.add(Stream.of(2, 3, 4)
                        .map(setting::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(""));
            } else if (!name.equals(IGNORED)) {
                throw new UsageException(
                        "unknown option '" + name + "'; there are " + String.join(", ", known.keySet()));
            }
        }
        return flags;
    }

    /** The fields of the first two lines of a .nl file, which has been read once already. */
    private static List<String[]> header(Path model) throws IOException {
        try (InputStream in = Files.newInputStream(model)) {
            return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .strip()
                    .lines()
                    .limit(2)
                    .map(line -> line.replaceFirst("#.*", "")
                            .replaceFirst("^\\D+", "")
                            .strip()
                            .split("\\s+", -1))
                    .toList();
        }
    }

    private static void solution(String message, List<String[]> header, Result result, Writer out) throws IOException {
        // The client's own options are echoed. A tolerance may follow them, which then goes after the counts.
        String[] echoed = header.get(0);
        int count = Math.min(Integer.parseInt(echoed[0]), echoed.length - 1);
        boolean tolerance = count >= 2 && echoed[2].equals("3") && echoed.length > count + 1;
        double[] point = result.point().orElse(new double[0]);
        List<Object> lines = new ArrayList<>(List.of(message, "", "Options", tolerance ? count + 2 : count));
        lines.addAll(Arrays.asList(echoed).subList(1, count + 1));
        lines.addAll(List.of(header.get(1)[1], 0, result.model().variables().size(), point.length));
        if (tolerance) {
            lines.add(echoed[count + 1]);
        }
        Arrays.stream(point).forEach(lines::add);
        lines.add("objno 0 " + code(result.status()));
        for (Object line : lines) {
            out.write(line + "\n");
        }
    }

    /** AMPL's ranges: solved, infeasible, unbounded, and stopped by a limit. */
    private static int code(Status status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case UNDEFINED -> 200;
            case UNBOUNDED -> 300;
            case TIME_LIMIT -> 400;
            case MEMORY_LIMIT -> 401;
            case INTERRUPTED -> 402;
            case PRECISION_LIMIT -> 403;
        };
    }
}
