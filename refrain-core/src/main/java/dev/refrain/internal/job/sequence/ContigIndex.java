package dev.refrain.internal.job.sequence;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of FASTA texts by name. Of several with one name the first that has residues counts, as in samtools. */
public final class ContigIndex implements ContigFinder.Sink {
    private final Map<String, Contig> byName = new HashMap<>();
    private final List<Contig> inOrder = new ArrayList<>();
    private final @Nullable Set<String> wanted;
    private final Budget budget;
    private long heapBytes;

    private ContigIndex(@Nullable Set<String> wanted, Budget budget) {
        this.wanted = wanted;
        this.budget = budget;
    }

    /** An index of every record. */
    public static ContigIndex of(List<Grammar> texts, Budget budget) throws IOException {
        ContigIndex index = new ContigIndex(null, budget);
        ContigFinder.find(texts, index);
        return index;
    }

    /** An index of just the records that the regions may mean, which takes no memory for the others. */
    public static ContigIndex forRegions(List<Grammar> texts, List<String> regions, Budget budget) throws IOException {
        Set<String> names = new HashSet<>();
        for (String region : regions) {
            names.add(region);
            names.add(Region.nameIn(region));
        }
        ContigIndex index = new ContigIndex(names, budget);
        ContigFinder.find(texts, index);
        return index;
    }

    @Override
    public void accept(Contig contig) throws IOException {
        if (wanted == null || wanted.contains(contig.name())) {
            heapBytes += contig.heapBytes();
            budget.requireMemory(2 * heapBytes, "the index of sequences");
            inOrder.add(contig);
            Contig earlier = byName.get(contig.name());
            if (earlier == null || earlier.length() == 0) {
                byName.put(contig.name(), contig);
            }
        }
    }

    public List<Contig> contigs() {
        return inOrder;
    }

    boolean contains(String name) {
        return byName.containsKey(name);
    }

    /** The record whose name has the bytes of {@code name} in ISO 8859-1. */
    public Contig get(String name) throws RefrainException {
        Contig contig = byName.get(name);
        if (contig == null) {
            throw new RefrainException("no sequence is named " + FastaScanner.shown(name)
                    + "; a name is the first word of a header, without the '>'");
        }
        return contig;
    }
}
