package dev.dovetail.internal.cli;

import dev.dovetail.ModelException;
import dev.dovetail.Options;
import dev.dovetail.Result;
import dev.dovetail.Status;
import dev.dovetail.internal.report.ConstraintWording;
import dev.dovetail.internal.report.Wording;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** {@code dovetail STUB -AMPL}: the protocol by which AMPL, Pyomo and JuMP call a solver. */
final class Ampl {
    /** What AMPL's solvers take before the stub, besides {@code -v}. */
    private static final List<String> SWITCHES = List.of("-s", "-e", "-=", "-?");

    private static final String USAGE = """
            usage: dovetail [options] stub [-AMPL] [name=value ...]

            Options:
              --  end of options
              -=  show the names that can be set
              -?  show this
              -e  do not echo the settings, which Dovetail never does
              -s  write stub.sol, as -AMPL does
              -v  show the version

            'dovetail --help' shows the other commands.
            """;

    private static final int INFEASIBLE = 200;
    private static final int NAMED = 10;

    private Ampl() {}

    /** Whether a command line follows this protocol, and not one of our commands. */
    static boolean isMeant(List<String> args) {
        boolean asksForFile = false;
        for (String word : args) {
            asksForFile |= word.equals("-s") || word.startsWith(AmplOptions.IGNORED + "=");
        }
        return args.contains("-AMPL")
                || SWITCHES.contains(args.get(0))
                || (asksForFile && !Command.exists(args.get(0)));
    }

    static int run(List<String> args, Terminal terminal) {
        long start = System.nanoTime();
        if (args.contains("-=")) {
            AmplOptions.list(terminal.out());
            return 0;
        } else if (args.contains("-?")) {
            terminal.out().print(USAGE);
            return 0;
        }
        List<String> words = new ArrayList<>(args);
        words.removeAll(List.of("-AMPL", "-s", "-e", "--"));
        if (words.isEmpty()) {
            throw new UsageException("a stub is needed: dovetail STUB -AMPL [name=value ...]");
        }
        String stub = words.remove(0).replaceFirst("\\.nl$", "");
        Options options = AmplOptions.read(terminal.environment().getOrDefault("dovetail_options", ""), words);

        Source source;
        try {
            source = Source.ofFile(Arguments.path(stub + ".nl"));
        } catch (ModelException e) {
            if (!e.isEmptyRange()) {
                throw e;
            }
            return answer(stub, "infeasible; " + e.reason(), new double[0], INFEASIBLE, terminal);
        }
        source.warn(terminal);
        ProgressLine line = new ProgressLine(terminal, true);
        Options timed = options.withElapsed(Duration.ofNanos(System.nanoTime() - start));
        Result result = Signals.start(terminal, source.model(), timed, line).result();
        line.clear();
        return answer(stub, outcome(result), result.point().orElse(new double[0]), code(result.status()), terminal);
    }

    private static String outcome(Result result) {
        if (result.status() == Status.INFEASIBLE) {
            return result.conflict().isEmpty()
                    ? "infeasible"
                    : "infeasible; no point satisfies "
                            + String.join("; ", ConstraintWording.names(result.conflict(), NAMED));
        }
        return result.status() + "; " + Wording.optimum(result.model()) + " in " + Wording.enclosure(result)
                + (Wording.lacksFeasiblePoint(result) ? "; no feasible point was found" : "");
    }

    private static int answer(String stub, String outcome, double[] point, int code, Terminal terminal) {
        String message = Help.version() + ": " + outcome;
        Outputs.write(
                Arguments.path(stub + ".sol"),
                out -> new SolFile(Arguments.path(stub + ".nl")).write(message, point, code, out));
        terminal.out().println(message);
        // Clients take any other exit code for a crash, and would not read the .sol file.
        return 0;
    }

    /** AMPL's ranges: solved, infeasible, unbounded, and stopped by a limit. */
    private static int code(Status status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case UNDEFINED, INFEASIBLE -> INFEASIBLE;
            case UNBOUNDED -> 300;
            case TIME_LIMIT -> 400;
            case MEMORY_LIMIT -> 401;
            case INTERRUPTED -> 402;
            case PRECISION_LIMIT -> 403;
        };
    }
}
