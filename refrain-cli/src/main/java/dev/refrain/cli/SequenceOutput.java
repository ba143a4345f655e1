package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.RefrainException;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.job.sequence.Contig;
import dev.refrain.internal.job.sequence.ContigFinder;
import dev.refrain.internal.job.sequence.ContigIndex;
import dev.refrain.internal.job.sequence.MotifSearch;
import dev.refrain.internal.job.sequence.RegionNotation;
import dev.refrain.internal.job.sequence.ResidueLines;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints what {@code cat --region}, {@code find --sequence} and {@code list --sequences} ask of a FASTA text. */
final class SequenceOutput {
    private SequenceOutput() {}

    /** Prints regions of one member's text, or of all members if that is null. A bad region does not stop the rest. */
    static void regions(ArchiveReader archive, @Nullable Grammar member, List<Argument> regions, Console console)
            throws IOException {
        List<String> written = new ArrayList<>();
        for (Argument region : regions) {
            written.add(new String(region.bytes(), ISO_8859_1));
        }
        ContigIndex index = new ContigIndex(member == null ? texts(archive) : List.of(member), archive.budget());
        index.seek(written);
        for (String each : written) {
            RegionNotation region;
            try {
                region = RegionNotation.parse(each, index);
            } catch (RefrainException e) {
                console.report(e);
                continue;
            }
            long length = region.contig().length();
            console.out().write((">" + each + "\n").getBytes(ISO_8859_1));
            ResidueLines lines = new ResidueLines(console.out(), 60);
            region.contig().copy(region.start(), Math.min(region.end(), length), lines);
            lines.finish();
            if (region.end() > length && region.end() != RegionNotation.TO_THE_END) {
                console.warn("the region '" + each + "' goes past the sequence's end, at " + length);
            }
        }
    }

    /** Prints a motif's hits as BED, or just their number, which it returns. */
    static long motif(ArchiveReader archive, String motif, boolean countOnly, Console console) throws IOException {
        long hits = MotifSearch.find(
                texts(archive),
                new MotifSearch.Query(motif, 0, false, null),
                new BedLines(motif, countOnly ? null : console.out()));
        if (countOnly) {
            console.println(Long.toString(hits));
        }
        return hits;
    }

    /** Prints each sequence's name and length, as the first two columns of a {@code .fai} file. */
    static void list(ArchiveReader archive, OutputStream out) throws IOException {
        ContigFinder.find(texts(archive), new LengthLines(out));
    }

    private static List<Grammar> texts(ArchiveReader archive) throws IOException {
        List<Grammar> texts = new ArrayList<>();
        long offset = 0;
        for (MemberEntry member : archive.members()) {
            texts.add(archive.text().slice(offset, offset + member.length()));
            offset += member.length();
        }
        return texts;
    }

    private record BedLines(String motif, @Nullable OutputStream out) implements MotifSearch.Sink {
        @Override
        public boolean accept(String name, long start, boolean reverse) throws IOException {
            if (out != null) {
                String place = name + '\t' + start + '\t' + (start + motif.length());
                out.write((place + '\t' + motif + (reverse ? "\t0\t-\n" : "\t0\t+\n")).getBytes(ISO_8859_1));
            }
            return true;
        }
    }

    private record LengthLines(OutputStream out) implements ContigFinder.Sink {
        @Override
        public void accept(Contig contig) throws IOException {
            out.write((contig.name() + '\t' + contig.length() + '\n').getBytes(ISO_8859_1));
        }
    }
}
