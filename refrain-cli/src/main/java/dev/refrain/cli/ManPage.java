package dev.refrain.cli;

import java.time.LocalDate;
import java.util.List;

/** Lays out refrain(1) from the commands' definitions. */
final class ManPage {
    private static final String START =
            """
            .nh
            .ad l
            .SH NAME
            refrain, unrefrain, refraincat, refraingrep \\- compress repetitive text, and read, search, edit and convert it without decompressing
            .SH SYNOPSIS
            .B refrain
            [\\fB\\-d\\fR] [OPTION...] [FILE...]
            .br
            .B refrain
            COMMAND [ARGUMENT...]
            .SH DESCRIPTION
            Without a command,
            .B refrain
            compresses each FILE to FILE.rfn and keeps FILE, or with
            .B \\-d
            does the reverse.
            No file, or \\-, means standard input to standard output.
            Write ./NAME for a file with a command's name.
            Sizes take K, M, G or T, which are powers of 1,024.
            .PP
            .B unrefrain
            is refrain \\-d,
            .B refraincat
            is refrain \\-dc, and
            .B refraingrep
            is refrain grep.
            .PP
            .B \\-\\-memory
            bounds the whole process, which may however take 128M when less is asked for.
            .SH OPTIONS
            These apply when no command is named.
            """;
    private static final String END =
            """
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            the Java to use, 17 or later, in place of the one on the path
            .TP
            .B JAVA_OPTS
            options for the JVM; a heap size or collector given here replaces the launcher's
            .TP
            .B TMPDIR
            where a long archive from a pipe is kept while it is read
            .TP
            .B REFRAIN_TRACE
            when set, an internal error shows its stack
            .SH EXIT STATUS
            0, or 1 after any error, except where a command says otherwise.
            141 when the reader of a pipe has gone, and 2 when there is no Java.
            .SH EXAMPLES
            .nf
            git log \\-p | refrain \\-9 > history.rfn
            refrain grep \\-n TODO history.rfn
            refrain cat history.rfn \\-\\-lines 1000\\-1020
            tar \\-I refrain \\-cf src.tar.rfn src
            .fi
            .SH SEE ALSO
            .BR grep (1),
            .BR xz (1),
            and the folder docs of the release
            """;

    private final StringBuilder page = new StringBuilder();

    private ManPage() {}

    static String of(String version, LocalDate date) {
        ManPage manual = new ManPage();
        List<Invocation> all = Invocation.all();
        manual.page.append(".TH REFRAIN 1 " + date + " \"Refrain " + version + "\" \"User Commands\"\n" + START);
        manual.options(all.get(0).options());
        manual.page.append(".SH COMMANDS\nEach also takes \\fB\\-\\-memory\\fR and \\fB\\-\\-help\\fR.\n");
        all.subList(1, all.size()).forEach(manual::command);
        return manual.page + END;
    }

    private void command(Invocation invocation) {
        Syntax syntax = invocation.syntax();
        page.append(".SS \"" + escape(invocation.words() + " " + syntax.usage()) + "\"\n");
        line(syntax.sentence());
        if (syntax.errorStatus() == 2) {
            line("Exits with 0 for yes, 1 for no, and 2 after an error.");
        }
        options(invocation.options().stream()
                .filter(option -> option != Option.MEMORY && option != Option.HELP)
                .toList());
        for (String paragraph : syntax.detailText().split("\n\n", -1)) {
            paragraph(paragraph.stripTrailing());
        }
    }

    private void options(List<Option> options) {
        for (Option option : options) {
            page.append(".TP\n\\fB" + escape(option.synopsis()) + "\\fR\n");
            line(option.description());
        }
    }

    /** Prose is filled to the reader's width; text that is indented or in columns keeps its lines. */
    private void paragraph(String text) {
        if (!text.isEmpty()) {
            boolean laidOut = text.contains("  ");
            page.append(laidOut ? ".PP\n.nf\n" : ".PP\n");
            text.lines().forEach(this::line);
            page.append(laidOut ? ".fi\n" : "");
        }
    }

    private void line(String text) {
        page.append(text.startsWith(".") ? "\\&" : "").append(escape(text)).append('\n');
    }

    /** Keeps as typed the characters that troff would take for requests or turn into typographic ones. */
    private static String escape(String text) {
        return text.replace("\\", "\\e")
                .replace("-", "\\-")
                .replace("'", "\\(aq")
                .replace("\"", "\\(dq")
                .replace("`", "\\(ga")
                .replace("^", "\\(ha")
                .replace("~", "\\(ti");
    }
}
