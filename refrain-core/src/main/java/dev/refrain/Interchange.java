package dev.refrain;

import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.classic.listing.StartRule;
import dev.refrain.internal.job.interchange.Exporter;
import dev.refrain.internal.job.interchange.Importer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
        LZ77_64,
        /** The grammar that the Sequitur program prints. */
        SEQUITUR;

        /** {@return whether it is a {@code .R} file and a {@code .C} file} */
        public boolean isTwoFiles() {
            return this == REPAIR || this == BIGREPAIR;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A file that has been read and found valid. Immutable. */
    public static final class Import {
        private final Importer.Imported imported;
        private final Options options;

        private Import(Importer.Imported imported, Options options) {
            this.imported = imported;
            this.options = options;
        }

        /** {@return the scheme under which it is stored: the one that gives this very result, or {@code grammar}} */
        public String scheme() {
            return imported.scheme().name();
        }

        /** {@return the scheme that a listing names, which need not be true; for other files, {@link #scheme()}} */
        public String claimedScheme() {
            return imported.claim();
        }

        /** {@return the name of the rule whose text it is, if the file names its rules} */
        public Optional<String> startRule() {
            StartRule start = imported.start();
            return start == null ? Optional.empty() : Optional.of(start.name());
        }

        /** {@return the names of the rules that the start rule does not reach} They may be a sign of a wrong start. */
        public List<String> unusedRules() {
            StartRule start = imported.start();
            return start == null ? List.of() : List.copyOf(start.unused());
        }

        /**
         * Writes it as an archive.
         *
         * @param archive where the archive goes
         * @throws IOException if writing fails, or needs too much memory
         */
        public void writeTo(OutputStream archive) throws IOException {
            imported.writeTo(archive, options.parity().orElse(0), options.budget());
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
     * Exports to a format of two files.
     *
     * @param archive the archive, within whose memory limit the work is done
     * @param format a format of two files
     * @param rules where the {@code .R} file goes
     * @param sequence where the {@code .C} file goes
     * @throws IllegalArgumentException for a format of one file
     * @throws IOException as for {@link #export(Archive, Format, OutputStream)}
     */
    public static void export(Archive archive, Format format, OutputStream rules, OutputStream sequence)
            throws IOException {
        if (!format.isTwoFiles()) {
            throw new IllegalArgumentException(format + " is one file");
        }
        new Exporter(archive.reader()).write(format, rules, sequence);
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
            export(archive, format, rules.stream(), sequence.stream());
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
        return store(read(path, format, null, options), archive);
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
        return store(read(listing, Format.LISTING, null, options), archive);
    }

    /**
     * Reads a file as {@link #importFile} does, for a caller who wants to choose the start rule or see what was found.
     * Unless it is named, a listing's start rule is the last; but where the last is used by another and just one rule
     * is used by none, it is that one.
     *
     * @param path the file; for a format of two files, either of them or their stem
     * @param format its format, or null to detect it
     * @param startRule the name of the start rule, or null
     * @param options the limits on memory and threads
     * @return what the file holds
     * @throws IllegalArgumentException for {@link Format#DOT}
     * @throws AmbiguousFormatException if the format cannot be detected
     * @throws IOException if the file is not valid; the message of a {@link RefrainException} gives the line
     */
    public static Import read(Path path, @Nullable Format format, @Nullable String startRule, Options options)
            throws IOException {
        return new Import(Importer.read(path, format, startRule, options.budget()), options);
    }

    /**
     * Reads a file's content, as {@link #read(Path, Format, String, Options)} does.
     *
     * @param file the content
     * @param format a format of one file, or null to detect it
     * @param startRule the name of the start rule, or null
     * @param options the limits on memory and threads
     * @return what the file holds
     * @throws IllegalArgumentException for {@link Format#DOT} or a format of two files
     * @throws IOException if the content is not valid
     */
    public static Import read(byte[] file, @Nullable Format format, @Nullable String startRule, Options options)
            throws IOException {
        return new Import(Importer.readFile(file, format, startRule, options.budget()), options);
    }

    /**
     * Finds the files that importing a path would read.
     *
     * @param path a file; for a format of two files, either of them or their stem
     * @param format its format, or null to detect it
     * @return the {@code .R} file and the {@code .C} file, or else just the path
     */
    public static List<Path> filesOf(Path path, @Nullable Format format) {
        return Importer.filesOf(path, format);
    }

    private static String store(Import imported, OutputStream archive) throws IOException {
        imported.writeTo(archive);
        return imported.scheme();
    }
}
