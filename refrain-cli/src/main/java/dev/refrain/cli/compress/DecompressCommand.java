package dev.refrain.cli.compress;

import dev.refrain.Archive;
import dev.refrain.LimitExceededException;
import dev.refrain.Member;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.Removal;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import dev.refrain.cli.io.SniffedInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** {@code refrain decompress}. */
public final class DecompressCommand implements Command {
    public static final Option MAX_OUTPUT = Option.value("--max-output", "SIZE", "refuse a text longer than SIZE");
    static final Option SALVAGE =
            Option.flag("--salvage", "write what is intact of a damaged archive, and report what is lost");
    private static final Option SPARSE =
            Option.flag("--sparse", "count on holes: write a text that is longer than the free space");
    private static final Option NO_SPARSE = Option.flag("--no-sparse", "write blocks of zeros, and leave no holes");

    private static final int COPY_BYTES = 1 << 16;

    static Option[] ownOptions() {
        return new Option[] {MAX_OUTPUT, SALVAGE, SPARSE, NO_SPARSE};
    }

    @Override
    public Syntax syntax() {
        return new Syntax("decompress", "decompress each FILE.rfn to FILE, or standard input to standard output")
                .operands("[FILE...]", 0, Syntax.ANY)
                .options(ownOptions())
                .options(FileOptions.all())
                .details("With -c and -f, a file that is no archive is passed through as it is.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.has(SizeListing.LIST)) {
            return SizeListing.run(arguments, console);
        }
        FileOptions files = new FileOptions(arguments, console);
        Options options = arguments.options().withMaxOutput(arguments.size(MAX_OUTPUT, Long.MAX_VALUE));
        Option sparseness = arguments.lastOf(SPARSE, NO_SPARSE);
        Output.Holes holes = sparseness == null
                ? Output.Holes.LEFT
                : sparseness == SPARSE ? Output.Holes.COUNTED_ON : Output.Holes.FILLED;
        boolean takesAll = files.force() && arguments.has(FileOptions.STDOUT) && !arguments.has(SALVAGE);
        FileSelection.Wanted wanted = takesAll ? FileSelection.Wanted.ALL : FileSelection.Wanted.ARCHIVES;
        for (Argument input : files.selection().inputs(wanted)) {
            if (!files.force()) {
                Inputs.requireNoTerminal(input, console);
            }
            Job job = new Job(input, files, options, holes, console);
            try {
                if (arguments.has(SALVAGE)) {
                    job.salvage();
                } else {
                    job.decompress();
                }
            } catch (IOException e) {
                console.report(arguments.has(SALVAGE) ? e : Failure.withSalvageHint(e));
            }
        }
        return 0;
    }

    private record Job(Argument input, FileOptions files, Options options, Output.Holes holes, Console console) {
        void decompress() throws IOException {
            Argument chosen = files.chosenTarget(input);
            boolean prints = chosen != null && chosen.isStandardStream();
            boolean passes = prints && files.force();
            boolean regular = Inputs.isRegularFile(input);
            if (passes || !regular) {
                try (SniffedInput in = Inputs.sniff(input, console)) {
                    if (passes && !in.isArchive()) {
                        passThrough(in);
                        return;
                    } else if (!regular) {
                        decompressStream(in);
                        return;
                    }
                }
            }
            decompressFile(prints);
        }

        /**
         * A file is read through its index, so that its parts need not be held. One that is cut is refused at once,
         * except that standard output gets what is whole first, as it would from a pipe.
         */
        private void decompressFile(boolean prints) throws IOException {
            try (Archive archive =
                    prints ? Inputs.intactArchive(input, options, console) : Inputs.archive(input, options, console)) {
                long length = archive.text().length();
                Argument target = target();
                Output.requireWithin(length, options.maxOutput());
                boolean collection = !target.isStandardStream() && hasNames(archive);
                try (Output output = open(target, collection);
                        ProgressLine progress = files.progress(input, target, length);
                        InputStream text = archive.newInputStream()) {
                    Removal removal = files.removal(input, output);
                    if (removal != null && collection) {
                        throw new Failure(
                                input + ": a collection, whose members --rm would lose; use 'refrain extract'");
                    }
                    output.requireSpace(length);
                    text.transferTo(progress.counting(output.stream()));
                    output.commit();
                    if (removal != null) {
                        removal.delete();
                    }
                    files.summarize(input, target, length, archive.archiveBytes());
                }
                if (collection) {
                    files.warning(input + " is a collection, and " + target
                            + " has its members' texts joined; 'refrain extract' writes them as files");
                }
            }
        }

        /** A stream's length is not known beforehand, so the free space is one more limit on its text. */
        private void decompressStream(InputStream in) throws IOException {
            Argument target = target();
            try (Output output = open(target, false);
                    ProgressLine progress = files.progress(input, target, ProgressLine.UNKNOWN)) {
                long room = Math.min(options.maxOutput(), output.freeSpace());
                try (InputStream text = new RefrainInputStream(in, options.withMaxOutput(room))) {
                    text.transferTo(progress.counting(output.stream()));
                } catch (LimitExceededException e) {
                    if (e.limit() != LimitExceededException.Limit.OUTPUT || room == options.maxOutput()) {
                        throw e;
                    }
                    long needed = e.needed().orElse(Long.MAX_VALUE);
                    Output.requireWithin(needed, options.maxOutput());
                    throw output.lacksSpace(needed, room);
                }
                output.commit();
                files.summarize(input, target, output.bytesWritten(), ProgressLine.UNKNOWN);
            }
        }

        private void passThrough(InputStream in) throws IOException {
            try (Output output = open(Argument.STANDARD_STREAM, false)) {
                OutputStream out = output.stream();
                byte[] buffer = new byte[COPY_BYTES];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    Output.requireWithin(output.bytesWritten() + count, options.maxOutput());
                    out.write(buffer, 0, count);
                    out.flush();
                }
                output.commit();
            }
        }

        /** Never deletes the archive: it may hold more than could be recovered. */
        void salvage() throws IOException {
            Inputs.requireReadable(input, console);
            try (Output output = open(target(), false);
                    ProgressLine progress = files.progress(input, target(), ProgressLine.UNKNOWN)) {
                SalvageJobs.salvage(input, output, options, progress, console);
            }
        }

        private Output open(Argument target, boolean collection) throws IOException {
            try {
                files.claim(input, target);
                return Output.decompressed(input, target, files.force(), holes, console);
            } catch (Failure e) {
                throw collection ? new Failure(e.getMessage() + "; for a collection, use 'refrain extract'") : e;
            }
        }

        private Argument target() throws Failure {
            Argument chosen = files.chosenTarget(input);
            Argument target = chosen != null ? chosen : files.selection().withoutSuffix(input);
            if (target == null) {
                throw new Failure(input + ": the name does not end in "
                        + files.selection().suffix() + "; use -o or -c");
            }
            return target;
        }
    }

    /** The joined text does not say where a member ends, nor what it is called. */
    private static boolean hasNames(Archive archive) throws IOException {
        for (Member member : archive.members()) {
            if (member.isNameStored()) {
                return true;
            }
        }
        return false;
    }
}
