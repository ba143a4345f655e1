package dev.refrain.cli;

import java.util.List;

/** An option's definition, which feeds the parser, the help, the man page and the completions. Compared by identity. */
public final class Option {
    enum Kind {
        FLAG,
        /** Takes {@code -o X}, {@code -oX}, {@code --output X} or {@code --output=X}. */
        VALUE,
        /** Takes {@code --color} or {@code --color=WHEN}. */
        OPTIONAL_VALUE,
        /** A run of digits among short options, as in {@code -9}. */
        DIGITS
    }

    static final Option HELP = flag("--help", "show this help");
    public static final Option MEMORY =
            value("--memory", "SIZE", "use at most this much memory, as in 512M (default 2560M)");
    public static final Option THREADS =
            value("-T --threads", "N", "use N threads (default and 0: one for each processor)");
    public static final Option OUTPUT = value("-o --output", "OUT", "write to OUT; - is standard output");
    public static final Option FORCE = flag("-f --force", "overwrite files, and use a terminal for compressed data");
    public static final Option INDEPENDENT =
            flag("--independent", "let volumes share nothing: larger, but damage cannot spread");
    public static final Option PARITY =
            value("--parity", "PERCENT", "keep this share of recovery data, for 'refrain repair'; 0 is none");
    public static final Option VERBOSE = flag("-v --verbose", "report on standard error what was done");

    private final Kind kind;
    private final List<String> names;
    private final String label;
    private final String help;
    private final List<String> choices;

    private Option(Kind kind, List<String> names, String label, String help, List<String> choices) {
        this.kind = kind;
        this.names = names;
        this.label = label;
        this.help = help;
        this.choices = choices;
    }

    /** {@code names} are separated by spaces, as in {@code "-q --quiet --silent"}. */
    public static Option flag(String names, String help) {
        return new Option(Kind.FLAG, List.of(names.split(" ")), "", help, List.of());
    }

    public static Option value(String names, String label, String help) {
        return new Option(Kind.VALUE, List.of(names.split(" ")), label, help, List.of());
    }

    /** Its value is empty when none is given. */
    public static Option optionalValue(String names, String label, String help) {
        return new Option(Kind.OPTIONAL_VALUE, List.of(names.split(" ")), label, help, List.of());
    }

    /** {@code label} is how the help shows it, as in {@code "-NUM"}. */
    public static Option digits(String label, String help) {
        return new Option(Kind.DIGITS, List.of(), label, help, List.of());
    }

    /** The same option with the only values that it takes. */
    public Option oneOf(List<String> values) {
        return new Option(kind, names, label, help, values);
    }

    Kind kind() {
        return kind;
    }

    public List<String> names() {
        return names;
    }

    /** What stands for its value in the help, as in {@code SIZE}. */
    String label() {
        return label;
    }

    String help() {
        return help;
    }

    /** The help, followed by the choices if there are any. */
    String description() {
        return choices.isEmpty() ? help : help + "; one of " + String.join(", ", choices);
    }

    List<String> choices() {
        return choices;
    }

    /** What messages call it: its first long name, if it has one. */
    public String name() {
        for (String name : names) {
            if (name.startsWith("--")) {
                return name;
            }
        }
        return names.isEmpty() ? label : names.get(0);
    }

    /** As in {@code -o, --output OUT}. */
    String synopsis() {
        return switch (kind) {
            case FLAG -> String.join(", ", names);
            case VALUE -> String.join(", ", names) + " " + label;
            case OPTIONAL_VALUE -> String.join(", ", names) + "[=" + label + "]";
            case DIGITS -> label;
        };
    }
}
