package dev.refrain.cli;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.container.format.Salvage;
import dev.refrain.internal.container.format.StreamReader;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.container.format.VolumeSequence;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code refrain decompress}. */
final class DecompressCommand implements Command {
    static final Option MAX_OUTPUT = Option.value("--max-output", "SIZE", "refuse a text longer than SIZE");
    static final Option SALVAGE =
            Option.flag("--salvage", "write the intact volumes of a damaged archive, and report what is lost");

    @Override
    public Syntax syntax() {
        return new Syntax("decompress", "decompress each FILE.rfn to FILE, or standard input to standard output")
                .operands("[FILE...]", 0, Syntax.ANY)
                .options(MAX_OUTPUT, SALVAGE)
                .options(FileOptions.all());
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        FileOptions files = new FileOptions(arguments, console);
        Budget budget = arguments.budget();
        long maxOutput = arguments.size(MAX_OUTPUT, Long.MAX_VALUE);
        for (Argument input : arguments.inputs()) {
            if (!files.force()) {
                Inputs.requireNoTerminal(input, console);
            }
            Job job = new Job(input, files, budget, maxOutput, console);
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

    private record Job(Argument input, FileOptions files, Budget budget, long maxOutput, Console console) {
        /** A file is read through its index, so that a cut one is refused at once and its parts need not be held. */
        void decompress() throws IOException {
            if (Inputs.isRegularFile(input)) {
                try (ArchiveReader archive = Inputs.archive(input, budget, console)) {
                    write(archive.volumes(), archive);
                }
            } else {
                try (InputStream in = Inputs.stream(input, console)) {
                    write(new StreamReader(in, budget), null);
                }
            }
        }

        /** {@code file} is null for a stream, whose lengths are not known beforehand. */
        private void write(VolumeSequence volumes, @Nullable ArchiveReader file) throws IOException {
            long length = file == null ? ProgressLine.UNKNOWN : file.length();
            long archiveBytes = file == null ? ProgressLine.UNKNOWN : file.archiveBytes();
            Argument target = target();
            TextDecoder.requireWithin(Math.max(length, 0), maxOutput);
            try (Output output = Output.like(input, target, files.force(), console);
                    ProgressLine progress = files.progress(input, target, length)) {
                Removal removal = files.removal(input, output);
                if (removal != null && file != null) {
                    requireNoNames(file);
                }
                output.requireSpace(length);
                VolumeSink writer = new TextWriter(output, progress, budget, maxOutput);
                while (passOne(volumes, writer)) {
                    output.stream().flush();
                }
                output.commit();
                if (removal != null) {
                    removal.delete();
                }
                files.summarize(input, target, output.bytesWritten(), archiveBytes);
            }
        }

        /** The joined text does not say where a member ends, nor what it is called. */
        private void requireNoNames(ArchiveReader archive) throws IOException {
            for (MemberEntry member : archive.members()) {
                if (member.isNamed()) {
                    throw new Failure(input + ": a collection, whose members --rm would lose; use 'refrain extract'");
                }
            }
        }

        /** Never deletes the archive: it may hold more than could be recovered. */
        void salvage() throws IOException {
            try (ByteSource source = Inputs.source(input, console);
                    Output output = Output.like(input, target(), files.force(), console);
                    ProgressLine progress = files.progress(input, target(), ProgressLine.UNKNOWN)) {
                List<String> faults =
                        Salvage.recover(source, budget, new TextWriter(output, progress, budget, maxOutput));
                for (String fault : faults) {
                    console.fail(input.inputName() + ": " + fault);
                }
                if (faults.isEmpty() || output.bytesWritten() > 0) {
                    output.commit();
                }
                if (!faults.isEmpty()) {
                    console.warn(input.inputName() + ": recovered " + output.bytesWritten() + " bytes of text");
                }
            }
        }

        private Argument target() throws Failure {
            Argument chosen = files.chosenTarget(input);
            Argument target = chosen != null ? chosen : FileOptions.withoutSuffix(input);
            if (target == null) {
                throw new Failure(input + ": the name does not end in .rfn; use -o or -c");
            }
            return target;
        }
    }

    /** A method of its own, so that no variable keeps one volume in memory while the next is read. */
    private static boolean passOne(VolumeSequence volumes, VolumeSink sink) throws IOException {
        Volume volume = volumes.next();
        if (volume != null) {
            sink.accept(volume);
        }
        return volume != null;
    }

    /** Decodes each volume that the output limit and the disk have room for. */
    private record TextWriter(Output output, ProgressLine progress, Budget budget, long maxOutput)
            implements VolumeSink {
        @Override
        public void accept(Volume volume) throws IOException {
            TextDecoder.requireWithin(output.bytesWritten() + volume.header().length(), maxOutput);
            output.requireSpace(volume.header().length());
            OutputStream out = progress.counting(output.stream());
            Codecs.decode(volume, out, budget);
        }
    }
}
