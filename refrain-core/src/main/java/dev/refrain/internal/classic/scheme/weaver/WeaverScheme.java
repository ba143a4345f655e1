package dev.refrain.internal.classic.scheme.weaver;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.phrase.Choice;
import dev.refrain.internal.classic.scheme.phrase.Cover;
import dev.refrain.internal.classic.scheme.phrase.GreedySelection;
import dev.refrain.internal.classic.scheme.phrase.Occurrences;
import dev.refrain.internal.classic.scheme.phrase.PhraseScheme;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import java.io.IOException;
import java.util.Arrays;

/**
 * Weaver's "Data compression for character strings". Strings are ranked once, by their reduction factor in the original
 * text, and replaced in that order; those that still have two places at their turn make the book. The text is then
 * parsed afresh, optimally, against the book, and phrases that the parse does not use are dropped.
 */
public final class WeaverScheme extends PhraseScheme {
    private final int maxLength;

    public WeaverScheme() {
        this(Tuning.DEFAULT_LENGTH);
    }

    /** Takes a limit within the range of {@link Tuning}. */
    public WeaverScheme(int maxLength) {
        this.maxLength = maxLength;
    }

    @Override
    public WeaverScheme tuned(Tuning tuning) {
        if (tuning.bias().isPresent() || tuning.pointerBits().isPresent()) {
            throw new IllegalArgumentException("weaver has no phrase bias or pointer bits; offline and crush do");
        }
        return new WeaverScheme(tuning.maxLength().orElse(maxLength));
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        Cover parse = parse(text, book(text, false));
        budget.requireSize(parse.phrases(), "weaver");
        return parse.toForm();
    }

    /** The phrases in order of rank; with {@code withinLines}, only those that hold no newline. */
    public byte[][] book(byte[] text, boolean withinLines) throws IOException {
        Cover cover = new Cover(text);
        for (int position = 0; withinLines && position < text.length; position++) {
            if (text[position] == '\n') {
                cover.skip(position);
            }
        }
        replaceByRank(RepeatTree.of(text, maxLength), cover);
        byte[][] book = new byte[cover.phrases()][];
        for (int phrase = 0; phrase < book.length; phrase++) {
            book[phrase] = Arrays.copyOfRange(text, cover.source(phrase), cover.source(phrase) + cover.length(phrase));
        }
        return book;
    }

    private static double reduction(int frequency, int length) {
        return (double) frequency * (length - 1);
    }

    private static void replaceByRank(RepeatTree tree, Cover cover) throws IOException {
        Occurrences occurrences = new Occurrences(tree, cover);
        new GreedySelection(tree, WeaverScheme::reduction)
                .run(occurrences, node -> highestRanked(tree, occurrences, node));
    }

    /** Of the node's strings that have two places left. */
    private static Choice highestRanked(RepeatTree tree, Occurrences occurrences, int node) {
        int shortest = tree.shortest(node);
        occurrences.loadUncovered(node, shortest);
        Choice longest = occurrences.best((frequency, length) -> length, shortest, tree.longest(node));
        if (!longest.exists()) {
            return Choice.NONE;
        }
        occurrences.loadAll(node);
        return occurrences.best(WeaverScheme::reduction, shortest, longest.length());
    }

    private static Cover parse(byte[] text, byte[][] book) throws IOException {
        int[] steps = new LeastCostParser(book).parse(text).steps();
        int[] sources = new int[book.length];
        Arrays.fill(sources, -1);
        int position = 0;
        for (int step : steps) {
            if (step >= 0) {
                sources[step] = position;
            }
            position += step >= 0 ? book[step].length : -step;
        }
        Cover cover = new Cover(text);
        int[] numbers = new int[book.length];
        for (int phrase = 0; phrase < book.length; phrase++) {
            if (sources[phrase] >= 0) {
                numbers[phrase] = cover.addPhrase(sources[phrase], book[phrase].length);
            }
        }
        position = 0;
        for (int step : steps) {
            if (step >= 0) {
                cover.place(numbers[step], position);
            }
            position += step >= 0 ? book[step].length : -step;
        }
        return cover;
    }
}
