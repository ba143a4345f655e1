package dev.refrain.internal.job.interchange;

import dev.refrain.AmbiguousFormatException;
import dev.refrain.Interchange.Format;
import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.SavedText;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormToGrammar;
import dev.refrain.internal.classic.listing.ListingReader;
import dev.refrain.internal.classic.listing.StartRule;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveFormat;
import dev.refrain.internal.container.format.ArchiveWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads listings and other tools' files. Where no format is given, it is detected. */
public final class Importer {
    /**
     * What was read.
     *
     * @param claim the scheme that a listing named; for other formats, the one found
     * @param start null unless the file names its rules
     */
    public record Imported(Schemes.Entry scheme, Form form, String claim, @Nullable StartRule start) {
        /** Writes it as an archive, with a share of recovery data in percent. */
        public void writeTo(OutputStream out, int parity, Budget budget) throws IOException {
            ArchiveWriter writer = new ArchiveWriter(out, scheme.codec(), budget);
            try {
                writer.protect(parity);
                writer.accept(ClassicCodec.store(scheme, form, budget));
                writer.finish();
            } finally {
                writer.release();
            }
        }
    }

    private interface Reading {
        Form as(Format format) throws IOException;
    }

    private Importer() {}

    /** The files that a path stands for: a .R file and its .C file, named by either or by their stem; or itself. */
    public static List<Path> filesOf(Path path, @Nullable Format format) {
        if (path.getFileName() == null) {
            return List.of(path);
        }
        String name = path.getFileName().toString();
        boolean suffixed = name.endsWith(".R") || name.endsWith(".C");
        if (format != null ? !format.isTwoFiles() : !suffixed && Files.exists(path)) {
            return List.of(path);
        }
        // A URI keeps a name's bytes whatever the locale.
        String uri = path.toUri().toString().replaceFirst(suffixed ? "\\.[RC]/?$" : "/$", "");
        Path rules = path.resolveSibling(fileName(path, uri + ".R"));
        Path sequence = path.resolveSibling(fileName(path, uri + ".C"));
        boolean pair = format != null || (Files.exists(rules) && Files.exists(sequence));
        return pair ? List.of(rules, sequence) : List.of(path);
    }

    private static Path fileName(Path model, String uri) {
        return model.getFileSystem().provider().getPath(URI.create(uri)).getFileName();
    }

    /** Reads the {@link #filesOf files of} a path. {@code start} names the start rule, if the file is not to decide. */
    public static Imported read(Path path, @Nullable Format format, @Nullable String start, Budget budget)
            throws IOException {
        List<Path> files = filesOf(path, format);
        byte[] first = readWhole(files.get(0), budget);
        if (files.size() == 1) {
            return readFile(first, format, start, budget);
        }
        requireNoStart(start);
        return read(first, readWhole(files.get(1), budget), format, budget);
    }

    /** Reads a format of two files. */
    public static Imported read(byte[] rules, byte[] sequence, @Nullable Format format, Budget budget)
            throws IOException {
        List<Format> candidates = format == null ? List.of(Format.REPAIR, Format.BIGREPAIR) : List.of(format);
        return asGrammar(
                onlyReading(candidates, as -> RePairFiles.read(rules, sequence, as == Format.REPAIR, budget)),
                Schemes.IMPORTED,
                null,
                budget);
    }

    /** Reads a format of one file. {@code start} names the start rule, if the file is not to decide. */
    public static Imported readFile(byte[] file, @Nullable Format format, @Nullable String start, Budget budget)
            throws IOException {
        if (format == Format.DOT) {
            throw new IllegalArgumentException("dot cannot be imported");
        }
        if (format != null && format.isTwoFiles()) {
            throw new IllegalArgumentException(format + " is two files; give a path");
        }
        if (format == Format.LISTING || format == Format.SEQUITUR || (format == null && !Lz77Files.beginsAsOne(file))) {
            return readText(file, format, start, budget);
        }
        requireNoStart(start);
        List<Format> candidates = format == null ? List.of(Format.LZ77_40, Format.LZ77_64) : List.of(format);
        Form.Factors parse = (Form.Factors) onlyReading(
                candidates,
                as -> Lz77Files.read(file, as == Format.LZ77_40 ? Lz77Files.NARROW : Lz77Files.WIDE, budget));
        for (String name : List.of("lz77", "lz77-noself")) {
            Schemes.Entry scheme = Schemes.named(name).orElseThrow();
            Optional<Form> confirmed = Claims.confirmCuts(scheme, parse, budget);
            if (confirmed.isPresent()) {
                return new Imported(scheme, confirmed.get(), name, null);
            }
        }
        return asGrammar(parse, Schemes.IMPORTED, null, budget);
    }

    private static void requireNoStart(@Nullable String start) throws RefrainException {
        if (start != null) {
            throw new RefrainException("this format has no named rules to start from");
        }
    }

    private static Imported readText(byte[] file, @Nullable Format format, @Nullable String start, Budget budget)
            throws IOException {
        if (ArchiveFormat.hasMagic(file)) {
            throw new RefrainException("this is a Refrain archive already; use convert to change its scheme");
        }
        if (RePairFiles.beginsAsOne(file)) {
            throw new RefrainException("this looks like Re-Pair's .R file, which needs its .C file beside it");
        }
        byte[] text = SavedText.toUtf8(file);
        if (format == Format.SEQUITUR) {
            return readSequitur(text, start, budget);
        }
        if (format == Format.LISTING || !SequiturFiles.beginsAsOne(text)) {
            return readListing(text, start, budget);
        }
        // Some files are valid both ways. Those that look exactly like the program's are taken to be.
        boolean printed = SequiturFiles.endsLinesAsOne(text);
        try {
            return printed ? readSequitur(text, start, budget) : readListing(text, start, budget);
        } catch (LimitExceededException e) {
            throw e;
        } catch (RefrainException first) {
            try {
                return printed ? readListing(text, start, budget) : readSequitur(text, start, budget);
            } catch (RefrainException second) {
                throw printed == SequiturFiles.hasStrings(text) ? second : first;
            }
        }
    }

    /** The program has options and versions, so a grammar that is not our Sequitur's is no false claim. */
    private static Imported readSequitur(byte[] text, @Nullable String start, Budget budget) throws IOException {
        ListingReader.Listing listing = SequiturFiles.read(text, start, budget);
        Schemes.Entry sequitur = Schemes.named("sequitur").orElseThrow();
        Optional<Form> confirmed = Claims.confirm(sequitur, listing.form(), budget);
        return confirmed.isPresent()
                ? new Imported(sequitur, confirmed.get(), sequitur.name(), listing.start())
                : asGrammar(listing.form(), Schemes.IMPORTED, listing.start(), budget);
    }

    private static Imported readListing(byte[] text, @Nullable String start, Budget budget) throws IOException {
        ListingReader.Listing listing = ListingReader.read(text, start, budget);
        String claim = listing.claim().name();
        Optional<Form> confirmed = Claims.confirm(listing.claim(), listing.form(), budget);
        return confirmed.isPresent()
                ? new Imported(listing.claim(), confirmed.get(), claim, listing.start())
                : asGrammar(listing.form(), claim, listing.start(), budget);
    }

    private static Imported asGrammar(Form form, String claim, @Nullable StartRule start, Budget budget)
            throws IOException {
        if (!(form instanceof Form.Productions)) {
            form = Schemes.GRAMMAR.scheme().fromGrammar(FormToGrammar.convert(form, budget), budget);
        }
        return new Imported(Schemes.GRAMMAR, form, claim, start);
    }

    /** These files have no magic number, so the format is the one under which they are valid. */
    private static Form onlyReading(List<Format> candidates, Reading reading) throws IOException {
        List<Form> valid = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (Format candidate : candidates) {
            try {
                valid.add(reading.as(candidate));
            } catch (LimitExceededException e) {
                throw e;
            } catch (RefrainException e) {
                faults.add("not " + candidate + ", since " + e.getMessage());
            }
        }
        if (valid.size() > 1) {
            throw new AmbiguousFormatException("valid both as " + candidates.get(0) + " and as " + candidates.get(1));
        }
        if (valid.isEmpty()) {
            throw new RefrainException(String.join("; ", faults));
        }
        return valid.get(0);
    }

    private static byte[] readWhole(Path file, Budget budget) throws IOException {
        long size = Files.size(file);
        if (size > ClassicCodec.MAX_TEXT_BYTES) {
            throw new LimitExceededException("a file to import must be under 2 GiB");
        }
        budget.requireMemory(2 * size, "reading the file");
        return Files.readAllBytes(file);
    }
}
