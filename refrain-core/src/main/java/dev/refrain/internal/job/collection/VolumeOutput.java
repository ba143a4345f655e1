package dev.refrain.internal.job.collection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.detect.DefaultEncoder;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out the steps that make an archive's next version. Steps of one kind in a row share an encoder. */
final class VolumeOutput implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 18;

    private final ArchiveReader archive;
    private final ArchiveWriter writer;
    private final Encoding encoding;
    private final Budget budget;
    private final Observer observer;
    private final VolumeSink sink = new Marker();
    private final byte[] buffer = new byte[BUFFER_BYTES];

    /** The ranges of the new text that depend on old text having been encoded again, as far as they are unwritten. */
    private final ArrayDeque<Ranges.Range> atRisk = new ArrayDeque<>();

    private final BitSet toVerify = new BitSet();

    /** The length of the new text so far, some of which an encoder may still hold. */
    private long position;

    private @Nullable VolumeEncoder encoder;
    private int kind;
    private Ranges.@Nullable Reading reading;

    VolumeOutput(ArchiveReader archive, ArchiveWriter writer, Encoding encoding, Observer observer) {
        this.archive = archive;
        this.writer = writer;
        this.encoding = encoding;
        this.budget = archive.budget();
        this.observer = observer;
        this.position = writer.textLength();
    }

    /** Returns the numbers of the new volumes that must be verified before the old version goes. */
    BitSet write(List<Step> steps, List<Ranges> kept) throws IOException {
        for (Step step : steps) {
            Budget.checkInterrupt();
            if (step instanceof Step.Copy copy) {
                copy(archive.volume(copy.volume()), copy.verified());
            } else if (step instanceof Step.Resume resume) {
                resume(archive.volume(resume.volume()), resume.verified());
            } else if (step instanceof Step.Encode encode) {
                encode(encode, kept.get(encode.volume));
            } else {
                if (step instanceof Step.Insert insert) {
                    insert(insert.insertion());
                }
                writer.endSource();
            }
        }
        finish();
        return toVerify;
    }

    @Override
    public void close() {
        if (reading != null) {
            reading.close();
        }
        dropEncoder();
    }

    private void copy(Volume volume, boolean verified) throws IOException {
        finish();
        advance(volume.header().length(), verified);
        sink.accept(volume);
    }

    private void resume(Volume volume, boolean verified) throws IOException {
        finish();
        DefaultEncoder resumed = Codecs.encoder(encoding, budget, sink);
        if (!resumed.canResume(volume)) {
            copy(volume, verified);
            return;
        }
        encoder = resumed;
        kind = TextKinds.of(volume, archive);
        advance(volume.header().length(), true);
        writer.alignWith(volume);
        resumed.resume(volume);
    }

    private void encode(Step.Encode step, Ranges kept) throws IOException {
        Volume volume = archive.volume(step.volume);
        long start = archive.volumeOffset(step.volume);
        if (step.pinned && !step.adjoins) {
            finish();
            writer.alignWith(volume, step.from - start);
        }
        int wanted = TextKinds.of(volume, archive);
        Schemes.Entry scheme = TextKinds.scheme(wanted);
        long length = step.to - step.from;
        advance(length, true);
        if (wanted != TextKinds.FASTA && TextKinds.isVast(length, archive)) {
            finish();
            restructure(archive.volumeText(step.volume).slice(step.from - start, step.to - start), scheme);
            return;
        }
        if (scheme != null) {
            ClassicCodec.requireRoom(scheme, kept.length(), budget);
        }
        VolumeEncoder target = encoder(wanted, true);
        Ranges.Reading text = reading != null ? reading : kept.read();
        reading = text;
        text.give(step.from, step.to, new Ranges.Sink() {
            @Override
            public void accept(long at, byte[] bytes, int offset, int count) throws IOException {
                target.write(bytes, offset, count);
                observer.advanced(count);
            }
        });
        if (step.to == kept.list().get(kept.list().size() - 1).to()) {
            text.end();
            text.close();
            reading = null;
        }
    }

    private void restructure(Grammar text, Schemes.@Nullable Entry scheme) throws IOException {
        if (scheme != null && scheme.scheme().restructures()) {
            sink.accept(ClassicCodec.store(scheme, scheme.scheme().fromGrammar(text, budget), budget));
        } else {
            Codecs.restructure(text, encoding, budget, sink);
        }
    }

    private void insert(Insertion insertion) throws IOException {
        VolumeEncoder target = encoder(insertion.kind, insertion.continues);
        try (Addition.Reader reader = insertion.addition.read()) {
            for (int count = reader.fill(buffer); count > 0; count = reader.fill(buffer)) {
                Budget.checkInterrupt();
                target.write(buffer, 0, count);
                observer.advanced(count);
                insertion.length += count;
            }
        }
        advance(insertion.length, false);
    }

    /** {@code midway} says that the text need not begin as a file of its kind does. */
    private VolumeEncoder encoder(int wanted, boolean midway) throws IOException {
        if (encoder != null && kind == wanted) {
            return encoder;
        }
        finish();
        kind = wanted;
        Schemes.Entry scheme = TextKinds.scheme(wanted);
        if (scheme != null) {
            encoder = ClassicCodec.encoder(scheme, budget, sink);
            return encoder;
        }
        DefaultEncoder fresh = Codecs.encoder(encoding, budget, sink);
        if (midway && wanted == TextKinds.FASTA) {
            fresh.expectFasta();
        }
        encoder = fresh;
        return fresh;
    }

    private void advance(long length, boolean verified) {
        if (verified) {
            atRisk.add(new Ranges.Range(position, position + length));
        }
        position += length;
    }

    private void finish() throws IOException {
        if (encoder != null) {
            encoder.finish();
            dropEncoder();
        }
    }

    private void dropEncoder() {
        if (encoder != null) {
            encoder.close();
            encoder = null;
        }
    }

    /** Passes volumes to the writer, and notes those that hold text at risk. */
    private final class Marker implements VolumeSink {
        @Override
        public void accept(Volume volume) throws IOException {
            long start = writer.textLength();
            while (!atRisk.isEmpty() && atRisk.element().to() <= start) {
                atRisk.remove();
            }
            toVerify.set(
                    writer.volumeCount(),
                    !atRisk.isEmpty()
                            && atRisk.element().from() < start + volume.header().length());
            writer.accept(volume);
        }

        @Override
        public Earlier earlier() {
            return writer.earlier();
        }
    }
}
