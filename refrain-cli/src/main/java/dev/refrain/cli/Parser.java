package dev.refrain.cli;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses as GNU getopt_long does: options anywhere before {@code --}, bundled short options, and long options cut to
 * any unambiguous prefix. A library's parser would double the start-up time of a short command.
 */
final class Parser {
    private static final Argument NO_VALUE = Argument.of("");

    private final String command;
    private final List<Option> options;
    private final List<Argument> words;
    private final List<Arguments.Given> given = new ArrayList<>();
    private int next;

    private Parser(Syntax syntax, List<Argument> words) {
        this.command = syntax.name();
        this.options = syntax.allOptions();
        this.words = words;
    }

    static Arguments parse(Syntax syntax, List<Argument> words) throws UsageException {
        Parser parser = new Parser(syntax, words);
        List<Argument> operands = parser.readAll();
        Arguments arguments = new Arguments(syntax, parser.given, operands);
        if (!arguments.has(Option.HELP)) {
            if (operands.size() < syntax.minOperands()) {
                throw new UsageException("expected " + syntax.operandUsage());
            }
            if (operands.size() > syntax.maxOperands()) {
                throw new UsageException("unexpected argument '" + operands.get(syntax.maxOperands()) + "'");
            }
        }
        return arguments;
    }

    private List<Argument> readAll() throws UsageException {
        List<Argument> operands = new ArrayList<>();
        while (next < words.size()) {
            Argument word = words.get(next++);
            // One character to a byte, so that positions in the two agree.
            String letters = new String(word.bytes(), StandardCharsets.ISO_8859_1);
            if (letters.equals("--")) {
                operands.addAll(words.subList(next, words.size()));
                break;
            } else if (letters.startsWith("--")) {
                readLong(word, letters);
            } else if (letters.startsWith("-") && letters.length() > 1) {
                readBundle(word, letters);
            } else {
                operands.add(word);
            }
        }
        return operands;
    }

    private void readLong(Argument word, String letters) throws UsageException {
        int equals = letters.indexOf('=');
        Option option =
                longOption(word.slice(0, equals < 0 ? letters.length() : equals).text());
        if (equals < 0) {
            add(option, option.kind() == Option.Kind.VALUE ? nextWord(option.name()) : NO_VALUE);
        } else if (option.kind() == Option.Kind.FLAG) {
            throw new UsageException(option.name() + " takes no value");
        } else {
            add(option, word.slice(equals + 1, letters.length()));
        }
    }

    private void readBundle(Argument word, String letters) throws UsageException {
        for (int at = 1; at < letters.length(); ) {
            int start = at++;
            String name = "-" + letters.charAt(start);
            Option option = shortOption(name);
            if (option == null) {
                throw new UsageException("unknown option '" + (letters.charAt(start) < 0x80 ? name : word) + "'");
            } else if (option.kind() == Option.Kind.DIGITS) {
                while (at < letters.length() && isDigit(letters.charAt(at))) {
                    at++;
                }
                add(option, word.slice(start, at));
            } else if (option.kind() == Option.Kind.FLAG) {
                add(option, NO_VALUE);
            } else {
                boolean separate = at == letters.length() && option.kind() == Option.Kind.VALUE;
                add(option, separate ? nextWord(name) : word.slice(at, letters.length()));
                return;
            }
        }
    }

    private @Nullable Option shortOption(String name) {
        for (Option option : options) {
            if (option.names().contains(name) || (option.kind() == Option.Kind.DIGITS && isDigit(name.charAt(1)))) {
                return option;
            }
        }
        return null;
    }

    private Option longOption(String prefix) throws UsageException {
        List<Option> matches = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Option option : options) {
            if (option.names().contains(prefix)) {
                return option;
            }
            for (String name : option.names()) {
                if (name.startsWith(prefix) && !matches.contains(option)) {
                    matches.add(option);
                    names.add(name);
                }
            }
        }
        if (matches.size() > 1) {
            List<Option> seniors = new ArrayList<>();
            for (int i = 0; i < matches.size(); i++) {
                if (Abbreviations.isSenior(command, names.get(i))) {
                    seniors.add(matches.get(i));
                }
            }
            matches = seniors.size() == 1 ? seniors : matches;
        }
        if (matches.size() != 1) {
            throw new UsageException(
                    matches.isEmpty()
                            ? "unknown option '" + prefix + "'"
                            : "'" + prefix + "' could be " + String.join(" or ", names));
        }
        return matches.get(0);
    }

    private Argument nextWord(String name) throws UsageException {
        if (next == words.size()) {
            throw new UsageException(name + " needs a value");
        }
        return words.get(next++);
    }

    private void add(Option option, Argument value) throws UsageException {
        boolean omitted = option.kind() == Option.Kind.OPTIONAL_VALUE && value.bytes().length == 0;
        if (!option.choices().isEmpty() && !omitted && !option.choices().contains(value.text())) {
            throw new UsageException(
                    option.name() + " takes one of " + String.join(", ", option.choices()) + ", not '" + value + "'");
        }
        given.add(new Arguments.Given(option, value));
    }

    private static boolean isDigit(char letter) {
        return letter >= '0' && letter <= '9';
    }
}
