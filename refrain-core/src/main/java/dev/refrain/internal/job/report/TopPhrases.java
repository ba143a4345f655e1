package dev.refrain.internal.job.report;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/** Finds the phrases that save most, without expanding the text. A phrase that several pages define is listed once. */
public final class TopPhrases {
    /** Each page offers at least this many, so that one which is modest everywhere can still add up. */
    private static final int MIN_CANDIDATES = 256;

    private static final int HEAP_PER_CANDIDATE = 3 * StoredPhrase.MAX_SHOWN;

    private interface Reader {
        void read(int phrase, byte[] start) throws IOException;
    }

    private final int candidates;
    private final Budget budget;
    private final Map<Object, StoredPhrase> found = new LinkedHashMap<>();
    private long copied;

    private TopPhrases(int count, Budget budget) {
        this.candidates = Math.max(count, MIN_CANDIDATES);
        this.budget = budget;
    }

    /** Gathers enough candidates for the best {@code count}. */
    public static TopPhrases of(ArchiveReader archive, int count) throws IOException {
        TopPhrases top = new TopPhrases(count, archive.budget());
        for (int index = 0; index < archive.volumeCount(); index++) {
            Volume volume = archive.volume(index);
            PagedVolume paged = Codecs.paged(volume, archive.budget());
            if (paged != null) {
                top.copied += paged.copies().copiedBytes();
                if (paged.page().length() > 0) {
                    top.addPage(paged.page());
                }
                continue;
            }
            if (Schemes.withCodec(volume.header().codec()).isEmpty()) {
                long inPages = top.addPages(archive.volumeText(index));
                top.copied += PhrasebookCodec.stores(volume) ? volume.header().length() - inPages : 0;
                continue;
            }
            Form form = ClassicCodec.load(volume, archive.budget());
            if (form instanceof Form.Productions productions) {
                top.addRules(productions.rules());
            } else {
                top.addFactors(FactorUses.of(form), archive.volumeText(index));
            }
        }
        return top;
    }

    /** The bytes of text that copies stand for. */
    public long copied() {
        return copied;
    }

    /** At most {@code count} phrases, the best first. */
    public List<StoredPhrase> best(int count) {
        return found.values().stream()
                .sorted(Comparator.comparingLong(StoredPhrase::saving).reversed())
                .limit(count)
                .toList();
    }

    /** Returns the pages' total length. */
    private long addPages(Grammar text) throws IOException {
        long paged = 0;
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        ArrayDeque<Grammar> pending = new ArrayDeque<>(List.of(text));
        while (!pending.isEmpty()) {
            Grammar node = pending.pop();
            if (node instanceof Grammar.Pair pair && seen.add(pair)) {
                pending.push(pair.right());
                pending.push(pair.left());
            } else if (node instanceof Grammar.Deferred deferred && seen.add(deferred.source())) {
                pending.push(deferred.source().open());
            } else if (node instanceof Grammar.Slice slice && seen.add(slice.page())) {
                paged += slice.page().length();
                addPage(slice.page());
            }
        }
        return paged;
    }

    private void addPage(Page page) throws IOException {
        Budget.checkInterrupt();
        Rules rules = page.derivedRules();
        if (rules != null) {
            addRules(rules);
        }
    }

    private void addRules(Rules rules) throws IOException {
        long[] lengths = rules.lengths();
        long[] uses = new long[lengths.length];
        // An import may hold rules that the text never reaches. Their items save nothing.
        for (int rule : rules.postOrder(false)) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                if (rules.symbol(item) >= Rules.FIRST_RULE) {
                    uses[rules.symbol(item)] += rules.repeat(item);
                }
            }
        }
        addBest(lengths, uses, (symbol, start) -> expandStart(rules, symbol, start));
    }

    private void addFactors(FactorUses factors, Grammar text) throws IOException {
        addBest(
                factors.lengths(),
                factors.uses(),
                (factor, start) -> text.read(factors.positions()[factor], start, 0, start.length));
    }

    private void addBest(long[] lengths, long[] uses, Reader reader) throws IOException {
        Comparator<Integer> worstFirst = Comparator.<Integer>comparingLong(
                        i -> StoredPhrase.savingOf(lengths[i], uses[i]))
                .thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> best = new PriorityQueue<>(worstFirst);
        for (int i = 0; i < lengths.length; i++) {
            if (StoredPhrase.savingOf(lengths[i], uses[i]) > 0) {
                best.add(i);
                if (best.size() > candidates) {
                    best.remove();
                }
            }
        }
        budget.requireMemory((long) HEAP_PER_CANDIDATE * (found.size() + best.size()), "listing the phrases");
        List<Integer> chosen = new ArrayList<>(best);
        Collections.sort(chosen);
        for (int i : chosen) {
            byte[] start = new byte[(int) Math.min(lengths[i], StoredPhrase.MAX_SHOWN)];
            reader.read(i, start);
            // Only a phrase that is known whole can be told to equal another.
            Object key = start.length == lengths[i] ? new String(start, StandardCharsets.ISO_8859_1) : new Object();
            found.merge(
                    key,
                    new StoredPhrase(start, lengths[i], uses[i]),
                    (one, other) -> new StoredPhrase(start, one.length(), one.uses() + other.uses()));
        }
    }

    /** Fills an array from the front of a symbol's text. Only as many symbols wait as there are bytes to go. */
    private static void expandStart(Rules rules, int symbol, byte[] start) {
        ArrayDeque<Integer> pending = new ArrayDeque<>(List.of(symbol));
        int[] items = new int[start.length];
        for (int filled = 0; filled < start.length; ) {
            int next = pending.pop();
            if (next < Rules.FIRST_RULE) {
                start[filled++] = (byte) next;
                continue;
            }
            int rule = next - Rules.FIRST_RULE;
            int count = 0;
            for (int item = rules.begin(rule); item < rules.end(rule) && count < items.length; item++) {
                int end = count + (int) Math.min(rules.repeat(item), items.length - count);
                Arrays.fill(items, count, end, rules.symbol(item));
                count = end;
            }
            while (count > 0) {
                pending.push(items[--count]);
            }
            while (pending.size() > start.length - filled) {
                pending.removeLast();
            }
        }
    }
}
