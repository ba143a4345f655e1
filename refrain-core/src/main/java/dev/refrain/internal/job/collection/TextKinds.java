package dev.refrain.internal.job.collection;

import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Sorts text by the encoder that it is meant for. A <i>kind</i> is {@link #GENERAL}, {@link #FASTA}, or the codec of a
 * classic scheme. Text of one kind shares an encoder, and so its repeats.
 */
final class TextKinds {
    static final int GENERAL = -2;
    static final int FASTA = -1;

    // A text beyond both is too long to read through for the little that its archive holds.
    private static final long VAST_LENGTH = 1L << 32;
    private static final long VAST_RATIO = 1L << 16;

    private TextKinds() {}

    /** An archive that is all of one classic scheme keeps it. */
    static int ofArchive(ArchiveReader archive) throws IOException {
        Schemes.Entry scheme = scheme(archive.emptyCodec());
        return scheme != null && scheme.name().equals(archive.scheme()) ? scheme.codec() : GENERAL;
    }

    /** An imported grammar has no encoder, and an edited classic volume no scheme, so theirs is the general kind. */
    static int of(Volume volume, ArchiveReader archive) throws IOException {
        Volume original = Codecs.of(volume.header().codec()).original(volume, archive.budget());
        if (original != null && FastaDirectory.isFasta(original)) {
            return FASTA;
        }
        return scheme(volume.header().codec()) != null ? volume.header().codec() : GENERAL;
    }

    /** The classic scheme that compresses text of a kind; null if the default scheme does. */
    static Schemes.@Nullable Entry scheme(int kind) {
        Schemes.Entry scheme = kind < 0 || kind == Codecs.DEFAULT
                ? null
                : Schemes.withCodec(kind).orElse(null);
        return scheme == null || scheme.name().equals(Schemes.IMPORTED) ? null : scheme;
    }

    static boolean isVast(long length, ArchiveReader archive) throws IOException {
        return length > VAST_LENGTH && length / VAST_RATIO > archive.archiveBytes();
    }
}
