package dev.refrain.cli.compress;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.io.OutputStream;

/** {@code refrain compress}. */
public final class CompressCommand implements Command {
    static final Option SCHEME =
            Option.value("--scheme", "S", "phrasebook (default), or a classic scheme such as lz77 or repair");
    static final Option PHRASE_BIAS =
            Option.value("--phrase-bias", "BITS", "offline, crush: bits taken off the gain for each byte covered");
    static final Option MAX_PHRASE_LENGTH =
            Option.value("--max-phrase-length", "N", "offline, crush, weaver: the longest phrase");
    static final Option POINTER_BITS =
            Option.value("--pointer-bits", "N", "offline, crush: the least that a pointer is taken to cost");

    private static final Option UNPACK =
            Option.flag("--unpack", "compress the contents of a gzip, bzip2, xz or zstd file: FILE.gz gives FILE.rfn");
    private static final Option FLUSH_AFTER =
            Option.value("--flush-after", "SECONDS", "write out a pipe's input once it has waited so long");

    static Option[] ownOptions() {
        return new Option[] {
            UNPACK, FLUSH_AFTER, Option.INDEPENDENT, Option.PARITY, SCHEME, PHRASE_BIAS, MAX_PHRASE_LENGTH, POINTER_BITS
        };
    }

    @Override
    public Syntax syntax() {
        return new Syntax("compress", "compress each FILE to FILE.rfn, or standard input to standard output")
                .operands("[FILE...]", 0, Syntax.ANY)
                .options(Effort.all())
                .options(ownOptions())
                .options(FileOptions.all());
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.has(SizeListing.LIST)) {
            return SizeListing.run(arguments, console);
        }
        FileOptions files = new FileOptions(arguments, console);
        long patience = arguments.has(FLUSH_AFTER)
                ? Sizes.parseSeconds(arguments.text(FLUSH_AFTER, ""), FLUSH_AFTER.name())
                : LiveArchive.NEVER;
        Compression compression = new Compression(options(arguments), files, arguments.has(UNPACK), patience, console);
        for (Argument input : files.selection().inputs(FileSelection.Wanted.TEXTS)) {
            Argument chosen = files.chosenTarget(input);
            if (chosen != null) {
                Output.requireNoTerminal(chosen, files.force(), console);
            }
            try {
                compression.compress(input);
            } catch (IOException e) {
                console.report(e);
            }
        }
        return 0;
    }

    private static Options options(Arguments arguments) throws UsageException {
        Options options = arguments.options().withLevel(Effort.level(arguments));
        try {
            if (arguments.has(PHRASE_BIAS)) {
                options = options.withPhraseBias(Double.parseDouble(arguments.text(PHRASE_BIAS, "")));
            }
            if (arguments.has(MAX_PHRASE_LENGTH)) {
                options =
                        options.withMaxPhraseLength((int) arguments.number(MAX_PHRASE_LENGTH, 0, Integer.MAX_VALUE, 0));
            }
            if (arguments.has(POINTER_BITS)) {
                options = options.withPointerBits((int) arguments.number(POINTER_BITS, 0, Integer.MAX_VALUE, 0));
            }
            options = options.withScheme(arguments.text(SCHEME, options.scheme()));
            if (arguments.lastOf(PHRASE_BIAS, MAX_PHRASE_LENGTH, POINTER_BITS) != null) {
                // Only a stream can tell whether the scheme takes these.
                new RefrainOutputStream(OutputStream.nullOutputStream(), options).abort();
            }
            return options;
        } catch (NumberFormatException e) {
            throw new UsageException("--phrase-bias takes a number, not '" + arguments.text(PHRASE_BIAS, "") + "'");
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
