package dev.refrain.cli;

import java.util.ArrayList;
import java.util.List;

/** All that a command takes and says about itself: the one definition behind its parsing, help and completion. */
public final class Syntax {
    public static final int ANY = Integer.MAX_VALUE;

    private final String name;
    private final String summary;
    private final List<Option> options = new ArrayList<>();
    private final List<Syntax> subcommands = new ArrayList<>();
    private String operands = "";
    private int minOperands;
    private int maxOperands;
    private String details = "";
    private int errorStatus = 1;

    /** {@code summary} is one line in lower case, without a full stop. */
    public Syntax(String name, String summary) {
        this.name = name;
        this.summary = summary;
    }

    /** {@code usage} is what follows the options in the help, as in {@code "PATTERN ARCHIVE..."}. */
    public Syntax operands(String usage, int min, int max) {
        operands = usage;
        minOperands = min;
        maxOperands = max;
        return this;
    }

    /** Every command takes {@code --memory} and {@code --help} besides these. */
    public Syntax options(Option... more) {
        options.addAll(List.of(more));
        return this;
    }

    /** One of these must be named next; each has its own options, operands and error status. */
    public Syntax subcommands(Syntax... more) {
        subcommands.addAll(List.of(more));
        return this;
    }

    /** Text for the end of the help. Its lines are kept, and broken where they are too long. */
    public Syntax details(String text) {
        details = text;
        return this;
    }

    /** For a command that exits with 0 for yes and 1 for no: its errors give 2. */
    public Syntax answersYesOrNo() {
        errorStatus = 2;
        return this;
    }

    String name() {
        return name;
    }

    String summary() {
        return summary;
    }

    /** The summary with a capital and a full stop. */
    String sentence() {
        return Character.toUpperCase(summary.charAt(0)) + summary.substring(1) + ".";
    }

    /** What follows the command's name in a usage line. */
    String usage() {
        return subcommands.isEmpty() ? ("[OPTION...] " + operands).stripTrailing() : "COMMAND [ARGUMENT...]";
    }

    List<Option> allOptions() {
        List<Option> all = new ArrayList<>(options);
        all.add(Option.MEMORY);
        all.add(Option.HELP);
        return all;
    }

    List<Syntax> allSubcommands() {
        return subcommands;
    }

    String operandUsage() {
        return operands;
    }

    int minOperands() {
        return minOperands;
    }

    int maxOperands() {
        return maxOperands;
    }

    String detailText() {
        return details;
    }

    int errorStatus() {
        return errorStatus;
    }
}
