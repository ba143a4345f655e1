package dev.refrain.cli;

import dev.refrain.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Writes the shells' completion scripts from the commands' definitions. An option's label says what its value is. */
final class Completions {
    private static final Set<String> FILE_LABELS = Set.of("OUT", "FILE", "F", "P", "LIST");
    private static final Set<String> SCHEME_LABELS = Set.of("S", "S[,S...]");
    private static final String FOLDER_LABEL = "DIR";

    private static final String BASH =
            """
            # Completion of refrain for bash.
            _refrain() {
                local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
                local called=refrain at=1 options commands
                _refrain_describe
                while ((at < COMP_CWORD)) && [[ " $commands " == *" ${COMP_WORDS[at]} "* ]]; do
                    called+=" ${COMP_WORDS[at++]}"
                    _refrain_describe
                done
                ((at == COMP_CWORD)) || commands=
                # Bash makes three words of --option=value.
                if [[ $word == = ]]; then
                    word=
                    previous+==
                elif [[ $previous == = ]]; then
                    previous=${COMP_WORDS[COMP_CWORD - 2]}=
                fi
                COMPREPLY=()
                case "$called $previous" in
            %s        *) if [[ $word == -* ]]; then _refrain_offer -W "$options"; else _refrain_offer -f -W "$commands"; fi ;;
                esac
            }

            _refrain_offer() {
                local match
                while IFS= read -r match; do COMPREPLY+=("$match"); done < <(compgen "$@" -- "$word")
            }

            _refrain_describe() {
                case $called in
            %s    esac
            }

            complete -o filenames -F _refrain refrain
            """;

    private static final String ZSH =
            """
            #compdef refrain

            local called=refrain result=1
            local -a next specs
            while true; do
                case $called in
            %s    esac
                (( CURRENT > 2 && ${next[(I)${(b)words[2]}:*]} )) || break
                called+=" $words[2]"
                shift words
                (( CURRENT-- ))
            done
            (( CURRENT == 2 && $#next )) && [[ $PREFIX != -* ]] && _describe command next && result=0
            _arguments -s -S : $specs && result=0
            return result
            """;

    private static final String FISH =
            """
            # Completion of refrain for fish.

            # Whether the words typed so far call the command in the arguments.
            function __refrain_calls
                set -l called refrain
                for word in (commandline -opc)[2..]
                    contains -- "$called $word" %s; or break
                    set called "$called $word"
                end
                test "$called" = "$argv"
            end

            # Whether they are that command and no more.
            function __refrain_after
                __refrain_calls $argv; and test (count (commandline -opc)) = (count $argv)
            end

            %s""";

    private Completions() {}

    static String bash() {
        StringBuilder values = new StringBuilder();
        StringBuilder tables = new StringBuilder();
        for (Invocation invocation : Invocation.all()) {
            List<String> names = new ArrayList<>();
            for (Option option : invocation.options()) {
                names.addAll(option.names());
                if (takesValue(option)) {
                    values.append("        " + bashPatterns(invocation, option) + ") " + bashAction(option) + ";;\n");
                }
            }
            List<String> next = invocation.next().stream().map(Syntax::name).toList();
            tables.append("        '%s') commands='%s' options='%s' ;;\n"
                    .formatted(invocation.words(), String.join(" ", next), String.join(" ", names)));
        }
        return BASH.formatted(values, tables);
    }

    private static String bashPatterns(Invocation invocation, Option option) {
        List<String> patterns = new ArrayList<>();
        for (String name : option.names()) {
            if (option.kind() == Option.Kind.VALUE) {
                patterns.add("'" + invocation.words() + " " + name + "'");
            }
            if (name.startsWith("--")) {
                patterns.add("'" + invocation.words() + " " + name + "='");
            }
        }
        return String.join(" | ", patterns);
    }

    private static String bashAction(Option option) {
        return switch (valueOf(option)) {
            case WORD -> "_refrain_offer -W '" + words(option) + "' ";
            case FILE -> "_refrain_offer -f ";
            case FOLDER -> "_refrain_offer -d ";
            case OTHER -> "";
        };
    }

    static String zsh() {
        StringBuilder cases = new StringBuilder();
        String item = "\n                ";
        for (Invocation invocation : Invocation.all()) {
            cases.append("        '" + invocation.words() + "')\n            next=(");
            for (Syntax next : invocation.next()) {
                cases.append(item + quote(next.name() + ":" + next.summary()));
            }
            cases.append(")\n            specs=(");
            for (Option option : invocation.options()) {
                for (String name : option.names()) {
                    cases.append(item + quote(zshSpec(option, name)));
                }
            }
            cases.append(invocation.isGroup() ? "" : item + "'*:file:_files'").append(") ;;\n");
        }
        return ZSH.formatted(cases);
    }

    /** The star lets an option be given again, as the parser does. */
    private static String zshSpec(Option option, String name) {
        String help = "[" + option.help().replaceAll("[\\[\\]\\\\]", "\\\\$0") + "]";
        if (!takesValue(option)) {
            return "*" + name + help;
        }
        String action =
                switch (valueOf(option)) {
                    case WORD -> "(" + words(option) + ")";
                    case FILE -> "_files";
                    case FOLDER -> "_files -/";
                    case OTHER -> " ";
                };
        String value = ":" + option.label().replace(":", "\\:") + ":" + action;
        return option.kind() == Option.Kind.OPTIONAL_VALUE
                ? "*" + name + "=-" + help + ":" + value
                : "*" + name + (name.startsWith("--") ? "=" : "+") + help + value;
    }

    static String fish() {
        List<String> commands = new ArrayList<>();
        StringBuilder lines = new StringBuilder();
        for (Invocation invocation : Invocation.all()) {
            String start = "complete -c refrain -n '__refrain_calls " + invocation.words() + "'";
            if (invocation.isGroup()) {
                lines.append(start + " -f\n");
            }
            for (Syntax next : invocation.next()) {
                commands.add("'" + invocation.words() + " " + next.name() + "'");
                lines.append("complete -c refrain -n '__refrain_after %s' -a %s -d %s\n"
                        .formatted(invocation.words(), next.name(), fishQuote(next.summary())));
            }
            for (Option option : invocation.options()) {
                if (!option.names().isEmpty()) {
                    lines.append(start + fishSpec(option) + " -d " + fishQuote(option.help()) + "\n");
                }
            }
        }
        return FISH.formatted(String.join(" ", commands), lines);
    }

    private static String fishSpec(Option option) {
        StringBuilder spec = new StringBuilder();
        for (String name : option.names()) {
            spec.append(name.startsWith("--") ? " -l " + name.substring(2) : " -s " + name.substring(1));
        }
        if (takesValue(option)) {
            spec.append(option.kind() == Option.Kind.VALUE ? " -r" : "");
            spec.append(
                    switch (valueOf(option)) {
                        case WORD -> " -f -a '" + words(option) + "'";
                        case FILE -> " -F";
                        case FOLDER -> " -f -a '(__fish_complete_directories)'";
                        case OTHER -> " -f";
                    });
        }
        return spec.toString();
    }

    private static boolean takesValue(Option option) {
        return option.kind() == Option.Kind.VALUE || option.kind() == Option.Kind.OPTIONAL_VALUE;
    }

    private static Value valueOf(Option option) {
        if (!words(option).isEmpty()) {
            return Value.WORD;
        }
        if (option.label().equals(FOLDER_LABEL)) {
            return Value.FOLDER;
        }
        return FILE_LABELS.contains(option.label()) ? Value.FILE : Value.OTHER;
    }

    private static String words(Option option) {
        return String.join(" ", SCHEME_LABELS.contains(option.label()) ? Options.schemes() : option.choices());
    }

    private static String quote(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    private static String fishQuote(String text) {
        return quote(text.replace("\\", "\\\\"));
    }

    private enum Value {
        WORD,
        FILE,
        FOLDER,
        OTHER
    }
}
