package dev.refrain.internal.job.collection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.fasta.DetectingEncoder;
import dev.refrain.internal.codec.fasta.FastaCodec;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.codec.phrasebook.PhrasebookConverter;
import dev.refrain.internal.codec.phrasebook.PhrasebookEncoder;
import dev.refrain.internal.container.edit.EditedCodec;
import dev.refrain.internal.container.edit.EditedTail;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes the volumes of an archive's next version from old volumes, parts of them and new text. Text has a kind, which
 * is the codec that it is meant for; a run of one kind shares an encoder, and so its repeats.
 */
final class VolumeOutput implements Ranges.Sink, AutoCloseable {
    // A text beyond both is too long to read through for the little that its volume holds.
    private static final long VAST_LENGTH = 1L << 32;
    private static final long VAST_RATIO = 1L << 16;

    private final int level;
    private final Budget budget;
    private final VolumeSink sink;
    private final Observer observer;
    private final BitSet rebuilt = new BitSet();
    private int count;

    /** Whether the volumes to come may hold old text that is compressed again. */
    private boolean rebuilding;

    /** The volume that the next one continues, or merely is if it had no room. */
    private @Nullable Volume reopened;

    private @Nullable VolumeEncoder encoder;
    private int kind;

    VolumeOutput(int level, Budget budget, VolumeSink writer, Observer observer) {
        this.level = level;
        this.budget = budget;
        this.sink = new VolumeSink() {
            @Override
            public void accept(Volume volume) throws IOException {
                rebuilt.set(count++, rebuilding || (reopened != null && reopened != volume));
                reopened = null;
                writer.accept(volume);
            }
        };
        this.observer = observer;
    }

    /** An imported grammar has no encoder, and an edited classic volume no scheme, so theirs is the phrase book. */
    static int kindOf(Volume volume, Budget budget) throws IOException {
        int codec = volume.header().codec();
        Volume base = codec == EditedCodec.ID ? EditedTail.base(volume, budget) : volume;
        if (base != null && base.header().codec() == FastaCodec.ID) {
            return FastaCodec.ID;
        }
        Schemes.Entry scheme = Schemes.withCodec(codec).orElse(null);
        return scheme == null || scheme.name().equals(Schemes.IMPORTED) ? PhrasebookCodec.ID : codec;
    }

    void copy(Volume volume) throws IOException {
        finish();
        sink.accept(volume);
    }

    /** Passes a whole volume on so that text of its kind that follows can copy from it. */
    void reopen(Volume volume, Ranges whole) throws IOException {
        Volume base = EditedTail.base(volume, budget);
        int codec = base == null ? 0 : base.header().codec();
        if (isVast(volume.header().length(), volume)
                || (base != null && isVast(base.header().length(), base))) {
            copy(volume);
        } else if (base == null
                || volume.header().codec() == EditedCodec.CLASSIC_ID
                || (codec != PhrasebookCodec.ID && codec != FastaCodec.ID)) {
            rebuild(volume, whole);
        } else {
            finish();
            kind = codec;
            reopened = volume;
            resume(base, EditedCodec.isEdited(volume.header().codec()) ? new EditedTail(volume, budget, sink) : sink);
        }
    }

    /** Compresses parts of a volume afresh, so that nothing of the rest remains. */
    void rebuild(Volume volume, Ranges kept) throws IOException {
        int wanted = kindOf(volume, budget);
        Schemes.Entry scheme = Schemes.withCodec(wanted).orElse(null);
        if (wanted == FastaCodec.ID || !isVast(kept.length(), volume)) {
            if (scheme != null) {
                ClassicCodec.requireRoom(scheme, kept.length(), budget);
            }
            begin(wanted);
            rebuilding = true;
            kept.writeTo(this);
            return;
        }
        finish();
        rebuilding = true;
        if (scheme != null && scheme.scheme().restructures()) {
            sink.accept(ClassicCodec.store(scheme, scheme.scheme().fromGrammar(kept.text(), budget), budget));
        } else {
            PhrasebookConverter.convert(kept.text(), level, budget, sink);
        }
    }

    /** The numbers of the volumes so far in which old text was encoded again, by {@link #rebuild} or {@link #reopen}. */
    BitSet rebuilt() {
        return rebuilt;
    }

    /** Says what kind of text comes next. */
    void begin(int wanted) throws IOException {
        if (wanted != kind) {
            finish();
            kind = wanted;
        }
    }

    void write(byte[] bytes, int offset, int length) throws IOException {
        if (encoder == null) {
            Schemes.Entry scheme = Schemes.withCodec(kind).orElse(null);
            encoder = scheme == null
                    ? DetectingEncoder.create(level, budget, sink)
                    : ClassicCodec.encoder(scheme, budget, sink);
        }
        encoder.write(bytes, offset, length);
        observer.advanced(length);
    }

    @Override
    public void accept(long position, byte[] bytes, int offset, int length) throws IOException {
        write(bytes, offset, length);
    }

    /** Hands over all text so far. */
    void finish() throws IOException {
        if (encoder != null) {
            encoder.finish();
            close();
        }
        rebuilding = false;
    }

    @Override
    public void close() {
        if (encoder != null) {
            encoder.close();
            encoder = null;
        }
    }

    private void resume(Volume volume, VolumeSink target) throws IOException {
        if (kind == FastaCodec.ID) {
            encoder = DetectingEncoder.resume(volume, level, budget, target);
        } else {
            PhrasebookEncoder phrasebook = new PhrasebookEncoder(level, budget, target);
            encoder = phrasebook;
            phrasebook.resume(volume);
        }
    }

    private static boolean isVast(long length, Volume volume) {
        long stored = 0;
        for (int part = 0; part < volume.partCount(); part++) {
            stored += volume.partLength(part);
        }
        return length > VAST_LENGTH && length / VAST_RATIO > stored;
    }
}
