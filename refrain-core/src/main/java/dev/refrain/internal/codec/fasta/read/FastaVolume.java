package dev.refrain.internal.codec.fasta.read;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.AminoAcidModel;
import dev.refrain.internal.codec.fasta.part.BaseModel;
import dev.refrain.internal.codec.fasta.part.BasePage;
import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FarPosition;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.LayoutModel;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.PieceModel;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.SourceVolume;
import dev.refrain.internal.codec.fasta.part.Spelling;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A volume's parts, each decoded when first wanted and kept in a cache. Thread-safe. */
public final class FastaVolume {
    private static final int HEAP_PER_PART = 128;
    private static final long ONE_PASS_CACHE = 64 << 20;

    private final Volume volume;
    private final FastaDirectory directory;
    private final Cache cache;
    private final Budget budget;
    private final Part[] parts;
    private final int directoryChecksum;

    /** By the hops that they follow. */
    private final SymbolReader[] readers;

    /** Opened when first wanted. A handle's fields are final, so threads may race to put it here. */
    private final @Nullable FastaVolume[] sources;

    private volatile @Nullable PartPrefetcher readAhead;

    public FastaVolume(Volume volume, Cache cache, Budget budget) throws IOException {
        budget.requireMemory((long) HEAP_PER_PART * volume.partCount(), "a FASTA volume's directory");
        this.volume = volume;
        this.directory = FastaDirectory.read(volume);
        this.cache = cache;
        this.budget = budget;
        this.parts = new Part[volume.partCount()];
        for (int index = 0; index < parts.length; index++) {
            parts[index] = new Part(index);
        }
        CRC32C checksum = new CRC32C();
        checksum.update(volume.part(0));
        directoryChecksum = (int) checksum.getValue();
        sources = new FastaVolume[directory.sources().size()];
        readers = new SymbolReader[sources.length == 0 ? 1 : FastaLimits.HOPS + 1];
        for (int hops = 0; hops < readers.length; hops++) {
            readers[hops] = new SymbolAccess(this, hops);
        }
    }

    /** An earlier FASTA volume, as all that copy from it share it. */
    public static FastaVolume shared(Earlier.Place place, Budget budget) throws IOException {
        return place.shared(new Opener(budget));
    }

    /** A volume to be read once from its start, which needs to keep few parts. */
    public static FastaVolume forOnePass(Volume volume, Budget budget) throws IOException {
        return new FastaVolume(volume, new Cache(Math.min(ONE_PASS_CACHE, budget.usableMemory() / 3)), budget);
    }

    public FastaDirectory directory() {
        return directory;
    }

    Cache cache() {
        return cache;
    }

    public Budget budget() {
        return budget;
    }

    public long symbolCount() {
        return directory.script().total(FastaDirectory.SYMBOLS);
    }

    public int directoryChecksum() {
        return directoryChecksum;
    }

    /** Reads any range of the sequence, following at most {@code hops} far copies in a row. */
    public SymbolReader symbols(int hops) {
        return readers[Math.min(hops, readers.length - 1)];
    }

    /** What a far copy puts at {@code count} positions. It recurses, but no deeper than {@code hops}. */
    byte[] farCopy(long diagonal, long position, int count, int hops) throws IOException {
        byte[] symbols = new byte[count];
        if (hops == 0) {
            Arrays.fill(symbols, (byte) 'N');
            return symbols;
        }
        boolean reverse = Diagonal.isReverse(diagonal);
        long lowest = Diagonal.source(diagonal, reverse ? position + count - 1 : position);
        source(FarPosition.source(lowest)).symbols(hops - 1).read(FarPosition.offset(lowest), symbols, count);
        if (!reverse) {
            return symbols;
        }
        byte[] reversed = new byte[count];
        Nucleotides.reverseComplement(symbols, count, reversed, 0, count);
        return reversed;
    }

    private FastaVolume source(int number) throws IOException {
        FastaVolume source = sources[number];
        if (source == null) {
            SourceVolume expected = directory.sources().get(number);
            long address = volume.earlier().end() - expected.distance();
            Earlier.Place place = volume.earlier().at(address);
            source =
                    place.address() == address && FastaDirectory.isFasta(place.volume()) ? shared(place, budget) : null;
            if (source == null
                    || source.directory.alphabet() != directory.alphabet()
                    || source.directoryChecksum != expected.directoryChecksum()
                    || source.symbolCount() != expected.symbols()) {
                throw new CorruptArchiveException("a FASTA volume copies from one that the archive does not hold");
            }
            sources[number] = source;
        }
        return source;
    }

    /** A part as it is coded. */
    public byte[] part(int index) throws IOException {
        return volume.part(index);
    }

    public LineLayout layout(int section) throws IOException {
        return (LineLayout) get(directory.layoutPart(section));
    }

    public Spelling spelling(int section) throws IOException {
        return (Spelling) get(directory.spellingPart(section));
    }

    public ScriptPage pieces(int page) throws IOException {
        return (ScriptPage) get(directory.scriptPart(page));
    }

    BasePage bases(int page) throws IOException {
        return (BasePage) get(directory.basePart(page));
    }

    /** Tells {@code listener} of each part that is asked for from now on. */
    void reportTo(PartPrefetcher listener) {
        readAhead = listener;
    }

    boolean isLoaded(int index) {
        return parts[index].peek() != null;
    }

    /** Decodes a part into the cache. */
    void preload(int index) throws IOException {
        parts[index].get();
    }

    private Object get(int index) throws IOException {
        PartPrefetcher listener = readAhead;
        if (listener != null) {
            listener.reached(index);
        }
        return parts[index].get();
    }

    private static final class Opener implements Earlier.Opener<FastaVolume> {
        private final Budget budget;

        Opener(Budget budget) {
            this.budget = budget;
        }

        @Override
        public FastaVolume open(Volume volume, Cache cache) throws IOException {
            return new FastaVolume(volume, cache, budget);
        }
    }

    private final class Part extends Cache.Entry<Object> {
        private final int index;

        Part(int index) {
            super(cache);
            this.index = index;
        }

        @Override
        protected Object load() throws IOException {
            Budget.checkInterrupt();
            budget.requireMemory(volume.partLength(index), "a part of a FASTA volume");
            byte[] coded = volume.part(index);
            if (index >= directory.basePart(0)) {
                int count = directory.bases().count(index - directory.basePart(0), FastaDirectory.SYMBOLS);
                return directory.alphabet() == ResidueAlphabet.DNA
                        ? BaseModel.decode(coded, count)
                        : AminoAcidModel.decode(coded, count);
            }
            if (index >= directory.scriptPart(0)) {
                return PieceModel.decode(coded, directory, index - directory.scriptPart(0));
            }
            int section = (index - directory.layoutPart(0)) / 2;
            return index == directory.layoutPart(section)
                    ? LayoutModel.decode(coded, directory.sections(), section, budget)
                    : Spelling.decode(
                            coded,
                            directory.sections().count(section, FastaDirectory.SECTION_SYMBOLS),
                            directory.alphabet());
        }

        @Override
        protected long weigh(Object loaded) {
            if (loaded instanceof LineLayout layout) {
                return layout.heapBytes();
            }
            if (loaded instanceof Spelling spelling) {
                return spelling.heapBytes();
            }
            return loaded instanceof ScriptPage pieces ? pieces.heapBytes() : ((BasePage) loaded).heapBytes();
        }
    }
}
