package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.BaseModel;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.LayoutModel;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.PieceModel;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.Spelling;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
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

    /** A page of new bases, as symbols. */
    public byte[] bases(int page) throws IOException {
        return (byte[]) get(directory.basePart(page));
    }

    /** Tells {@code listener} of each part that is asked for from now on. */
    void reportTo(PartPrefetcher listener) {
        readAhead = listener;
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
                return BaseModel.decode(
                        coded, directory.bases().count(index - directory.basePart(0), FastaDirectory.SYMBOLS));
            }
            if (index >= directory.scriptPart(0)) {
                return PieceModel.decode(coded, directory, index - directory.scriptPart(0));
            }
            int section = (index - directory.layoutPart(0)) / 2;
            return index == directory.layoutPart(section)
                    ? LayoutModel.decode(coded, directory.sections(), section)
                    : Spelling.decode(coded, directory.sections().count(section, FastaDirectory.SECTION_SYMBOLS));
        }

        @Override
        protected long weigh(Object loaded) {
            if (loaded instanceof LineLayout layout) {
                return layout.heapBytes();
            }
            if (loaded instanceof Spelling spelling) {
                return spelling.heapBytes();
            }
            return loaded instanceof ScriptPage pieces ? pieces.heapBytes() : ((byte[]) loaded).length;
        }
    }
}
