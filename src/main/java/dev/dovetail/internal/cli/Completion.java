package dev.dovetail.internal.cli;

import java.util.StringJoiner;
import java.util.stream.Collectors;

/** {@code dovetail completion}: scripts that complete commands, flags, methods and examples. */
final class Completion {
    private static final String BASH = """
            _dovetail() {
              local word=${COMP_WORDS[COMP_CWORD]} choices=
              case ${COMP_WORDS[COMP_CWORD-1]} in
                --example|examples) choices='@EXAMPLES' ;;
                --method) choices='auto asf classic' ;;
                completion) choices='bash zsh fish' ;;
                *) if [[ $COMP_CWORD == 1 ]]; then
                     choices='@COMMANDS'
                   elif [[ $word == -* ]]; then
                     case ${COMP_WORDS[1]} in
            @FLAGS         esac
                   fi ;;
              esac
              COMPREPLY=($(compgen -W "$choices" -- "$word"))
            }
            complete -o default -F _dovetail dovetail
            """;

    private Completion() {}

    static int run(Arguments arguments, Terminal terminal) {
        terminal.out()
                .print(
                        switch (arguments.operands.isEmpty() ? "bash" : arguments.operands.get(0)) {
                            case "bash" -> bash();
                            case "zsh" -> "autoload -U +X bashcompinit && bashcompinit\n" + bash();
                            case "fish" -> fish();
                            default -> throw new UsageException("completion is for bash, zsh or fish");
                        });
        return 0;
    }

    private static String bash() {
        StringBuilder flags = new StringBuilder();
        StringJoiner commands = new StringJoiner(" ");
        for (Command command : Command.values()) {
            commands.add(command.word());
            String names = command.flags().stream().map(flag -> flag.longName).collect(Collectors.joining(" "));
            flags.append("           " + command.word() + ") choices='" + names + "' ;;\n");
        }
        return BASH.replace("@EXAMPLES", String.join(" ", Examples.NAMES))
                .replace("@COMMANDS", commands.toString())
                .replace("@FLAGS", flags);
    }

    private static String fish() {
        StringBuilder script = new StringBuilder();
        for (Command command : Command.values()) {
            script.append("complete -c dovetail -n __fish_use_subcommand -f -a " + command.word() + " -d \""
                    + command.help + "\"\n");
            for (Flag flag : command.flags()) {
                String choices = flag == Flag.EXAMPLE
                        ? " -xa '" + String.join(" ", Examples.NAMES) + "'"
                        : flag == Flag.METHOD ? " -xa 'auto asf classic'" : flag.value.isEmpty() ? "" : " -r";
                script.append("complete -c dovetail -n '__fish_seen_subcommand_from " + command.word() + "' -l "
                        + flag.longName.substring(2) + choices + " -d \"" + flag.help + "\"\n");
            }
        }
        return script.toString();
    }
}
