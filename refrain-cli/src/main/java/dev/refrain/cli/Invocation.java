package dev.refrain.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * One way to call the program, for what describes them all.
 *
 * @param words what is typed, as in {@code refrain markup check}
 * @param next the commands that may be named after those words
 */
record Invocation(String words, Syntax syntax, List<Syntax> next) {
    /** The program without a command, then each command followed by its subcommands. */
    static List<Invocation> all() {
        List<Syntax> commands = Commands.NAMES.stream()
                .map(name -> Commands.create(name).syntax())
                .toList();
        List<Invocation> all = new ArrayList<>();
        all.add(new Invocation("refrain", Commands.implied().syntax(), commands));
        for (Syntax command : commands) {
            String words = "refrain " + command.name();
            all.add(new Invocation(words, command, command.allSubcommands()));
            for (Syntax subcommand : command.allSubcommands()) {
                all.add(new Invocation(words + " " + subcommand.name(), subcommand, List.of()));
            }
        }
        return all;
    }

    /** Whether a subcommand must follow, and nothing else may. */
    boolean isGroup() {
        return !syntax.allSubcommands().isEmpty();
    }

    List<Option> options() {
        return isGroup() ? List.of(Option.HELP) : syntax.allOptions();
    }
}
