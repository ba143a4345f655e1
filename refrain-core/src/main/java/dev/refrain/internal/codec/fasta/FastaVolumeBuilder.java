package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.LayoutModel;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.codec.fasta.part.Spelling;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.PartPrefetcher;
import dev.refrain.internal.codec.fasta.write.AlignmentEffort;
import dev.refrain.internal.codec.fasta.write.PartCoder;
import dev.refrain.internal.codec.fasta.write.ScriptWriter;
import dev.refrain.internal.codec.fasta.write.SequenceEncoder;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.CRC32C;

/** Builds one FASTA volume from blocks of text. */
final class FastaVolumeBuilder implements AutoCloseable {
    private static final long MAX_CODED_BYTES = 1 << 28;

    private final Budget budget;
    private final PartCoder coder;
    private final ScriptWriter script;
    private final SequenceEncoder sequence;
    private final List<byte[]> sectionParts = new ArrayList<>();
    private final CRC32C checksum = new CRC32C();
    private SizeTable sections = new SizeTable(FastaDirectory.SECTION_COLUMNS);
    private FastaSplitter splitter;
    private Volume.Header resumed = new Volume.Header(FastaCodec.ID, 0, 0, 0);
    private long added;

    FastaVolumeBuilder(int level, Budget budget) {
        AlignmentEffort effort = AlignmentEffort.of(level);
        this.budget = budget;
        coder = new PartCoder(budget);
        script = new ScriptWriter(coder, effort);
        sequence = new SequenceEncoder(effort, budget, script);
        splitter = new FastaSplitter(sequence, new LineLayout(), new Spelling());
    }

    /** Starts with the text of an existing volume. All its parts stay as they are but the last layout and script. */
    void resume(Volume volume) throws IOException {
        FastaVolume old = FastaVolume.forOnePass(volume, budget);
        FastaDirectory directory = old.directory();
        int last = directory.sections().rows() - 1;
        if (last < 0) {
            return;
        }
        try (PartPrefetcher ahead = new PartPrefetcher(old, budget.threads())) {
            ahead.start();
            sequence.resume(old);
            // The volume is dropped here, so its last section is ours to change.
            splitter = new FastaSplitter(sequence, old.layout(last), old.spelling(last));
        }
        script.resume(old);
        sections = directory.sections().head(last);
        for (int part = directory.layoutPart(0); part < directory.layoutPart(last); part++) {
            coder.keep(volume.part(part), sectionParts);
        }
        resumed = volume.header();
    }

    /** Whether the volume should be closed: by its coded size, since the window and the index have their own caps. */
    boolean isFull() {
        return coder.codedBytes() >= Math.min(budget.memory() / 8, MAX_CODED_BYTES)
                || resumed.length() + added > FastaLimits.VOLUME_TEXT - NucleotideSniffer.BLOCK;
    }

    /** Takes at most {@link NucleotideSniffer#BLOCK} bytes. */
    void write(byte[] block, int length) throws IOException {
        budget.requireMemory(sequence.heapBytes() + coder.codedBytes(), "compressing these sequences");
        if (splitter.isSectionFull()) {
            endSection();
        }
        splitter.split(block, length);
        checksum.update(block, 0, length);
        added += length;
    }

    private void endSection() throws IOException {
        LineLayout layout = splitter.layout();
        sections.add(layout.textLength(), layout.symbolCount(), layout.count(), layout.noteLength());
        coder.submit(new LayoutJob(layout), sectionParts);
        coder.submit(new SpellingJob(splitter.spelling()), sectionParts);
        splitter.startSection();
    }

    Volume finish() throws IOException {
        if (splitter.layout().textLength() > 0) {
            endSection();
        }
        sequence.flush();
        FastaDirectory directory = script.finish(sections);
        coder.finish();
        List<byte[]> parts = new ArrayList<>();
        parts.add(directory.toBytes());
        parts.addAll(sectionParts);
        script.addPartsTo(parts);
        int crc = Crc32c.combine(resumed.checksum(), (int) checksum.getValue(), added);
        long pieces = directory.script().total(FastaDirectory.PIECES);
        return Volume.of(new Volume.Header(FastaCodec.ID, resumed.length() + added, crc, pieces), parts);
    }

    @Override
    public void close() {
        coder.close();
    }

    private record LayoutJob(LineLayout layout) implements Callable<byte[]> {
        @Override
        public byte[] call() {
            return LayoutModel.encode(layout);
        }
    }

    private record SpellingJob(Spelling spelling) implements Callable<byte[]> {
        @Override
        public byte[] call() {
            return spelling.encode();
        }
    }
}
