package dev.refrain.cli.search;

import dev.refrain.cli.Arguments;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import java.util.List;

/** The options of {@code grep}, named as in GNU grep. */
final class GrepOptions {
    static final Option EXTENDED = Option.flag("-E --extended-regexp", "patterns are extended expressions (default)");
    static final Option BASIC = Option.flag("-G --basic-regexp", "patterns are basic expressions");
    static final Option FIXED = Option.flag("-F --fixed-strings", "patterns are plain strings");
    static final Option REGEXP = Option.value("-e --regexp", "PATTERN", "search for PATTERN; may be repeated");
    static final Option FILE = Option.value("-f --file", "FILE", "take patterns from FILE, one a line");
    static final Option IGNORE_CASE = Option.flag("-i --ignore-case", "ignore case");
    static final Option MIND_CASE = Option.flag("--no-ignore-case", "do not ignore case (default)");
    static final Option WORDS = Option.flag("-w --word-regexp", "match only whole words");
    static final Option LINES = Option.flag("-x --line-regexp", "match only whole lines");
    static final Option INVERT = Option.flag("-v --invert-match", "select the lines that do not match");
    static final Option COUNT = Option.flag("-c --count", "print only the number of selected lines");
    static final Option WITH_MATCHES =
            Option.flag("-l --files-with-matches", "print only the names of what has a selected line");
    static final Option WITHOUT_MATCH =
            Option.flag("-L --files-without-match", "print only the names of what has none");
    static final Option MAX_COUNT = Option.value("-m --max-count", "N", "stop after N selected lines of each text");
    static final Option ONLY_MATCHING = Option.flag("-o --only-matching", "print each match on a line of its own");
    static final Option QUIET = Option.flag("-q --quiet --silent", "print nothing: the exit status answers");
    static final Option NO_MESSAGES = Option.flag("-s --no-messages", "say nothing of missing or unreadable files");
    static final Option LINE_NUMBER = Option.flag("-n --line-number", "print line numbers");
    static final Option BYTE_OFFSET = Option.flag("-b --byte-offset", "print byte offsets");
    static final Option WITH_NAME = Option.flag("-H --with-filename", "print the member's or archive's name");
    static final Option NO_NAME = Option.flag("-h --no-filename", "never print it");
    static final Option LABEL = Option.value("--label", "NAME", "call standard input NAME");
    static final Option NULL = Option.flag("-Z --null", "end names with a zero byte");
    static final Option AFTER = Option.value("-A --after-context", "N", "print N lines after each selected line");
    static final Option BEFORE = Option.value("-B --before-context", "N", "print N lines before it");
    static final Option CONTEXT = Option.value("-C --context", "N", "print N lines on both sides");
    static final Option CONTEXT_DIGITS = Option.digits("-NUM", "the same as -C NUM");
    static final Option SEPARATOR = Option.value("--group-separator", "TEXT", "print TEXT between groups, not --");
    static final Option NO_SEPARATOR = Option.flag("--no-group-separator", "print nothing between groups");
    static final Option COLOR =
            Option.optionalValue("--color --colour", "WHEN", "colour the matches: never, always or auto");
    static final Option INCLUDE =
            Option.value("--include", "GLOB", "search only the files and members that match GLOB");
    static final Option EXCLUDE = Option.value("--exclude", "GLOB", "skip the files and members that match GLOB");
    static final Option EXCLUDE_DIR = Option.value("--exclude-dir", "GLOB", "skip the directories that match GLOB");
    static final Option RECURSIVE = Option.flag("-r --recursive", "search the files under each directory");
    static final Option DEREFERENCE = Option.flag("-R --dereference-recursive", "the same, and follow symbolic links");
    static final Option LINE_BUFFERED = Option.flag("--line-buffered", "flush the output after each line");
    static final Option TEXT = Option.flag("-a --text", "treat binary data as text (default)");
    static final Option SKIP_BINARY = Option.flag("-I", "select nothing from binary files");
    static final Option BINARY_FILES =
            Option.value("--binary-files", "TYPE", "as -a or as -I").oneOf(List.of("text", "without-match"));
    static final Option NULL_DATA = Option.flag("-z --null-data", "lines end with a zero byte, not a newline");
    static final Option STATS =
            Option.flag("--stats", "report how many pages were skipped, answered from summaries and decoded");

    private GrepOptions() {}

    static Syntax addTo(Syntax syntax) {
        return syntax.options(EXTENDED, BASIC, FIXED, REGEXP, FILE, IGNORE_CASE, MIND_CASE, WORDS, LINES, INVERT)
                .options(COUNT, WITH_MATCHES, WITHOUT_MATCH, MAX_COUNT, ONLY_MATCHING, QUIET, NO_MESSAGES)
                .options(LINE_NUMBER, BYTE_OFFSET, WITH_NAME, NO_NAME, LABEL, NULL)
                .options(AFTER, BEFORE, CONTEXT, CONTEXT_DIGITS, SEPARATOR, NO_SEPARATOR, COLOR)
                .options(
                        WindowOptions.SINCE, WindowOptions.UNTIL, RECURSIVE, DEREFERENCE, INCLUDE, EXCLUDE, EXCLUDE_DIR)
                .options(TEXT, SKIP_BINARY, BINARY_FILES, NULL_DATA, LINE_BUFFERED, STATS, Option.THREADS);
    }

    static boolean skipsBinary(Arguments arguments) {
        Option last = arguments.lastOf(TEXT, SKIP_BINARY, BINARY_FILES);
        return last == SKIP_BINARY
                || (last == BINARY_FILES && !arguments.text(BINARY_FILES, "").equals("text"));
    }
}
