package dev.refrain;

import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.base.io.TemporaryFolder;
import dev.refrain.internal.base.io.WriterLock;
import dev.refrain.internal.container.format.Repair;
import dev.refrain.internal.container.format.Salvage;
import dev.refrain.internal.container.format.StreamReader;
import dev.refrain.internal.container.format.Verifier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What to do with an archive that may be damaged. {@link #check} finds every fault, {@link #repair} gives back the
 * undamaged file if that can be done, and {@link #salvage} gives back what is left of the text if it cannot.
 */
public final class Recovery {
    /** Takes the faults of an archive, in the order of its text. */
    @FunctionalInterface
    public interface FaultHandler {
        /**
         * Takes one fault.
         *
         * @param fault its cause, and any range of the text that it has cost
         * @throws IOException to end the work with it
         */
        void accept(CorruptArchiveException fault) throws IOException;
    }

    private Recovery() {}

    /**
     * Verifies a file, and goes on after a fault.
     *
     * @param archive the file
     * @param options the limits on memory and threads, and the progress listener
     * @param handler takes the faults
     * @return true if the archive is sound
     * @throws IOException if the file cannot be read, or nothing in it is part of an archive
     */
    public static boolean check(Path archive, Options options, FaultHandler handler) throws IOException {
        return run(ByteSource.open(archive), null, options, handler);
    }

    /**
     * Verifies an archive as it arrives, in time that follows its size however long its text is.
     *
     * @param archive the archive, which is read to its end and left open
     * @param options the limits on memory and threads, and the progress listener
     * @throws IOException at the first fault
     */
    public static void check(InputStream archive, Options options) throws IOException {
        Progress progress = options.progress().orElse(null);
        try (StreamReader reader = new StreamReader(archive, options.budget())) {
            Verifier verifier = new Verifier(options.budget());
            long done = 0;
            long number = 1;
            for (Volume volume = reader.next(); volume != null; volume = reader.next(), number++) {
                try {
                    verifier.verifyNext(volume);
                } catch (CorruptArchiveException e) {
                    throw new CorruptArchiveException("volume " + number + ": " + e.getMessage());
                }
                done += volume.header().length();
                if (progress != null) {
                    progress.update(done);
                }
            }
        }
    }

    /**
     * Writes every byte of a file's text that can still be verified, in order, leaving out what is lost. It does not use
     * recovery data, so try {@link #repair(Path, Options)} first.
     *
     * @param archive the file
     * @param text takes the text, and is left open
     * @param options the limits on memory, threads and output, and the progress listener
     * @param handler takes the faults, one for each range that is lost
     * @return true if the archive is sound, so that the text is whole
     * @throws IOException if reading or writing fails, or nothing in the file is part of an archive
     */
    public static boolean salvage(Path archive, OutputStream text, Options options, FaultHandler handler)
            throws IOException {
        return run(ByteSource.open(archive), Objects.requireNonNull(text, "text"), options, handler);
    }

    /**
     * Salvages an archive that is kept anywhere, as {@link #salvage(Path, OutputStream, Options, FaultHandler)} does.
     *
     * @param archive the archive's bytes, which are closed afterwards
     * @param text takes the text, and is left open
     * @param options the limits on memory, threads and output, and the progress listener
     * @param handler takes the faults, one for each range that is lost
     * @return true if the archive is sound, so that the text is whole
     * @throws IOException if reading or writing fails, or none of the bytes are part of an archive
     */
    public static boolean salvage(ArchiveSource archive, OutputStream text, Options options, FaultHandler handler)
            throws IOException {
        return run(ByteSource.of(archive), Objects.requireNonNull(text, "text"), options, handler);
    }

    /**
     * Gives a file its undamaged bytes back: from its {@linkplain Options#withParity recovery data}, or where single bits
     * are wrong from its checksums. The file is replaced atomically, and only by one that has been verified.
     *
     * @param archive the file
     * @param options the limits on memory and threads
     * @return the number of bytes that were wrong; 0 for a sound file, which is left alone
     * @throws CorruptArchiveException if the damage cannot be repaired; nothing has changed then
     * @throws IOException if the file cannot be read or replaced
     */
    public static long repair(Path archive, Options options) throws IOException {
        Path file = archive.toRealPath();
        try (WriterLock lock = WriterLock.acquire(file)) {
            lock.clearLitter();
            return repairLocked(file, options);
        }
    }

    private static long repairLocked(Path file, Options options) throws IOException {
        try (AtomicFile copy = AtomicFile.underLock(file)) {
            long changed;
            try (SeekableByteChannel channel =
                    Files.newByteChannel(copy.temporary(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                changed = mendCopy(file, channel, options);
            }
            if (changed > 0) {
                copy.finish(true);
                copy.copyMode(file);
                copy.setModified(Files.getLastModifiedTime(file));
                copy.commit(true);
            }
            return changed;
        }
    }

    /**
     * Repairs a file into a stream, as {@link #repair(Path, Options)} does, by way of a copy under {@code TMPDIR}.
     *
     * @param archive the file, which stays as it is
     * @param out takes the undamaged archive once that has been verified, and is left open
     * @param options the limits on memory and threads
     * @return the number of bytes that were wrong
     * @throws CorruptArchiveException if the damage cannot be repaired
     * @throws IOException if reading or writing fails
     */
    public static long repair(Path archive, OutputStream out, Options options) throws IOException {
        try (SeekableByteChannel copy = Files.newByteChannel(
                TemporaryFolder.newFile(),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            long changed = mendCopy(archive, copy, options);
            Channels.newInputStream(copy.position(0)).transferTo(out);
            return changed;
        }
    }

    private static long mendCopy(Path archive, SeekableByteChannel copy, Options options) throws IOException {
        Files.copy(archive, Channels.newOutputStream(copy));
        return Repair.mend(copy, options.budget());
    }

    private static boolean run(ByteSource source, @Nullable OutputStream text, Options options, FaultHandler handler)
            throws IOException {
        try (source) {
            return new Salvage(
                            options.budget(),
                            text,
                            options.maxOutput(),
                            handler::accept,
                            options.progress().orElse(null))
                    .run(source);
        }
    }
}
