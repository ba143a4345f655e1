package dev.refrain.cli;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.CRC32C;

/** {@code refrain compress}. */
final class CompressCommand implements Command {
    static final Option SCHEME =
            Option.value("--scheme", "S", "phrasebook (default), or a classic scheme such as lz77 or repair");
    static final Option PHRASE_BIAS =
            Option.value("--phrase-bias", "BITS", "offline, crush: bits taken off the gain for each byte covered");
    static final Option MAX_PHRASE_LENGTH =
            Option.value("--max-phrase-length", "N", "offline, crush, weaver: the longest phrase");
    static final Option POINTER_BITS =
            Option.value("--pointer-bits", "N", "offline, crush: the least that a pointer is taken to cost");

    private static final int READ_BYTES = 1 << 18;

    static Option[] ownOptions() {
        return new Option[] {SCHEME, PHRASE_BIAS, MAX_PHRASE_LENGTH, POINTER_BITS};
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
        Options options = options(arguments);
        FileOptions files = new FileOptions(arguments, console);
        for (Argument input : arguments.inputs()) {
            Argument chosen = files.chosenTarget(input);
            Argument target = chosen != null ? chosen : input.withSuffix(FileOptions.SUFFIX);
            Output.requireNoTerminal(target, files.force(), console);
            try (InputStream in = Inputs.stream(input, console)) {
                if (chosen == null) {
                    requireNameable(input, files);
                }
                compress(in, input, target, options, arguments.budget(), files, console);
            } catch (IOException e) {
                console.report(e);
            }
        }
        return 0;
    }

    private static void requireNameable(Argument input, FileOptions files) throws Failure {
        if (!Inputs.isRegularFile(input)) {
            throw new Failure(input + ": not a regular file; use -c or -o");
        }
        if (FileOptions.withoutSuffix(input) != null && !files.force()) {
            throw new Failure(input + ": already ends in .rfn; use -d to decompress it, or -f to compress it again");
        }
    }

    private static void compress(
            InputStream in,
            Argument input,
            Argument target,
            Options options,
            Budget budget,
            FileOptions files,
            Console console)
            throws IOException {
        long size = Inputs.isRegularFile(input) ? Files.size(input.path()) : ProgressLine.UNKNOWN;
        if (size > 0 && !options.scheme().equals(Codecs.PHRASEBOOK)) {
            ClassicCodec.requireRoom(Schemes.named(options.scheme()).orElseThrow(), size, budget);
        }
        try (Output output = Output.like(input, target, files.force(), console);
                ProgressLine progress = files.progress(input, target, size)) {
            Removal removal = files.removal(input, output);
            CRC32C checksum = new CRC32C();
            long length = 0;
            RefrainOutputStream archive = start(output.stream(), options);
            try {
                byte[] buffer = new byte[READ_BYTES];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    checksum.update(buffer, 0, count);
                    archive.write(buffer, 0, count);
                    length += count;
                    progress.advance(count);
                }
                archive.finish();
            } finally {
                archive.abort();
            }
            if (removal != null) {
                readBack(Objects.requireNonNull(output.pending()), length, (int) checksum.getValue(), budget);
            }
            output.commit();
            if (removal != null) {
                removal.delete();
            }
            files.summarize(input, target, length, output.bytesWritten());
        }
    }

    private static RefrainOutputStream start(OutputStream out, Options options) throws UsageException {
        try {
            return new RefrainOutputStream(out, options);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Decodes a new archive as decompress would, and compares it with what was read. */
    private static void readBack(Path file, long length, int checksum, Budget budget) throws IOException {
        try (ArchiveReader archive = ArchiveReader.open(file, budget)) {
            new TextDecoder(archive.volumes(), budget, length).transferTo(OutputStream.nullOutputStream());
            if (archive.length() != length || archive.checksum() != checksum) {
                throw new IOException("it holds a different text");
            }
        } catch (IOException e) {
            throw new IOException("kept, since its archive did not read back: " + Failure.describe(e), e);
        }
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
            return options.withScheme(arguments.text(SCHEME, Codecs.PHRASEBOOK));
        } catch (NumberFormatException e) {
            throw new UsageException("--phrase-bias takes a number, not '" + arguments.text(PHRASE_BIAS, "") + "'");
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
