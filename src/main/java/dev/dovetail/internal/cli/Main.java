package dev.dovetail.internal.cli;

import dev.dovetail.CheckpointException;
import dev.dovetail.ModelException;
import dev.dovetail.Options;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The entry point. */
public final class Main {
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 1 && (args[0].equals("solve") || args[0].equals("fit"))) {
            Preloader.startIfUseful(Arrays.asList(args).contains("--json"));
        }
        System.exit(run(args, new Unchanged()));
    }

    private static final class Unchanged implements UnaryOperator<Options> {
        @Override
        public Options apply(Options options) {
            return options;
        }
    }

    /** Runs a command as the process's own, and returns its exit code. */
    public static int run(String[] args, UnaryOperator<Options> adjustment) {
        PrintStream out = new PrintStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
                false,
                StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        int code = run(List.of(args), new Terminal(System.in, out, err, System.getenv(), true, adjustment));
        Signals.finished(code);
        return code;
    }

    static int run(List<String> args, Terminal terminal) {
        PrintStream err = terminal.err();
        try {
            int code = dispatch(args, terminal);
            if (terminal.out().checkError()) {
                throw new UsageException("cannot write to standard output");
            }
            return code;
        } catch (ModelException e) {
            err.println(e.getMessage());
            err.print(e.excerpt().indent(2));
            return BAD_INPUT;
        } catch (UsageException | CheckpointException e) {
            err.println("dovetail: " + e.getMessage());
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            err.println("dovetail: the model is too large for Java's heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; give Java more with -Xmx");
            return BAD_INPUT;
        } catch (RuntimeException | Error e) {
            err.println("dovetail: internal error; please report it with the model and this trace");
            e.printStackTrace(err);
            return FAULT;
        } finally {
            terminal.out().flush();
        }
    }

    private static int dispatch(List<String> args, Terminal terminal) {
        if (args.isEmpty()) {
            Help.overview(terminal.err());
            return BAD_INPUT;
        }
        String first = args.get(0);
        if (Ampl.isMeant(args)) {
            return Ampl.run(args, terminal);
        } else if (first.equals("-v") || first.equals("-V") || first.equals("--version")) {
            terminal.out().println(Help.version());
            return 0;
        } else if (first.equals("help") && args.size() > 1) {
            Help.command(Command.named(args.get(1)), terminal.out());
            return 0;
        } else if (first.equals("help") || first.equals("-h") || first.equals("--help")) {
            Help.overview(terminal.out());
            return 0;
        }
        Command command = Command.named(first);
        Arguments arguments = new Arguments(command, args.subList(1, args.size()));
        if (arguments.has(Flag.HELP)) {
            Help.command(command, terminal.out());
            return 0;
        }
        return switch (command) {
            case SOLVE -> new SolveCommand(arguments, terminal).run();
            case FIT -> FitCommand.run(arguments, terminal);
            case INSPECT -> Inspection.run(arguments, terminal);
            case EXAMPLES -> Examples.run(arguments, terminal);
            case PAPER -> PaperTable.run(arguments, terminal);
            case SCALING -> Scaling.run(arguments, terminal);
            case COMPLETION -> Completion.run(arguments, terminal);
        };
    }
}
