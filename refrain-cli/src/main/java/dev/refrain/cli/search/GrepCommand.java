package dev.refrain.cli.search;

import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Syntax;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;

/** Prints the lines that match, as {@code grep -aE} would on the text. */
public final class GrepCommand implements Command {
    @Override
    public Syntax syntax() {
        return GrepOptions.addTo(new Syntax("grep", "print the lines that match a pattern, as grep -aE does"))
                .operands("PATTERN FILE...", 0, Syntax.ANY)
                .details(
                        """
                        A FILE is an archive, or a plain, gzip, bzip2, xz or zstd file. Each member of a collection
                        is searched as a file of its own. Patterns are POSIX extended expressions, with
                        \\b \\B \\< \\> \\w \\W \\s \\S and without back-references.
                        The exit status is 0 if a line is selected, 1 if none is, and 2 on an error.""")
                .answersYesOrNo();
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        arguments.exclusive(GrepOptions.EXTENDED, GrepOptions.FIXED);
        arguments.exclusive(GrepOptions.EXTENDED, GrepOptions.BASIC);
        arguments.exclusive(GrepOptions.FIXED, GrepOptions.BASIC);
        List<Argument> operands = new ArrayList<>(arguments.operands());
        GrepPatterns patterns = new GrepPatterns(arguments, operands, console);
        GrepFilters filters = new GrepFilters(arguments);
        GrepSearch search = new GrepSearch(patterns, filters, arguments, console);
        if (search.isFutile()) {
            return 1;
        }
        patterns.warnIfBasic(false);
        GrepFiles files = new GrepFiles(operands, filters, arguments, console);
        boolean failedSilently = false;
        for (boolean more = true; more && !search.isAnswered(); ) {
            try {
                Argument file = files.next();
                more = file != null;
                if (file != null) {
                    search.search(file, files.areSeveral());
                }
            } catch (IOException e) {
                if (e instanceof FileSystemException && arguments.has(GrepOptions.NO_MESSAGES)) {
                    failedSilently = true;
                } else {
                    console.report(e);
                }
            }
        }
        patterns.warnIfBasic(!console.hasFailed() && (!search.hasFound() || arguments.has(GrepOptions.INVERT)));
        if (arguments.has(GrepOptions.STATS)) {
            console.out().flush();
            console.note("pages: " + search.statistics());
        }
        if (search.isAnswered()) {
            console.forgiveErrors();
            return 0;
        }
        return failedSilently ? 2 : search.hasFound() ? 0 : 1;
    }
}
