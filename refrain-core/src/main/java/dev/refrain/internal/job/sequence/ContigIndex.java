package dev.refrain.internal.job.sequence;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records of FASTA texts by name. The first question is answered by a search for just its names, which takes little
 * time and memory; one that goes beyond what has been sought builds the index of all. Names hold bytes, as ISO 8859-1.
 * Thread-safe.
 */
public final class ContigIndex {
    private final List<Grammar> texts;
    private final Budget budget;
    private final Set<String> sought = new HashSet<>();
    private Map<String, List<Contig>> byName = new HashMap<>();
    private @Nullable List<Contig> all;

    public ContigIndex(List<Grammar> texts, Budget budget) {
        this.texts = texts;
        this.budget = budget;
    }

    /** Finds, in one pass, the records that some names or regions may mean. */
    public synchronized void seek(Collection<String> regions) throws IOException {
        if (all != null) {
            return;
        }
        Set<String> names = new HashSet<>();
        for (String region : regions) {
            names.add(region);
            names.add(RegionNotation.nameIn(region));
        }
        seekNames(names);
    }

    /** Every record, in the order of the texts. */
    public synchronized List<Contig> all() throws IOException {
        if (all == null) {
            Collector found = new Collector(budget);
            ContigFinder.find(texts, found);
            byName = found.byName;
            all = found.inOrder;
        }
        return all;
    }

    /** The records that have a name, in the order of the texts. */
    public synchronized List<Contig> named(String name) throws IOException {
        if (all == null && sought.isEmpty()) {
            seekNames(new HashSet<>(List.of(name)));
        } else if (!sought.contains(name)) {
            all();
        }
        return byName.getOrDefault(name, List.of());
    }

    /** The record that a name means: as in samtools, the first that has residues. */
    public Contig get(String name) throws IOException {
        List<Contig> candidates = named(name);
        for (Contig contig : candidates) {
            if (contig.length() > 0) {
                return contig;
            }
        }
        if (candidates.isEmpty()) {
            throw new RefrainException("no sequence is named " + FastaScanner.shown(name)
                    + "; a name is the first word of a header, without the '>'");
        }
        return candidates.get(0);
    }

    /** Prepares for both readings of a region, unless something else has been sought. */
    synchronized void seekIfFirst(String region) throws IOException {
        if (sought.isEmpty()) {
            seek(List.of(region));
        }
    }

    private void seekNames(Set<String> names) throws IOException {
        names.removeAll(sought);
        if (!names.isEmpty()) {
            Collector found = new Collector(budget);
            ContigFinder.find(texts, names, found);
            byName.putAll(found.byName);
            sought.addAll(names);
        }
    }

    private static final class Collector implements ContigFinder.Sink {
        private final Map<String, List<Contig>> byName = new HashMap<>();
        private final List<Contig> inOrder = new ArrayList<>();
        private final Budget budget;
        private long heapBytes;

        Collector(Budget budget) {
            this.budget = budget;
        }

        @Override
        public void accept(Contig contig) throws IOException {
            heapBytes += contig.heapBytes();
            budget.requireMemory(2 * heapBytes, "the index of sequences");
            inOrder.add(contig);
            List<Contig> namesakes = byName.get(contig.name());
            if (namesakes == null) {
                namesakes = new ArrayList<>(1);
                byName.put(contig.name(), namesakes);
            }
            namesakes.add(contig);
        }
    }
}
