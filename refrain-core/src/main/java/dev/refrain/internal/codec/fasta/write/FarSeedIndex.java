package dev.refrain.internal.codec.fasta.write;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.codec.fasta.part.FarPosition;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored seeds of an archive's FASTA volumes of one alphabet: a hash table with linear probing, which doubles up to a cap and from
 * then on keeps an ever smaller sample of the keys. Volumes are numbered in the order of their addresses.
 */
public final class FarSeedIndex {
    /** The most places kept for one key: the first, which copies from no other, and the latest. */
    static final int WAYS = 4;

    private static final int BYTES_PER_SLOT = Long.BYTES + Integer.BYTES;
    private static final int LEAST_SLOTS = 1 << 10;
    private static final int MAX_SLOTS = 1 << 28;
    private static final int VOLUME_BITS = 24;
    private static final int KEY_SHIFT = Long.SIZE - FarSeed.KEY_BITS;
    private static final long IS_RELATIVE = 1L << VOLUME_BITS;
    private static final long IN_USE = IS_RELATIVE << 1;

    private final ResidueAlphabet alphabet;
    private final Budget sourceBudget;
    private final int maxSlots;
    private final List<Earlier.Place> places = new ArrayList<>();

    /** A seed's key above its flags and its volume. */
    private long[] entries = new long[LEAST_SLOTS];

    private int[] cells = new int[LEAST_SLOTS];
    private int used;

    /** Keys that have any of these bits are left out. */
    private long thinning;

    private long indexedEnd;

    public FarSeedIndex(ResidueAlphabet alphabet, Budget budget) {
        this.alphabet = alphabet;
        // Half of the share, since an index of other text may be held beside this one.
        long slots = budget.planned(Budget.Share.FINDING) / 2 / BYTES_PER_SLOT;
        maxSlots = (int) Long.highestOneBit(Math.max(LEAST_SLOTS, Math.min(slots, MAX_SLOTS)));
        // A reader's cache is twice the share that sources have, and what a volume keeps there goes by the budget.
        sourceBudget = new Budget(2 * budget.usable(Budget.Share.SOURCES), budget.threads(), budget.maxSize());
    }

    /** Takes in the volumes that have been stored since the last call. */
    public void update(Earlier earlier) throws IOException {
        for (Earlier.Place place : earlier.places()) {
            if (place.address() >= indexedEnd
                    && places.size() < 1 << VOLUME_BITS
                    && FastaDirectory.isFasta(place.volume())
                    && FastaDirectory.alphabetOf(place.volume()) == alphabet) {
                Budget.checkInterrupt();
                byte[] seeds = place.volume().side(SidePart.SEEDS);
                addVolume(place, seeds != null ? seeds : place.shared(new Derivation(sourceBudget)));
            }
        }
        indexedEnd = earlier.end();
    }

    public ResidueAlphabet alphabet() {
        return alphabet;
    }

    boolean isEmpty() {
        return used == 0;
    }

    long heapBytes() {
        return (long) BYTES_PER_SLOT * entries.length;
    }

    Earlier.Place place(int volume) {
        return places.get(volume);
    }

    FastaVolume open(int volume) throws IOException {
        return FastaVolume.shared(places.get(volume), sourceBudget);
    }

    /** Gives the {@link FarPosition} of each cell that a key is the seed of, with 1 added if the cell is a relative. */
    int find(long key, long[] found) {
        int count = 0;
        for (int slot = home(key); entries[slot] != 0; slot = next(slot)) {
            if (entries[slot] >>> KEY_SHIFT == key) {
                found[count++] = FarPosition.of(volumeAt(slot), (long) cells[slot] * FarSeed.CELL)
                        + ((entries[slot] & IS_RELATIVE) != 0 ? 1 : 0);
            }
        }
        return count;
    }

    private void addVolume(Earlier.Place place, byte[] seeds) throws CorruptArchiveException {
        int volume = places.size();
        places.add(place);
        ByteReader in = new ByteReader(seeds, "a FASTA volume's list of seeds");
        long cellCount = Math.min(place.span(), FastaLimits.VOLUME_TEXT) / FarSeed.CELL + 1;
        for (long cell = 0; in.remaining() > 0; cell++) {
            long fields = Integer.toUnsignedLong(in.readInt()) | (long) in.readByte() << Integer.SIZE;
            cell += (fields & FarSeedWriter.AFTER_GAP) != 0 ? in.readVarint(cellCount, "a gap") : 0;
            if (cell >= cellCount) {
                throw new CorruptArchiveException("a FASTA volume has a seed past its end");
            }
            long flags = IN_USE | ((fields & FarSeedWriter.RELATIVE) != 0 ? IS_RELATIVE : 0);
            while (used >= entries.length / 4 * 3) {
                makeRoom();
            }
            insert(fields << KEY_SHIFT | flags | volume, (int) cell);
        }
    }

    private void insert(long entry, int cell) {
        long key = entry >>> KEY_SHIFT;
        if ((key & thinning) != 0) {
            return;
        }
        int first = -1;
        int second = -1;
        int namesakes = 0;
        int slot = home(key);
        for (; entries[slot] != 0; slot = next(slot)) {
            if (entries[slot] >>> KEY_SHIFT == key) {
                namesakes++;
                if (first < 0 || age(slot) < age(first)) {
                    second = first;
                    first = slot;
                } else if (second < 0 || age(slot) < age(second)) {
                    second = slot;
                }
            }
        }
        if (namesakes == WAYS) {
            slot = second;
        } else {
            used++;
        }
        entries[slot] = entry;
        cells[slot] = cell;
    }

    private void makeRoom() {
        long[] oldEntries = entries;
        int[] oldCells = cells;
        if (entries.length == maxSlots) {
            thinning = thinning << 1 | 1;
        }
        entries = new long[Math.min(2 * oldEntries.length, maxSlots)];
        cells = new int[entries.length];
        used = 0;
        for (int slot = 0; slot < oldEntries.length; slot++) {
            if (oldEntries[slot] != 0) {
                insert(oldEntries[slot], oldCells[slot]);
            }
        }
    }

    /** Less for a seed that was stored earlier. */
    private long age(int slot) {
        return (long) volumeAt(slot) << Integer.SIZE | cells[slot];
    }

    private int volumeAt(int slot) {
        return (int) entries[slot] & ((1 << VOLUME_BITS) - 1);
    }

    private int home(long key) {
        return (int) (key >>> (FarSeed.KEY_BITS - Integer.numberOfTrailingZeros(entries.length)));
    }

    private int next(int slot) {
        return (slot + 1) & (entries.length - 1);
    }

    /** Volumes of format 1 store no seeds. */
    private static final class Derivation implements Earlier.Opener<byte[]> {
        private final Budget budget;

        Derivation(Budget budget) {
            this.budget = budget;
        }

        @Override
        public byte[] open(Volume volume, Cache cache) throws IOException {
            return FarSeedWriter.derive(new FastaVolume(volume, cache, budget));
        }
    }
}
