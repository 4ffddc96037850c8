package dev.dovetail.internal.cli;

import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Every command, with the flags that it takes. */
enum Command {
    SOLVE("MODEL [options]", "Find and prove the global optimum"),
    FIT("TABLE FORMULA [options]", "Fit a formula to a table, and prove that no better fit exists"),
    INSPECT("MODEL", "Show the subfunctions and common variables"),
    EXAMPLES("[NAME]", "List the bundled models, or print one"),
    PAPER("[options]", "Reproduce Table 2 of the paper"),
    SCALING("MODEL [options]", "Measure the speed-up at several thread counts"),
    COMPLETION("bash|zsh|fish", "Print a script for shell completion");

    final String operands;
    final String help;

    Command(String operands, String help) {
        this.operands = operands;
        this.help = help;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** {@link Flag} lists those that name a model first, then those that steer a search, then those of a fit. */
    List<Flag> flags() {
        List<Flag> all = List.of(Flag.values());
        List<Flag> flags = new ArrayList<>(
                switch (this) {
                    case SOLVE -> all.subList(0, Flag.SIGMA.ordinal());
                    case FIT -> all.subList(Flag.VAR.ordinal(), Flag.SIGMA.ordinal());
                    case INSPECT -> all.subList(0, Flag.ABS_EPS_F.ordinal());
                    case SCALING -> all.subList(0, Flag.CHECKPOINT.ordinal());
                    case PAPER -> List.of(Flag.THREADS);
                    case EXAMPLES, COMPLETION -> List.<Flag>of();
                });
        if (this == FIT) {
            flags.addAll(1, all.subList(Flag.SIGMA.ordinal(), Flag.HELP.ordinal()));
            flags.add(Flag.EXAMPLE);
            for (Flag flag : all) {
                if (flag.restricts()) {
                    flags.remove(flag);
                }
            }
        }
        flags.add(Flag.HELP);
        return flags;
    }

    static boolean exists(String word) {
        return Arrays.stream(values()).anyMatch(command -> command.word().equals(word));
    }

    static Command named(String word) {
        List<String> words = new ArrayList<>();
        for (Command command : values()) {
            if (command.word().equals(word)) {
                return command;
            }
            words.add(command.word());
        }
        String hint = word.endsWith(".bch") || word.endsWith(".nl")
                ? "; did you mean 'solve " + word + "'?"
                : Spelling.suggestion(word, words);
        throw new UsageException("unknown command '" + word + "'" + (hint.isEmpty() ? "; see --help" : hint));
    }
}
