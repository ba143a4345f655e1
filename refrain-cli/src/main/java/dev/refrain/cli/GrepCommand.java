package dev.refrain.cli;

import dev.refrain.RefrainException;
import dev.refrain.cli.GrepTargets.Target;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.search.LineSearch;
import dev.refrain.internal.job.search.SelectedLines;
import dev.refrain.internal.job.search.StreamedLines;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;

/** Prints the lines that match, as {@code grep -aE} would on the text. */
final class GrepCommand implements Command {
    private enum Mode {
        LINES,
        COUNT,
        NAMES_WITH,
        NAMES_WITHOUT,
        QUIET
    }

    @Override
    public Syntax syntax() {
        return GrepOptions.addTo(new Syntax("grep", "print the lines that match a pattern, as grep -aE does"))
                .operands("PATTERN ARCHIVE...", 0, Syntax.ANY)
                .details(
                        """
                        Patterns are POSIX extended expressions, with \\b \\B \\< \\> \\w \\W \\s \\S and without
                        back-references. Each member of a collection is searched as a file of its own.
                        The exit status is 0 if a line is selected, 1 if none is, and 2 on an error.""")
                .answersYesOrNo();
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        arguments.exclusive(GrepOptions.EXTENDED, GrepOptions.FIXED);
        List<Argument> files = new ArrayList<>(arguments.operands());
        List<byte[]> patterns = patterns(arguments, files, console);
        console.concerning("");
        Run run = new Run(Regex.compile(patterns, flags(arguments, console)), arguments, console);
        if (run.mode != Mode.NAMES_WITHOUT && (run.limit == 0 || plainlySelectsNothing(patterns, arguments))) {
            return 1;
        }
        GrepTargets targets = new GrepTargets(arguments, files.size() > 1);
        boolean failedSilently = false;
        for (Argument file : files.isEmpty() ? List.of(Argument.STANDARD_STREAM) : files) {
            try (ArchiveReader archive = Inputs.archive(file, run.budget, console)) {
                run.search(archive, targets.of(archive, file));
            } catch (IOException e) {
                if (e instanceof FileSystemException && arguments.has(GrepOptions.NO_MESSAGES)) {
                    failedSilently = true;
                } else {
                    console.report(e);
                }
            }
            if (run.found && run.mode == Mode.QUIET) {
                console.forgiveErrors();
                return 0;
            }
        }
        return failedSilently ? 2 : run.found ? 0 : 1;
    }

    /** Takes the pattern out of the operands, unless options give it. */
    private static List<byte[]> patterns(Arguments arguments, List<Argument> operands, Console console)
            throws IOException {
        if (!arguments.has(GrepOptions.REGEXP) && !arguments.has(GrepOptions.FILE)) {
            if (operands.isEmpty()) {
                throw new UsageException("expected PATTERN ARCHIVE...");
            }
            return Regex.splitLines(operands.remove(0).bytes());
        }
        List<byte[]> patterns = new ArrayList<>();
        for (Argument pattern : arguments.values(GrepOptions.REGEXP)) {
            patterns.addAll(Regex.splitLines(pattern.bytes()));
        }
        for (Argument file : arguments.values(GrepOptions.FILE)) {
            patterns.addAll(readPatterns(file, arguments.budget(), console));
        }
        return patterns;
    }

    /** As for GNU grep every byte counts, so what an editor may have added unasked is pointed out. */
    private static List<byte[]> readPatterns(Argument file, Budget budget, Console console) throws IOException {
        byte[] content = Inputs.bytes(file, budget, console);
        int start = content.length < 2 ? 0 : (content[0] & 0xFF) << 8 | (content[1] & 0xFF);
        if ((start == 0xFFFE || start == 0xFEFF) && content.length % 2 == 0 && content.length > 2) {
            throw new RefrainException("the patterns are in UTF-16; save them as UTF-8");
        }
        if (start == 0xEFBB && content.length > 2 && content[2] == (byte) 0xBF) {
            console.warn(file.inputName() + ": warning: the first pattern begins with a byte-order mark");
        }
        List<byte[]> lines = Regex.splitLines(content);
        if (lines.get(0).length > 0 && lines.get(0)[lines.get(0).length - 1] == '\r') {
            console.warn(file.inputName() + ": warning: its lines end in CR LF, so the patterns end in CR");
        }
        return lines.get(lines.size() - 1).length == 0 ? lines.subList(0, lines.size() - 1) : lines;
    }

    private static int flags(Arguments arguments, Console console) {
        boolean ignoreCase =
                arguments.lastOf(GrepOptions.IGNORE_CASE, GrepOptions.MIND_CASE) == GrepOptions.IGNORE_CASE;
        return (arguments.has(GrepOptions.FIXED) ? Regex.FIXED : 0)
                | (ignoreCase ? Regex.IGNORE_CASE : 0)
                | (arguments.has(GrepOptions.WORDS) ? Regex.WHOLE_WORDS : 0)
                | (arguments.has(GrepOptions.LINES) ? Regex.WHOLE_LINES : 0)
                | (console.localeIsUtf8() ? Regex.UTF8 : 0);
    }

    /** In these cases GNU grep opens no file, and prints not even a count. */
    private static boolean plainlySelectsNothing(List<byte[]> patterns, Arguments arguments) {
        if (!arguments.has(GrepOptions.INVERT)) {
            return patterns.isEmpty();
        }
        for (byte[] pattern : patterns) {
            if (pattern.length > 0) {
                return false;
            }
        }
        return !patterns.isEmpty() && !arguments.has(GrepOptions.WORDS) && !arguments.has(GrepOptions.LINES);
    }

    /** One invocation's search, through any number of archives. */
    private static final class Run {
        final Budget budget;
        final Mode mode;
        final long limit;
        boolean found;

        private final Regex regex;
        private final boolean invert;
        private final GrepPrinter printer;

        Run(Regex regex, Arguments arguments, Console console) throws UsageException {
            this.regex = regex;
            budget = arguments.budget();
            mode = mode(arguments);
            invert = arguments.has(GrepOptions.INVERT);
            boolean unlimited = arguments.text(GrepOptions.MAX_COUNT, "").equals("-1");
            limit = unlimited
                    ? Long.MAX_VALUE
                    : arguments.number(GrepOptions.MAX_COUNT, 0, Long.MAX_VALUE, Long.MAX_VALUE);
            printer = new GrepPrinter(regex, arguments, console);
        }

        private static Mode mode(Arguments arguments) {
            Option names = arguments.lastOf(GrepOptions.WITH_MATCHES, GrepOptions.WITHOUT_MATCH);
            if (arguments.has(GrepOptions.QUIET)) {
                return Mode.QUIET;
            }
            if (names != null) {
                return names == GrepOptions.WITH_MATCHES ? Mode.NAMES_WITH : Mode.NAMES_WITHOUT;
            }
            return arguments.has(GrepOptions.COUNT) ? Mode.COUNT : Mode.LINES;
        }

        void search(ArchiveReader archive, List<Target> targets) throws IOException {
            boolean whole =
                    targets.size() == 1 && targets.get(0).to() - targets.get(0).from() == archive.length();
            if (whole && !printer.printsContext() && StreamedLines.suits(archive, budget)) {
                SelectedLines lines =
                        new StreamedLines(archive.volume(0), regex, invert, printer.printsLineNumbers(), budget);
                found |= report(lines, targets.get(0)) > 0;
                return;
            }
            LineSearch search = new LineSearch(regex, invert, budget);
            for (Target target : targets) {
                found |= report(search.in(archive.text().slice(target.from(), target.to())), target) > 0;
                if (found && mode == Mode.QUIET) {
                    return;
                }
            }
        }

        private long report(SelectedLines lines, Target target) throws IOException {
            byte[] prefix = target.showsName() ? target.name() : null;
            if (mode == Mode.LINES) {
                return printer.printLines(lines, prefix, limit);
            }
            long count = lines.count(mode == Mode.COUNT ? limit : Math.min(limit, 1));
            if (mode == Mode.COUNT) {
                printer.printCount(prefix, count);
            } else if (mode == (count > 0 ? Mode.NAMES_WITH : Mode.NAMES_WITHOUT)) {
                printer.printNameAlone(target.name());
            }
            return count;
        }
    }
}
