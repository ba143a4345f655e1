package dev.refrain.fuzz;

import static dev.refrain.fuzz.Fuzzing.attempt;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Archive;
import dev.refrain.Interchange;
import dev.refrain.LinePattern;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.LineShapes;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.Sequences;
import dev.refrain.Text;
import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.Salvage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every way of reading an archive refuses it with one of our exceptions, or agrees with the others. After a first byte
 * of 0 the input is an archive whose frames and packets get sound checksums, and after any other a {@link Blueprint}.
 */
public final class ArchiveTarget {
    /** Longer texts are only sampled. */
    private static final int MAX_EXPANDED = 1 << 18;

    private static final Options OPTIONS = Fuzzing.OPTIONS.withMemory(256 << 20);
    private static final LinePattern PATTERN = LinePattern.compile("[aA].?[tT]", LinePattern.Flag.BYTES);
    private static final LineQuery WINDOW =
            LineQuery.of(LinePattern.compile("up")).since(LocalDateTime.of(2025, 3, 1, 12, 0, 1));
    private static final byte[] NEEDLE = {'a', 't'};

    private ArchiveTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        byte[] rest = Arrays.copyOfRange(input, 1, input.length);
        Blueprint blueprint = input[0] == 0 ? null : Blueprint.parse(rest);
        byte[] archive = blueprint == null ? Blueprint.withFramesRepaired(rest) : blueprint.build();
        byte[] expanded = attempt(() -> expand(archive));
        if (expanded != null && blueprint != null) {
            blueprint.vouchFor(expanded);
            readEveryWay(blueprint.build(), expanded, !blueprint.mayHaveSummaries());
        } else {
            readEveryWay(archive, expanded, true);
        }
    }

    private static byte[] expand(byte[] bytes) throws IOException {
        try (Archive archive = Archive.open(bytes, OPTIONS)) {
            long length = archive.text().length();
            return length > MAX_EXPANDED ? null : archive.text().read(0, (int) length);
        }
    }

    private static void readEveryWay(byte[] bytes, byte[] expanded, boolean searchesAgree) throws IOException {
        byte[] streamed = attempt(() -> stream(bytes));
        Fuzzing.require(streamed == null || expanded == null || Arrays.equals(streamed, expanded), "texts differ");
        attempt(() -> new Salvage(Fuzzing.BUDGET, OutputStream.nullOutputStream(), 1 << 20, fault -> {}, null)
                .run(ByteSource.of(bytes)));
        try (Archive archive = attempt(() -> Archive.open(bytes, OPTIONS))) {
            if (archive == null || archive.text().length() <= MAX_EXPANDED) {
                attempt(() -> MemoryFile.repaired(bytes, Fuzzing.BUDGET));
            }
            if (archive == null) {
                return;
            }
            Text text = archive.text();
            attempt(archive::members);
            attempt(archive::schemeSize);
            attempt(archive::archiveBytesByUse);
            int sample = (int) Math.min(text.length(), 100);
            attempt(() -> text.read(text.length() - sample, sample));
            attempt(() -> text.read((text.length() - sample) / 2, sample));
            // Searching a FASTA volume rightly takes time in proportion to its text.
            if (text.length() <= MAX_EXPANDED || isClassic(attempt(archive::scheme))) {
                search(archive, searchesAgree ? expanded : null);
            }
            if (expanded != null) {
                attempt(() -> Sequences.of(archive).list());
                attempt(() -> Sequences.of(archive).named("s1"));
                attempt(() -> new LineSearcher(WINDOW, OPTIONS).count(text));
                attempt(() -> LineShapes.of(archive, 3));
            }
        }
    }

    private static boolean isClassic(String scheme) {
        return scheme != null && !List.of("phrasebook", "mixed", "edited").contains(scheme);
    }

    private static void search(Archive archive, byte[] expanded) throws IOException {
        Long lines = attempt(() -> archive.text().countLines(PATTERN));
        Long occurrences = attempt(() -> archive.text().count(NEEDLE));
        if (expanded != null) {
            String plain = new String(expanded, ISO_8859_1);
            Fuzzing.require(lines == null || lines == Text.of(expanded).countLines(PATTERN), "lines differ");
            Fuzzing.require(occurrences == null || occurrences == plain.split("at", -1).length - 1, "counts differ");
        }
        attempt(() -> {
            archive.verify();
            return null;
        });
        attempt(() -> {
            Interchange.export(archive, Interchange.Format.LISTING, OutputStream.nullOutputStream());
            return null;
        });
    }

    private static byte[] stream(byte[] archive) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Options bounded = OPTIONS.withMaxOutput(MAX_EXPANDED);
        try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(archive), bounded)) {
            in.transferTo(text);
        }
        return text.toByteArray();
    }

    static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        List<Specimen> small = new ArrayList<>(Specimens.all(60));
        small.removeIf(specimen -> Options.schemes().contains(specimen.name()));
        small.addAll(VolumeSpecimens.small());
        small.addAll(Specimens.ofVersion1());
        for (Specimen specimen : small) {
            seeds.add(Fuzzing.tagged(0, specimen.archive()));
        }
        for (List<Specimen> specimens : List.of(small, Specimens.all(700), PageSpecimens.small())) {
            for (Specimen specimen : specimens) {
                seeds.add(Fuzzing.tagged(1, Blueprint.of(specimen.archive()).toInput()));
            }
        }
        for (String listing : List.of(
                "scheme rle\n\"a\" 4611686018427387903\n\"t\" 1",
                "scheme lz77\n\"a\"\n\"t\"\n\"\\n\"\ncopy 0 4611686018427387900",
                "A = \"at\\n\"^1000000000\nS = A^1000000000 \"z\" A")) {
            ByteArrayOutputStream archive = new ByteArrayOutputStream();
            Interchange.importListing(listing.getBytes(ISO_8859_1), archive, OPTIONS);
            seeds.add(Fuzzing.tagged(1, Blueprint.of(archive.toByteArray()).toInput()));
        }
        return seeds;
    }

    public static void main(String[] arguments) throws IOException {
        List<byte[]> seeds = seeds();
        for (Specimen specimen : Specimens.larger()) {
            seeds.add(Fuzzing.tagged(1, Blueprint.of(specimen.archive()).toInput()));
        }
        Fuzzing.writeSeeds(arguments[0], seeds);
    }
}
