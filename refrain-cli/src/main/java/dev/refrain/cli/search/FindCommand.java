package dev.refrain.cli.search;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.Text;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.sequence.MotifQuery;
import java.io.IOException;
import java.util.List;

/** Prints where, or how often, a byte string occurs. */
public final class FindCommand implements Command {
    private static final Option COUNT = Option.flag("-c --count", "print only the number of occurrences");
    private static final Option MAX_COUNT = Option.value("-m --max-count", "N", "stop after N occurrences");
    private static final Option FIRST = Option.flag("--first", "print only the first offset; the same as -m 1");
    private static final Option QUIET = Option.flag("-q --quiet", "print nothing: the exit status answers");
    private static final Option PATTERN_FILE =
            Option.value("--pattern-file", "FILE", "take the pattern from FILE, byte for byte");
    private static final Option PATTERN_ARCHIVE =
            Option.value("--pattern-archive", "P", "take the text of archive P as the pattern");

    private static final int MAX_PATTERN = 1 << 29;

    @Override
    public Syntax syntax() {
        return new Syntax("find", "print the offset of every occurrence of a byte string")
                .operands("PATTERN ARCHIVE [MEMBER...]", 1, Syntax.ANY)
                .options(COUNT, MAX_COUNT, FIRST, QUIET, PATTERN_FILE, PATTERN_ARCHIVE)
                .options(MotifQuery.options())
                .options(Option.THREADS)
                .details(
                        "Offsets count from 0 and ascend; occurrences may overlap. Leave PATTERN out when an\n"
                                + "option gives it. Only --sequence takes members.\nThe exit status is 0 if it occurs, 1 if not, and 2 on an error.")
                .answersYesOrNo();
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (MotifQuery.isAsked(arguments)) {
            return MotifQuery.run(arguments, COUNT, console);
        }
        arguments.exclusive(PATTERN_FILE, PATTERN_ARCHIVE);
        List<Argument> operands = arguments.operands();
        boolean byOption = arguments.has(PATTERN_FILE) || arguments.has(PATTERN_ARCHIVE);
        if (operands.size() != (byOption ? 1 : 2)) {
            throw new UsageException(
                    byOption ? "an option gives the pattern, so name only the archive" : "expected PATTERN ARCHIVE");
        }
        Argument file = operands.get(operands.size() - 1);
        Report report = new Report(arguments, console);
        if (arguments.has(PATTERN_ARCHIVE)) {
            findText(arguments.required(PATTERN_ARCHIVE), file, report, arguments.options(), console);
        } else {
            findString(pattern(arguments, console), file, report, arguments.options(), console);
        }
        return report.finish() > 0 ? 0 : 1;
    }

    private static byte[] pattern(Arguments arguments, Console console) throws IOException {
        Argument file = arguments.value(PATTERN_FILE);
        byte[] pattern =
                file == null ? arguments.operands().get(0).bytes() : Inputs.bytes(file, arguments.options(), console);
        if (pattern.length == 0) {
            throw new UsageException("the pattern is empty");
        }
        if (pattern.length > MAX_PATTERN) {
            throw new RefrainException("the pattern is over 512 MiB; compress it and use --pattern-archive");
        }
        return pattern;
    }

    private static void findString(byte[] pattern, Argument file, Report report, Options options, Console console)
            throws IOException {
        try (Archive archive = Inputs.archive(file, options, console)) {
            if (report.wantsOnlyTotal()) {
                report.total(archive.text().count(pattern));
            } else {
                archive.text().find(pattern, report);
            }
        }
    }

    private static void findText(Argument patternFile, Argument file, Report report, Options options, Console console)
            throws IOException {
        try (Archive pattern = Inputs.archive(patternFile, options, console)) {
            if (pattern.text().length() == 0) {
                throw new RefrainException("the pattern is empty");
            }
            try (Archive archive = Inputs.archive(file, options, console)) {
                console.concerning(file.inputName() + " or " + patternFile.inputName());
                if (report.wantsOnlyTotal()) {
                    report.total(archive.text().count(pattern.text()));
                } else {
                    archive.text().find(pattern.text(), report);
                }
            }
        }
    }

    /** Prints the offsets or their count, as the options ask. */
    private static final class Report implements Text.OccurrenceHandler {
        private final NumberWriter numbers;
        private final boolean quiet;
        private final boolean countOnly;
        private final long limit;
        private long found;

        Report(Arguments arguments, Console console) throws UsageException {
            numbers = new NumberWriter(console.out());
            quiet = arguments.has(QUIET);
            countOnly = arguments.has(COUNT) && !quiet;
            long most = arguments.number(MAX_COUNT, 1, Long.MAX_VALUE, Long.MAX_VALUE);
            limit = quiet || arguments.has(FIRST) ? 1 : most;
        }

        boolean wantsOnlyTotal() {
            return countOnly;
        }

        void total(long count) {
            found = Math.min(count, limit);
        }

        @Override
        public boolean accept(long offset) throws IOException {
            if (!quiet) {
                numbers.writeLine(offset);
            }
            return ++found < limit;
        }

        long finish() throws IOException {
            if (countOnly) {
                numbers.writeLine(found);
            }
            return found;
        }
    }
}
