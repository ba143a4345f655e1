package dev.refrain;

import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.job.interchange.Exporter;
import dev.refrain.internal.job.interchange.Importer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Moves grammars and parses between archives and the files that people and other tools read and write. A text of 2^62
 * bytes is no harder than its grammar is large. Streams are neither buffered further nor closed.
 */
public final class Interchange {
    /** A kind of file. Its {@code toString} is its name on the command line. */
    public enum Format {
        /** Text, with one run, factor, phrase or rule to a line. */
        LISTING,
        /** A drawing for Graphviz, which cannot be imported. */
        DOT,
        /** The {@code .R} and {@code .C} files of Navarro's Re-Pair. */
        REPAIR,
        /** The {@code .R} and {@code .C} files of BigRePair. */
        BIGREPAIR,
        /** An LZ77 parse with 40-bit fields, as lz77-to-slp reads it. */
        LZ77_40,
        /** An LZ77 parse with 64-bit fields. */
        LZ77_64;

        /** {@return whether it is a {@code .R} file and a {@code .C} file} */
        public boolean isTwoFiles() {
            return this == REPAIR || this == BIGREPAIR;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private Interchange() {}

    /**
     * Exports to a stream. An archive that is one result of a classic scheme is listed as that scheme, and any other
     * as a {@code grammar}. The LZ77 formats get the archive's own factors, or else the text's LZ77.
     *
     * @param archive the archive, within whose memory limit the work is done
     * @param format a format of one file
     * @param out where the file goes
     * @throws IllegalArgumentException for a format of two files
     * @throws IOException if the archive is damaged, holds FASTA volumes, or needs too much memory
     */
    public static void export(Archive archive, Format format, OutputStream out) throws IOException {
        new Exporter(archive.reader()).write(format, out);
    }

    /**
     * Exports to a file, which appears whole or not at all and replaces any of its name.
     *
     * @param archive the archive, within whose memory limit the work is done
     * @param format any format
     * @param path the file; for a format of two files, what {@code .R} and {@code .C} are added to
     * @throws IOException as for {@link #export(Archive, Format, OutputStream)}
     */
    public static void export(Archive archive, Format format, Path path) throws IOException {
        if (!format.isTwoFiles()) {
            try (AtomicFile file = new AtomicFile(path, false)) {
                export(archive, format, file.stream());
                file.commit(true);
            }
            return;
        }
        try (AtomicFile rules = new AtomicFile(path.resolveSibling(path.getFileName() + ".R"), false);
                AtomicFile sequence = new AtomicFile(path.resolveSibling(path.getFileName() + ".C"), false)) {
            new Exporter(archive.reader()).write(format, rules.stream(), sequence.stream());
            rules.commit(true);
            sequence.commit(true);
        }
    }

    /**
     * Imports a file of under 2 GiB. It keeps the scheme that it names only if running that scheme gives the same
     * result; otherwise it is stored as a {@code grammar}.
     *
     * @param path the file; for a format of two files, either of them or their stem
     * @param format its format, or null to detect it
     * @param archive where the archive goes; nothing is written unless the file is valid
     * @param options the limits on memory and threads
     * @return the scheme of the archive
     * @throws IllegalArgumentException for {@link Format#DOT}
     * @throws IOException if the file is not valid; the message of a {@link RefrainException} gives the line
     */
    public static String importFile(Path path, @Nullable Format format, OutputStream archive, Options options)
            throws IOException {
        return store(Importer.read(path, format, options.budget()), archive, options);
    }

    /**
     * Imports a listing, as {@link #importFile} does.
     *
     * @param listing the listing in UTF-8 or UTF-16
     * @param archive where the archive goes; nothing is written unless the listing is valid
     * @param options the limits on memory and threads
     * @return the scheme of the archive
     * @throws IOException if the listing is not valid; the message of a {@link RefrainException} gives the line
     */
    public static String importListing(byte[] listing, OutputStream archive, Options options) throws IOException {
        return store(Importer.read(listing, Format.LISTING, options.budget()), archive, options);
    }

    private static String store(Importer.Imported imported, OutputStream archive, Options options) throws IOException {
        imported.writeTo(archive, options.budget());
        return imported.scheme().name();
    }
}
