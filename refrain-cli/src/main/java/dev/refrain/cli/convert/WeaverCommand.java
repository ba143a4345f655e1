package dev.refrain.cli.convert;

import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import dev.refrain.papers.Weaver;
import java.io.IOException;
import java.io.InputStream;

/** {@code refrain weaver}: the three methods of Weaver's "Data compression for character strings". */
public final class WeaverCommand implements Command {
    private static final Option DECODE = Option.flag("-d --decode --decompress", "turn the output back into the input");
    private static final Option STATISTICS =
            Option.flag("-v --verbose", "report the original and reduced lengths, counting a run as 2");
    private static final Option USED = Option.flag("--used", "print only the phrases that the reduced string uses");
    private static final Option LIST =
            Option.flag("--list", "print one list of up to 256 phrases for all lines, for 'weaver parse'");
    private static final Option MAX_LENGTH = Option.value(
            "--max-phrase-length",
            "N",
            "the longest phrase in bytes, from 2 to 65535 (default: 65535; with --list, 800)");
    private static final Option PHRASES =
            Option.value("-p --phrases", "LIST", "a file of up to 256 phrases, one a line");
    private static final Option BINARY = Option.flag("--binary", "messages are in the report's units, a byte each");
    private static final Option COST = Option.flag("--cost", "print only each message's cost in units");
    private static final int LIST_PHRASE_LENGTH = 800;

    @Override
    public Syntax syntax() {
        return new Syntax("weaver", "Weaver's run format, phrase table and optimal parse")
                .subcommands(
                        new Syntax("runs", "write each run of a character as %, three digits and the character")
                                .operands("[FILE]", 0, 1)
                                .options(DECODE, STATISTICS)
                                .details("A run of over 999 is split, and a lone percent sign is %001%."),
                        new Syntax("phrases", "print each line's ranked phrases and its reduced string")
                                .operands("[FILE]", 0, 1)
                                .options(USED, LIST, MAX_LENGTH)
                                .details(
                                        "A phrase's reduction factor is its frequency times one less than its length."),
                        new Syntax("parse", "write each line at the least cost, given a list of phrases")
                                .operands("--phrases LIST [FILE]", 0, 1)
                                .options(PHRASES, DECODE, BINARY, COST)
                                .details(
                                        """
                                        A reference costs 2 units, a string of 1 to 256 characters 2 more than its
                                        length, and the end of a message 1. The first phrase prints as %001, and a
                                        percent sign as %%."""));
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Argument input = arguments.inputs().get(0);
        switch (arguments.command()) {
            case "runs" -> runs(input, arguments, console);
            case "phrases" -> phrases(input, arguments, console);
            default -> parse(input, arguments, console);
        }
        return 0;
    }

    private static void runs(Argument input, Arguments arguments, Console console) throws IOException {
        arguments.exclusive(DECODE, STATISTICS);
        try (InputStream in = Inputs.stream(input, console)) {
            if (arguments.has(DECODE)) {
                Weaver.decodeRuns(in, console.out());
                return;
            }
            Weaver.RunLengths lengths = Weaver.encodeRuns(in, console.out());
            if (arguments.has(STATISTICS)) {
                console.note("original length " + lengths.original() + ", reduced length " + lengths.reduced()
                        + ", saving " + (lengths.original() - lengths.reduced()));
            }
        }
    }

    private static void phrases(Argument input, Arguments arguments, Console console) throws IOException {
        arguments.exclusive(USED, LIST);
        int usual = arguments.has(LIST) ? LIST_PHRASE_LENGTH : Weaver.MAX_PHRASE_LENGTH;
        int maxLength = (int) arguments.number(MAX_LENGTH, 2, Weaver.MAX_PHRASE_LENGTH, usual);
        Options options = arguments.options();
        byte[] file = Inputs.bytes(input, options, console);
        if (arguments.has(LIST)) {
            Weaver.choosePhrases(file, maxLength, console.out(), options);
        } else {
            Weaver.printTables(file, maxLength, arguments.has(USED), console.out(), options);
        }
    }

    private static void parse(Argument input, Arguments arguments, Console console) throws IOException {
        arguments.exclusive(COST, DECODE);
        arguments.exclusive(COST, BINARY);
        Argument list = arguments.required(PHRASES);
        if (list.isStandardStream() && input.isStandardStream()) {
            throw new UsageException("the phrases and the messages cannot both come from standard input");
        }
        Options options = arguments.options();
        Weaver.MessageParser parser = Weaver.parser(Inputs.bytes(list, options, console), options);
        byte[] file = Inputs.bytes(input, options, console);
        Weaver.Notation notation = arguments.has(BINARY) ? Weaver.Notation.BINARY : Weaver.Notation.TEXT;
        if (arguments.has(COST)) {
            parser.printCosts(file, console.out());
        } else if (arguments.has(DECODE)) {
            parser.decode(file, notation, console.out());
        } else {
            parser.encode(file, notation, console.out());
        }
    }
}
