package dev.refrain.internal.job.restructure;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.NeedsExpansionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes texts as archives of one scheme, either from their grammars or by streaming them through its encoder. */
public final class Converter {
    /**
     * What was written.
     *
     * @param size the scheme's own measure
     * @param codedBytes the archive's bytes without its frames, checksums and index
     */
    public record Result(long size, long codedBytes, long archiveBytes) {}

    /** Null for the phrase book. */
    private final Schemes.@Nullable Entry scheme;

    private final Encoding encoding;
    private final Budget budget;
    private final long maxExpanded;
    private final int parity;

    /** A null scheme is the phrase book, which alone has a use for the encoding. */
    public Converter(Schemes.@Nullable Entry scheme, Encoding encoding, Budget budget) {
        this(scheme, encoding, budget, Long.MAX_VALUE, 0);
    }

    private Converter(Schemes.@Nullable Entry scheme, Encoding encoding, Budget budget, long maxExpanded, int parity) {
        this.scheme = scheme;
        this.encoding = encoding;
        this.budget = budget;
        this.maxExpanded = maxExpanded;
        this.parity = parity;
    }

    /** Takes one of {@link Codecs#schemeNames}. */
    public static Converter to(String name, int level, Budget budget) {
        return new Converter(
                name.equals(Codecs.PHRASEBOOK) ? null : Schemes.named(name).orElseThrow(), Encoding.of(level), budget);
    }

    /** The same converter, but refusing to {@link #expand} a longer text. */
    public Converter expandingAtMost(long bytes) {
        return new Converter(scheme, encoding, budget, bytes, parity);
    }

    /** The same converter, but adding this share of recovery data. */
    public Converter withParity(int percent) {
        return new Converter(scheme, encoding, budget, maxExpanded, percent);
    }

    public String schemeName() {
        return scheme == null ? Codecs.PHRASEBOOK : scheme.name();
    }

    /** Whether the scheme can be reached without expanding the text. */
    public boolean restructures() {
        return scheme == null || scheme.scheme().restructures();
    }

    /** Whether a text can be converted without {@link #expand}. */
    public boolean restructures(Grammar text) throws IOException {
        return restructures() && !GrammarToRules.needsExpansion(text, budget);
    }

    /** Converts an archive with its members, in time that follows its size, and checks the result's checksum. */
    public Result restructure(ArchiveReader archive, OutputStream out) throws IOException {
        if (scheme != null
                && archive.length() <= maxExpanded
                && CheapestRoute.favoursBytes(scheme.scheme(), archive, budget)
                && restructures(archive.text())) {
            return expand(PlainText.of(archive, null), out);
        }
        List<MemberEntry> members = archive.members();
        try (Target target = new Target(out)) {
            restructure(archive.text(), target);
            if (target.checksum != archive.checksum()) {
                throw new CorruptArchiveException(
                        "the converted text does not have the checksum that the archive records");
            }
            return target.finish(members);
        }
    }

    /** Converts a text in time that follows the size of its grammar. */
    public Result restructure(Grammar text, OutputStream out) throws IOException {
        try (Target target = new Target(out)) {
            restructure(text, target);
            return target.finish(List.of(MemberEntry.unnamed(text.length())));
        }
    }

    /** Compresses a text afresh. One too long for the scheme is refused before any of it is read. */
    public Result expand(PlainText text, OutputStream out) throws IOException {
        TextDecoder.requireWithin(text.length(), maxExpanded);
        if (scheme != null) {
            if (text.length() > ClassicCodec.MAX_TEXT_BYTES) {
                throw new LimitExceededException(scheme.name()
                        + " takes an expanded text of under 2 GiB, and this one has "
                        + text.length() + " bytes; "
                        + (restructures() ? "convert an archive of it without expanding" : "choose another scheme"));
            }
            ClassicCodec.requireRoom(scheme, text.length(), budget);
        }
        List<MemberEntry> members = text.members();
        try (Target target = new Target(out)) {
            try (VolumeEncoder encoder = scheme == null
                    ? Codecs.encoder(encoding, budget, target)
                    : ClassicCodec.encoder(scheme, budget, target)) {
                text.writeTo(encoder::write);
                encoder.finish();
            }
            if (target.writer.textLength() != text.length()) {
                throw new IOException("it changed while it was being read");
            }
            return target.finish(members);
        }
    }

    private void restructure(Grammar text, Target target) throws IOException {
        if (!restructures()) {
            throw new NeedsExpansionException(schemeName() + " has no route from a compressed form");
        }
        if (scheme == null) {
            Codecs.restructure(text, encoding, budget, target);
        } else {
            Form form = CheapestRoute.compress(scheme.scheme(), text, maxExpanded, budget);
            target.accept(ClassicCodec.store(scheme, form, budget));
        }
    }

    /** The archive being written, with its totals. */
    private final class Target implements VolumeSink, Closeable {
        final ArchiveWriter writer;
        int checksum;
        private long size;
        private long codedBytes;

        Target(OutputStream out) {
            writer = new ArchiveWriter(out, scheme == null ? Codecs.DEFAULT : scheme.codec(), budget);
            writer.protect(parity);
        }

        @Override
        public void accept(Volume volume) throws IOException {
            Volume.Header header = volume.header();
            size += header.size();
            budget.requireSize(size, schemeName() + " of this text");
            checksum = Crc32c.combine(checksum, header.checksum(), header.length());
            for (int part = 0; part < volume.partCount(); part++) {
                codedBytes += volume.partLength(part);
            }
            writer.accept(volume);
        }

        @Override
        public Earlier earlier() {
            return writer.earlier();
        }

        @Override
        public void close() throws IOException {
            writer.release();
        }

        Result finish(List<MemberEntry> members) throws IOException {
            writer.finish(members);
            return new Result(size, codedBytes, writer.archiveBytes());
        }
    }
}
