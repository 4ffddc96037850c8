package dev.dovetail.internal.cli;

import java.io.PrintStream;

/** The help texts. */
final class Help {
    private static final String EXAMPLES = """

            MODEL is a Minibex file, an AMPL .nl file, or - for standard input.

            Examples:
              dovetail solve --example l5p
              dovetail solve --minimize 'x^2 + sin(z*x)' --var 'x=-3:3' --var 'z=0:1'
              dovetail solve --maximize 'x*n' --var x=0:9 --var n=0:9 --integer n --subject-to 'x^2 + n^2 <= 30'
              dovetail solve model.bch --json -t 60 --threads 8
              dovetail solve model.bch --eps-x 1e-6 --boxes boxes.csv --report report.html
              dovetail solve model.bch --checkpoint run.ckpt     (later, add --resume run.ckpt)
              dovetail fit data.csv 'y = a*exp(-k*x) + c'
              dovetail inspect model.bch
              dovetail scaling model.bch --threads 1,2,4,8

            Exit codes: 0 optimal; 3 stopped at a limit, with true bounds; 4 infeasible, unbounded or
            undefined; 2 bad input; 1 a fault in Dovetail.
            """;

    private static final String FIT_EXAMPLES = """

            TABLE is a CSV file with a header, or - for standard input. A name in FORMULA is a column if the
            header has it, and otherwise a parameter. No starting values are needed, and ranges are optional.
            The default absolute gap follows the size of the data.

            Examples:
              dovetail fit --example cooling --report fit.html
              dovetail fit data.csv 'y = a*exp(-k*x) + c' --confidence 0.95
              dovetail fit data.csv 'ln(rate) = b - E/T' --sigma error
              dovetail fit runs.csv 'y = a*exp(-k*x) + c' --var k=0:5 --by run --shared k
            """;

    private Help() {}

    static String version() {
        String version = Help.class.getPackage().getImplementationVersion();
        return "Dovetail " + (version == null ? "0.0.0" : version);
    }

    static void overview(PrintStream out) {
        out.println("Dovetail finds the global minimum of a formula, within ranges and constraints, and proves it."
                + "\n\nUsage:");
        Table table = new Table("ll");
        for (Command command : Command.values()) {
            table.row("dovetail " + command.word() + " " + command.operands, command.help);
        }
        table.row("dovetail STUB -AMPL [name=value]", "Solve STUB.nl for AMPL, Pyomo or JuMP");
        table.row("dovetail COMMAND --help", "Show a command's options");
        table.row("dovetail -v", "Show the version");
        table.print(out, "  ");
        out.print(EXAMPLES);
    }

    static void command(Command command, PrintStream out) {
        out.println(
                "Usage: dovetail " + command.word() + " " + command.operands + "\n" + command.help + ".\n\nOptions:");
        Table table = new Table("ll");
        for (Flag flag : command.flags()) {
            table.row(
                    (flag.shortName.isEmpty() ? "    " : flag.shortName + ", ") + flag.longName + " " + flag.value,
                    flag.help);
        }
        table.print(out, "  ");
        out.print(command.operands.startsWith("MODEL") ? EXAMPLES : command == Command.FIT ? FIT_EXAMPLES : "");
    }
}
