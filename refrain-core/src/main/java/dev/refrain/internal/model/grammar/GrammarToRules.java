package dev.refrain.internal.model.grammar;

import dev.refrain.NeedsExpansionException;
import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Flattens a grammar, in time and space near its own size plus its pages' compressed sizes.
 *
 * <p>First each shared node becomes a draft: a row of pieces, each another draft or a range of a page, with
 * neighbouring ranges joined. Then each page is cut where ranges begin and end, so that they can share its content.
 */
public final class GrammarToRules {
    private static final String WORK = "turning the text into rules";
    private static final int BYTES_PER_NODE = 96;

    /** A piece is three ints: a page's number, from and to; or this, a draft's number and 0. */
    private static final int DRAFT = -1;

    /** In place of a page's number: the piece is the {@link DeepText} whose number follows. */
    private static final int DEEP = -2;

    private static final int PIECE = 3;

    private final Budget budget;
    private final IdentityHashMap<Grammar, Node> nodes = new IdentityHashMap<>();
    private final IdentityHashMap<Grammar.Source, Grammar> volumes = new IdentityHashMap<>();
    private final IdentityHashMap<Page, Integer> pageNumbers = new IdentityHashMap<>();
    private final List<PageRanges> pages = new ArrayList<>();
    private final IdentityHashMap<Rules, Integer> deepNumbers = new IdentityHashMap<>();
    private final List<Rules> deepTexts = new ArrayList<>();
    private final Ints open = new Ints();
    private final Ints drafts = new Ints();
    private final Ints draftEnds = new Ints();

    /** What is known of a pair or a deferred leaf. */
    private static final class Node {
        final Grammar left;
        final Grammar right;
        boolean shared;
        boolean drafted;
        int page;
        int from;
        int to;

        Node(Grammar left, Grammar right) {
            this.left = left;
            this.right = right;
        }
    }

    private GrammarToRules(Budget budget) {
        this.budget = budget;
    }

    /**
     * Rules of the same text, without repeat counts. Each but the start rule has two items or more and is used twice
     * or more.
     */
    public static Rules convert(Grammar text, Budget budget) throws IOException {
        GrammarToRules conversion = new GrammarToRules(budget);
        Grammar whole = text;
        while (whole instanceof Grammar.Deferred deferred && DeepText.rulesOf(whole) == null) {
            whole = conversion.resolve(deferred);
        }
        Rules ready = DeepText.rulesOf(whole);
        return ready != null ? ready : RulesCompactor.compact(conversion.flatten(whole));
    }

    /** Whether {@link #convert} would refuse a text for having a page that is a view. */
    public static boolean needsExpansion(Grammar text, Budget budget) throws IOException {
        try {
            new GrammarToRules(budget).findShared(text);
            return false;
        } catch (NeedsExpansionException e) {
            return true;
        }
    }

    private Rules flatten(Grammar text) throws IOException {
        findShared(text);
        draft(text, 0);
        endDraft(0);
        nodes.clear();
        volumes.clear();
        for (int at = 0; at < drafts.size(); at += PIECE) {
            if (drafts.get(at) >= 0) {
                pages.get(drafts.get(at)).announce(drafts.get(at + 1), drafts.get(at + 2));
            }
        }
        Rules.Builder out = new Rules.Builder();
        for (PageRanges page : pages) {
            Budget.checkInterrupt();
            page.defineSegments(out, budget, WORK);
        }
        int[] deepSymbols = new int[deepTexts.size()];
        for (int i = 0; i < deepSymbols.length; i++) {
            deepSymbols[i] = copy(deepTexts.get(i), out);
        }
        int[] symbols = new int[draftEnds.size()];
        Ints row = new Ints();
        for (int draft = 0, at = 0; draft < symbols.length; draft++) {
            for (; at < draftEnds.get(draft); at += PIECE) {
                if (drafts.get(at) == DRAFT) {
                    row.add(symbols[drafts.get(at + 1)]);
                } else if (drafts.get(at) == DEEP) {
                    row.add(deepSymbols[drafts.get(at + 1)]);
                } else {
                    pages.get(drafts.get(at)).cover(drafts.get(at + 1), drafts.get(at + 2), out, row);
                }
            }
            for (int i = 0; i < row.size(); i++) {
                out.add(row.get(i));
            }
            row.truncate(0);
            symbols[draft] = out.endRule();
        }
        budget.requireMemory(PageRanges.heapBytes(out.count(), out.items()), WORK);
        return out.build();
    }

    /** Returns the new symbol of the start rule. */
    private int copy(Rules rules, Rules.Builder out) throws IOException {
        budget.requireMemory(
                PageRanges.heapBytes((long) out.count() + rules.count(), (long) out.items() + rules.items()), WORK);
        int shift = out.count();
        for (int rule = 0; rule < rules.count(); rule++) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                out.add(rules.symbol(item) + (rules.symbol(item) < Rules.FIRST_RULE ? 0 : shift));
            }
            out.endRule();
        }
        return Rules.FIRST_RULE + shift + rules.start();
    }

    private void findShared(Grammar text) throws IOException {
        if (text instanceof Grammar.Slice slice) {
            if (slice.page().isView()) {
                throw new NeedsExpansionException(
                        "this text is stored as FASTA sequences, which cannot become rules without being expanded");
            }
            return;
        }
        Rules deep = DeepText.rulesOf(text);
        if (deep != null) {
            if (deepNumbers.putIfAbsent(deep, deepTexts.size()) == null) {
                deepTexts.add(deep);
            }
            return;
        }
        Node node = nodes.get(text);
        if (node != null) {
            node.shared = true;
            return;
        }
        node = text instanceof Grammar.Pair pair
                ? new Node(pair.left(), pair.right())
                : new Node(resolve((Grammar.Deferred) text), Grammar.EMPTY);
        nodes.put(text, node);
        if (nodes.size() % 4096 == 0) {
            Budget.checkInterrupt();
            budget.requireMemory((long) BYTES_PER_NODE * nodes.size(), WORK);
        }
        findShared(node.left);
        findShared(node.right);
    }

    /** Opens each volume once, since one opened again after leaving the cache would share no nodes. */
    private Grammar resolve(Grammar.Deferred deferred) throws IOException {
        Grammar volume = volumes.get(deferred.source());
        if (volume == null) {
            volume = deferred.source().open();
            volumes.put(deferred.source(), volume);
        }
        return volume.slice(deferred.offset(), deferred.offset() + deferred.length());
    }

    /** Adds a text to the draft that starts at {@code base} in {@link #open}. */
    private void draft(Grammar text, int base) {
        if (text instanceof Grammar.Slice slice) {
            if (slice.length() > 0) {
                addPiece(numberOf(slice.page()), slice.offset(), slice.offset() + (int) slice.length(), base);
            }
            return;
        }
        Rules deep = DeepText.rulesOf(text);
        if (deep != null) {
            addPiece(DEEP, Objects.requireNonNull(deepNumbers.get(deep)), 0, base);
            return;
        }
        Node node = Objects.requireNonNull(nodes.get(text));
        if (!node.shared) {
            draft(node.left, base);
            draft(node.right, base);
            return;
        }
        if (!node.drafted) {
            int inner = open.size();
            draft(node.left, inner);
            draft(node.right, inner);
            if (open.size() - inner == PIECE) {
                node.to = open.pop();
                node.from = open.pop();
                node.page = open.pop();
            } else {
                node.page = DRAFT;
                node.from = endDraft(inner);
            }
            node.drafted = true;
        }
        addPiece(node.page, node.from, node.to, base);
    }

    private void addPiece(int page, int from, int to, int base) {
        int last = open.size() - PIECE;
        if (page >= 0 && last >= base && open.get(last) == page && open.get(last + 2) == from) {
            open.set(last + 2, to);
        } else {
            open.add(page);
            open.add(from);
            open.add(to);
        }
    }

    private int endDraft(int base) {
        for (int at = base; at < open.size(); at++) {
            drafts.add(open.get(at));
        }
        open.truncate(base);
        draftEnds.add(drafts.size());
        return draftEnds.size() - 1;
    }

    private int numberOf(Page page) {
        Integer number = pageNumbers.get(page);
        if (number == null) {
            number = pages.size();
            pageNumbers.put(page, number);
            pages.add(new PageRanges(page));
        }
        return number;
    }
}
