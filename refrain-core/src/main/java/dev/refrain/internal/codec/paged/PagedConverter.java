package dev.refrain.internal.codec.paged;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.FactorCopies;
import dev.refrain.internal.codec.copy.FarKeys;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.Arrays;

/**
 * Restructures a grammar as paged volumes: the long LZ77 factors become the copies, and only the rest is read and
 * compressed afresh.
 */
public final class PagedConverter {
    /**
     * A text with fewer bytes than this for each item of its grammar has few long factors to leave out, so all of it is
     * the rest, and reading it takes time linear in the grammar.
     */
    private static final int FEW_BYTES_PER_ITEM = 128;

    private PagedConverter() {}

    @SuppressWarnings("ReferenceEquality") // There is one NONE.
    public static void convert(Grammar text, PageKinds kinds, Encoding encoding, Budget budget, VolumeSink sink)
            throws IOException {
        Rules rules = GrammarToRules.convert(text, budget);
        if (text.length() <= (long) FEW_BYTES_PER_ITEM * rules.items()) {
            try (PagedEncoder encoder = new PagedEncoder(kinds, encoding, budget, sink)) {
                text.writeTo(encoder.asStream());
                encoder.finish();
            }
            return;
        }
        FactorCopies found = new FactorCopies(text, rules, budget);
        Copies copies = found.copies();
        long literals = text.length() - copies.copiedBytes();
        boolean alone = encoding.independent() || sink.earlier() == Earlier.NONE;
        if (alone && (literals > PageKind.MAX_LENGTH || copies.count() > PagedVolume.MAX_COPIES)) {
            throw new LimitExceededException("the text's " + copies.count() + " copies and " + literals
                    + " other bytes are more than one independent volume holds; compress it afresh");
        }
        Repertoire repertoire = new Repertoire(kinds, encoding.level(), budget);
        int most = alone ? PageKind.MAX_LENGTH : repertoire.open.pageBytes();
        long address = alone ? 0 : sink.earlier().end();
        try (VolumeCutter cutter =
                new VolumeCutter(new KindChooser(repertoire), new Encoding(encoding.level(), true), budget, sink)) {
            int copy = 0;
            for (long start = 0; start < text.length(); ) {
                SplitBlock block = next(text, copies, copy, start, (int) Math.min(most, literals), address);
                long length = block.end() - block.start();
                int checksum = length == text.length()
                        ? GrammarChecksum.of(rules)
                        : GrammarChecksum.of(text.slice(start, start + length));
                cutter.add(new Stretch(block, checksum, Volume.UNCOUNTED, false, null), repertoire.open);
                cutter.cutAll();
                copy += block.copies().count();
                literals -= block.literals().length;
                start += length;
            }
            cutter.storeUpTo(Long.MAX_VALUE);
        }
    }

    /** As much from {@code start} on as has at most {@code room} literals, and copies that one volume can list. */
    private static SplitBlock next(Grammar text, Copies copies, int first, long start, int room, long address)
            throws IOException {
        byte[] literals = new byte[room];
        Copies taken = new Copies();
        int filled = 0;
        long position = start;
        for (int copy = first; ; copy++) {
            long end = copy < copies.count() ? copies.start(copy) : text.length();
            int count = (int) Math.min(room - filled, end - position);
            text.read(position, literals, filled, count);
            filled += count;
            position += count;
            if (position < end || copy == copies.count() || taken.count() == PagedVolume.MAX_COPIES) {
                return new SplitBlock(
                        address + start, address + position, taken, Arrays.copyOf(literals, filled), new FarKeys(), 1);
            }
            taken.add(address + position, address + copies.end(copy), copies.distance(copy));
            position = copies.end(copy);
        }
    }
}
