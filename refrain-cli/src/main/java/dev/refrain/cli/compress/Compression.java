package dev.refrain.cli.compress;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.ProcessMemory;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.Removal;
import dev.refrain.cli.io.BlockInput;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import dev.refrain.cli.io.Packing;
import dev.refrain.cli.io.SniffedInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * Compresses one input after another, as the options of {@code compress} say.
 *
 * @param unpacks whether a packed file stands for its contents
 * @param patienceNanos how long a pipe's input may wait to be written, or {@link LiveArchive#NEVER}
 */
record Compression(Options options, FileOptions files, boolean unpacks, long patienceNanos, Console console) {
    void compress(Argument input) throws IOException {
        try (InputStream stored = Inputs.stream(input, console)) {
            Argument chosen = files.chosenTarget(input);
            if (chosen == null) {
                requireNameable(input);
            }
            SniffedInput sniffed = unpacks ? new SniffedInput(stored) : null;
            Packing packing = sniffed == null ? null : sniffed.packing();
            Argument stem = packing == null ? input : packing.unpackedName(input);
            Argument target = chosen != null ? chosen : files.selection().withSuffix(stem);
            long size = Inputs.size(input, console);
            if (size > 0 && !ProcessMemory.canCompress(size, options)) {
                throw new Failure(input.inputName() + ": " + ProcessMemory.tooLittleToCompress());
            }
            try (InputStream text = sniffed == null ? stored : sniffed.unpacked(options)) {
                compress(text, input, packing == null ? size : ProgressLine.UNKNOWN, size < 0, target);
            }
        }
    }

    private void requireNameable(Argument input) throws Failure {
        if (!Inputs.isRegularFile(input)) {
            throw new Failure(input + ": not a regular file; use -c or -o");
        }
        Argument stem = files.selection().withoutSuffix(input);
        if (stem != null && !files.force()) {
            throw new Failure(input + ": already ends in " + input.slice(stem.bytes().length, input.bytes().length)
                    + "; use -d to decompress it, or -f to compress it again");
        }
    }

    /** What is {@code piped} cannot be read again. */
    private void compress(InputStream in, Argument input, long size, boolean piped, Argument target)
            throws IOException {
        if (size > 0) {
            Conversions.requireRoom(size, options);
        }
        files.claim(input, target);
        try (Output output = piped && patienceNanos != LiveArchive.NEVER
                        ? Output.growing(input, target, files.force(), console)
                        : Output.like(input, target, files.force(), console);
                ProgressLine progress = files.progress(input, target, size)) {
            Removal removal = files.removal(input, output);
            TalliedInput text = new TalliedInput(in, progress, this);
            if (piped && output.pending() == null) {
                try (LiveArchive archive = new LiveArchive(output.stream(), options, patienceNanos, console)) {
                    archive.compress(text);
                }
            } else {
                RefrainOutputStream.compress(text, output.stream(), options);
            }
            if (removal != null) {
                readBack(Objects.requireNonNull(output.pending()), text);
            }
            output.commit();
            if (removal != null) {
                removal.delete();
            }
            files.summarize(input, target, text.length, output.bytesWritten());
            warnIfCompressed(input, Arrays.copyOf(text.start, (int) Math.min(text.length, text.start.length)));
        }
    }

    private void warnIfCompressed(Argument input, byte[] start) {
        String compressor = Packing.compressorOf(start);
        if (compressor != null && (unpacks || Packing.of(start) != null)) {
            files.warning(input.inputName() + (unpacks ? " holds " : " is ") + compressor
                    + " data, which is stored as it is and cannot be searched; "
                    + (unpacks
                            ? "--unpack opens one layer of gzip, bzip2, xz or zstd"
                            : "--unpack compresses its contents"));
        }
    }

    /** Decodes a new archive as decompress would, and compares it with what was read. */
    private void readBack(Path file, TalliedInput text) throws IOException {
        CRC32C checksum = new CRC32C();
        try (Archive archive = Archive.open(file, options.withMaxOutput(text.length));
                InputStream decoded = archive.newInputStream()) {
            long length = decoded.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
            if (length != text.length || checksum.getValue() != text.checksum.getValue()) {
                throw new IOException("it holds a different text");
            }
        } catch (IOException e) {
            throw new IOException("kept, since its archive did not read back: " + Failure.describe(e), e);
        }
    }

    /** Notes a text's start, length and checksum as it goes by. */
    private static final class TalliedInput extends BlockInput {
        final byte[] start = new byte[Packing.MAGIC_BYTES];
        final CRC32C checksum = new CRC32C();
        long length;

        private final InputStream in;
        private final ProgressLine progress;
        private final Compression job;
        private boolean warned;

        TalliedInput(InputStream in, ProgressLine progress, Compression job) {
            this.job = job;
            this.in = in;
            this.progress = progress;
        }

        @Override
        public int read(byte[] target, int offset, int wanted) throws IOException {
            int count = in.read(target, offset, wanted);
            if (count > 0) {
                if (length < start.length) {
                    System.arraycopy(target, offset, start, (int) length, Math.min(count, start.length - (int) length));
                }
                checksum.update(target, offset, count);
                length += count;
                progress.advance(count);
                // A pipe's length shows only now. To refuse it would lose its text for certain, so it is tried.
                if (!warned && !ProcessMemory.canCompress(length, job.options())) {
                    warned = true;
                    job.files().warning("this may fail: " + ProcessMemory.tooLittleToCompress());
                }
            }
            return count;
        }
    }
}
