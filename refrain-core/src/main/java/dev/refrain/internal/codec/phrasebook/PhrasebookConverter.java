package dev.refrain.internal.codec.phrasebook;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyFinder;
import dev.refrain.internal.codec.copy.FactorCopies;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.Arrays;

/**
 * Restructures a grammar as a phrasebook: the long LZ77 factors become the copy layer, and only the rest is read and
 * compressed afresh.
 */
public final class PhrasebookConverter {
    /**
     * A text with fewer bytes than this for each item of its grammar has few long factors to leave out, so all of it is
     * the rest, and reading it takes time linear in the grammar.
     */
    private static final int FEW_BYTES_PER_ITEM = 128;

    private PhrasebookConverter() {}

    public static void convert(Grammar text, int level, Budget budget, VolumeSink sink) throws IOException {
        Rules rules = GrammarToRules.convert(text, budget);
        if (text.length() <= (long) FEW_BYTES_PER_ITEM * rules.items()) {
            compressAll(text, level, budget, sink);
            return;
        }
        FactorCopies found = new FactorCopies(text, rules, budget);
        Copies copies = found.copies();
        long literals = text.length();
        for (int copy = 0; copy < copies.count(); copy++) {
            literals -= copies.end(copy) - copies.start(copy);
        }
        if (literals > Layout.MAX_LITERALS || copies.count() > Layout.MAX_COPIES) {
            throw new LimitExceededException("the text's " + copies.count() + " copies and " + literals
                    + " other bytes are more than one volume holds; use --expand");
        }
        try (PageCutter cutter = new PageCutter(Level.of(level), budget)) {
            cutLiterals(text, copies, found.byteBits(), cutter);
            sink.accept(Layout.write(copies, cutter.finish(), text.length(), GrammarChecksum.of(rules)));
        }
    }

    private static void compressAll(Grammar text, int level, Budget budget, VolumeSink sink) throws IOException {
        try (PhrasebookEncoder encoder = new PhrasebookEncoder(level, budget, sink)) {
            text.writeTo(encoder.asStream());
            encoder.finish();
        }
    }

    private static void cutLiterals(Grammar text, Copies copies, double byteBits, PageCutter cutter)
            throws IOException {
        byte[] block = new byte[CopyFinder.BLOCK_BYTES];
        int filled = 0;
        for (int copy = 0; copy <= copies.count(); copy++) {
            long end = copy < copies.count() ? copies.start(copy) : text.length();
            for (long position = copies.end(copy - 1); position < end; ) {
                int count = (int) Math.min(block.length - filled, end - position);
                text.read(position, block, filled, count);
                position += count;
                filled += count;
                if (filled == block.length) {
                    cutter.add(block.clone(), byteBits);
                    filled = 0;
                }
            }
        }
        cutter.add(Arrays.copyOf(block, filled), byteBits);
    }
}
