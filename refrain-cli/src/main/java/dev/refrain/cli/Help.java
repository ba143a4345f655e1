package dev.refrain.cli;

import java.util.List;

/** Lays out the help from the commands' definitions. */
public final class Help {
    private static final int WIDTH = 100;
    private static final int OPTION_COLUMN = 30;
    private static final int COMMAND_COLUMN = 14;

    private Help() {}

    /** The help of the program as a whole. */
    public static String overview() {
        StringBuilder text = new StringBuilder(
                """
                Usage: refrain [OPTION...] [FILE...]      compress FILE to FILE.rfn
                       refrain -d [OPTION...] [FILE...]   decompress
                       refrain COMMAND [ARGUMENT...]

                Compresses repetitive text, and reads, searches, edits and converts it without decompressing.

                Commands:
                """);
        for (String name : Commands.NAMES) {
            appendRow(text, name, Commands.create(name).syntax().summary(), COMMAND_COLUMN);
        }
        text.append("\nOptions without a command:\n");
        appendOptions(text, Commands.implied().syntax().allOptions());
        return text
                + "\n'refrain COMMAND --help' describes a command. Write ./NAME for a file with a command's name.\n";
    }

    /** The help of one command, which is called by the words in {@code invocation}. */
    static String of(String invocation, Syntax syntax) {
        StringBuilder text = new StringBuilder("Usage: " + invocation + " " + syntax.usage());
        boolean group = !syntax.allSubcommands().isEmpty();
        text.append("\n\n").append(syntax.sentence()).append(group ? "\n\nCommands:\n" : "\n\nOptions:\n");
        for (Syntax subcommand : syntax.allSubcommands()) {
            appendRow(text, subcommand.name(), subcommand.summary(), COMMAND_COLUMN);
        }
        appendOptions(text, group ? List.of() : syntax.allOptions());
        if (!syntax.detailText().isEmpty()) {
            text.append('\n');
            for (String line : syntax.detailText().stripTrailing().split("\n", -1)) {
                appendWrapped(text, "", line, 0);
            }
        }
        return text.toString();
    }

    private static void appendOptions(StringBuilder text, List<Option> options) {
        for (Option option : options) {
            String synopsis = option.synopsis();
            appendRow(text, (synopsis.startsWith("--") ? "    " : "") + synopsis, option.description(), OPTION_COLUMN);
        }
    }

    private static void appendRow(StringBuilder text, String term, String description, int column) {
        String line = "  " + term;
        if (line.length() > column - 2) {
            text.append(line).append('\n');
            line = "";
        }
        appendWrapped(text, line, description, column);
    }

    /** Fills the lines from a column on; {@code start} is what stands before that column in the first. */
    private static void appendWrapped(StringBuilder text, String start, String words, int column) {
        String line = start;
        String rest = words;
        do {
            int cut = rest.length() <= WIDTH - column ? -1 : rest.lastIndexOf(' ', WIDTH - column);
            text.append(line).append(" ".repeat(column - line.length()));
            text.append(cut < 0 ? rest : rest.substring(0, cut)).append('\n');
            rest = cut < 0 ? "" : rest.substring(cut + 1);
            line = "";
        } while (!rest.isEmpty());
    }
}
