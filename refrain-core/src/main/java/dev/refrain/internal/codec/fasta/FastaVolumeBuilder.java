package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.fasta.names.NameFilterWriter;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.LayoutModel;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.NoteForm;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.codec.fasta.part.Spelling;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.PartPrefetcher;
import dev.refrain.internal.codec.fasta.write.AlignmentEffort;
import dev.refrain.internal.codec.fasta.write.FarSeedIndex;
import dev.refrain.internal.codec.fasta.write.NotePlanner;
import dev.refrain.internal.codec.fasta.write.PartCoder;
import dev.refrain.internal.codec.fasta.write.ScriptWriter;
import dev.refrain.internal.codec.fasta.write.SequenceEncoder;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.CRC32C;

/** Builds one FASTA volume from blocks of text. */
final class FastaVolumeBuilder implements AutoCloseable {
    /** A volume is lost whole, and held whole by a reader of a pipe. This is about 64 million new bases. */
    private static final long MAX_CODED_BYTES = 16 << 20;

    /** What is copied from earlier volumes can be copied from them again, so it gains nothing from a long volume. */
    private static final long MAX_FAR_SYMBOLS = 1 << 27;

    private final ResidueAlphabet alphabet;
    private final int level;
    private final Budget budget;
    private final PartCoder coder;
    private final ScriptWriter script;
    private final SequenceEncoder sequence;
    private final List<byte[]> sectionParts = new ArrayList<>();
    private final NameFilterWriter names = new NameFilterWriter();
    private final CRC32C checksum = new CRC32C();
    private SizeTable sections = new SizeTable(FastaDirectory.SECTION_COLUMNS);
    private FastaSplitter splitter;
    private final NotePlanner notes;
    private Volume.Header resumed = new Volume.Header(FastaDirectory.ORIGINAL, 0, 0, 0);
    private long added;
    private long newlines;
    private boolean endsLine;

    /** The volume has the alphabet of the index. */
    FastaVolumeBuilder(int level, Budget budget, FarSeedIndex farIndex) {
        AlignmentEffort effort = AlignmentEffort.of(level, farIndex.alphabet());
        this.alphabet = farIndex.alphabet();
        this.level = level;
        this.notes = new NotePlanner(level);
        this.budget = budget;
        coder = new PartCoder(budget);
        sequence = new SequenceEncoder(effort, budget, farIndex, coder);
        script = sequence.script();
        splitter = new FastaSplitter(alphabet, sequence, new LineLayout(), new Spelling(alphabet));
    }

    /** Starts with the text of the volume at an address. Its parts stay as they are but the last layout and script. */
    void resume(Volume volume, long address) throws IOException {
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
            splitter = new FastaSplitter(alphabet, sequence, old.layout(last), old.spelling(last));
        }
        script.resume(old, address);
        for (int section = 0; section < last; section++) {
            summarise(old.layout(section));
        }
        sections = directory.sections().head(last);
        for (int part = directory.layoutPart(0); part < directory.layoutPart(last); part++) {
            coder.keep(volume.part(part), sectionParts);
        }
        notes.update(splitter.layout());
        resumed = volume.header();
    }

    /** Whether the volume should be closed. What has left the window can be copied only once it is an earlier volume. */
    boolean isFull() {
        return coder.codedBytes() + names.heapBytes() / 2
                        >= Math.min(budget.planned(Budget.Share.SPOOL), MAX_CODED_BYTES)
                || sequence.isWindowFull()
                || script.farSymbols() >= MAX_FAR_SYMBOLS
                || script.sourceCount() >= FastaLimits.SOURCES / 2
                || resumed.length() + added > FastaLimits.VOLUME_TEXT - 2 * FastaSniffer.BLOCK;
    }

    /** Takes at most {@link FastaSniffer#BLOCK} bytes. */
    void write(byte[] block, int from, int to) throws IOException {
        budget.requireMemory(sequence.heapBytes() + coder.codedBytes(), "compressing these sequences");
        int cut = from;
        if (splitter.isSectionFull() || notes.isSectionFull()) {
            cut = FastaSplitter.cut(block, from, to);
            splitter.split(block, from, cut);
            endSection();
        }
        splitter.split(block, cut, to);
        notes.update(splitter.layout());
        checksum.update(block, from, to - from);
        added += to - from;
    }

    private void endSection() throws IOException {
        LineLayout layout = splitter.layout();
        NoteForm form = notes.form();
        sections.add(layout.textLength(), layout.symbolCount(), layout.count(), layout.noteLength(), form.number());
        summarise(layout);
        coder.submit(new LayoutJob(layout, form, level), sectionParts);
        coder.submit(new SpellingJob(splitter.spelling()), sectionParts);
        splitter.startSection();
        notes.startSection();
    }

    private void summarise(LineLayout section) {
        newlines += section.newlines();
        endsLine = section.endsLine();
        names.add(section);
    }

    /** Ends the volume, which is to lie at an address. */
    Volume finish(long address) throws IOException {
        if (splitter.layout().textLength() > 0) {
            endSection();
        }
        sequence.flush();
        FastaDirectory directory = script.finish(sections, address);
        coder.finish();
        List<byte[]> parts = new ArrayList<>();
        parts.add(directory.toBytes());
        parts.addAll(sectionParts);
        script.addPartsTo(parts);
        int crc = Crc32c.combine(resumed.checksum(), (int) checksum.getValue(), added);
        long pieces = directory.script().total(FastaDirectory.PIECES);
        return Volume.of(
                new Volume.Header(directory.codec(), resumed.length() + added, crc, pieces),
                parts,
                newlines,
                endsLine,
                sideParts());
    }

    private Map<Integer, byte[]> sideParts() throws IOException {
        Map<Integer, byte[]> sides = new HashMap<>();
        byte[] seeds = script.finishSeeds();
        if (seeds.length > 0) {
            sides.put(SidePart.SEEDS, seeds);
        }
        byte[] filter = names.finish(coder.codedBytes()
                / (alphabet == ResidueAlphabet.DNA
                        ? NameFilterWriter.STORED_PER_FILTER_BYTE
                        : NameFilterWriter.PROTEIN_PER_FILTER_BYTE));
        if (filter != null) {
            sides.put(SidePart.RECORD_NAMES, filter);
        }
        return sides;
    }

    @Override
    public void close() {
        coder.close();
    }

    private record LayoutJob(LineLayout layout, NoteForm form, int level) implements Callable<byte[]> {
        @Override
        public byte[] call() throws IOException {
            return LayoutModel.encode(layout, form, level);
        }
    }

    private record SpellingJob(Spelling spelling) implements Callable<byte[]> {
        @Override
        public byte[] call() {
            return spelling.encode();
        }
    }
}
