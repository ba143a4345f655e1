package dev.refrain.internal.classic.form;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;

/** Stores and reads the volumes of every classic scheme. */
public final class ClassicCodec implements VolumeCodec {
    /** The longest text that a scheme takes as plain bytes. */
    public static final int MAX_TEXT_BYTES = Integer.MAX_VALUE - 1024;

    private static final int MOST_BYTES_EXPANDED_AT_ONCE = 256 << 20;

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        return FormToGrammar.convert(FormStorage.decode(volume, budget), budget);
    }

    @Override
    public TextCursor cursor(Volume volume, Budget budget) throws IOException {
        long length = volume.header().length();
        Form form = FormStorage.decode(volume, budget);
        if (form instanceof Form.Runs runs) {
            return FormExpander.cursor(runs);
        }
        return TextCursor.of(
                length <= Math.min(MOST_BYTES_EXPANDED_AT_ONCE, budget.usableMemory() / 3)
                        ? Grammar.leaf(Page.of(FormExpander.expand(form, (int) length)), 0, (int) length)
                        : FormToGrammar.convert(form, budget));
    }

    /** The stored form, with the text's length and checksum computed without expanding it. */
    public static Volume store(Schemes.Entry scheme, Form form, Budget budget) throws IOException {
        FormStorage.requireMemory(form, budget);
        int checksum = form instanceof Form.Runs || form instanceof Form.Factors
                ? GrammarChecksum.of(FormToGrammar.convert(form, budget))
                : GrammarChecksum.of(FormToGrammar.rulesOf(form));
        return store(scheme, form, FormLength.of(form), checksum);
    }

    /** The stored form of a text whose length and checksum are known. */
    public static Volume store(Schemes.Entry scheme, Form form, long length, int checksum) throws IOException {
        Volume.Header header = new Volume.Header(
                scheme.codec(), length, checksum, scheme.scheme().size(form));
        return Volume.of(header, FormStorage.encode(form));
    }

    /** The form that was stored, of the kind that the volume's scheme makes. */
    public static Form load(Volume volume, Budget budget) throws IOException {
        Form form = FormStorage.decode(volume, budget);
        Schemes.Entry scheme = Schemes.withCodec(volume.header().codec()).orElseThrow();
        if (form.getClass() != scheme.scheme().kind()) {
            throw new CorruptArchiveException("the volume does not hold what the scheme " + scheme.name() + " makes");
        }
        if (form instanceof Form.Productions productions) {
            Rules stored = productions.rules();
            budget.requireMemory(
                    4 * stored.heapBytes() + (long) RuleOrder.BYTES_PER_RULE * stored.count(), "ordering the rules");
            return new Form.Productions(RuleOrder.restore(stored, volume.part(1)));
        }
        return form;
    }

    /** Refuses a text that the scheme cannot take whole. Call it first wherever the length is known beforehand. */
    public static void requireRoom(Schemes.Entry scheme, long length, Budget budget) throws LimitExceededException {
        requireRoom(scheme, length, "a text of ", budget);
    }

    static void requireRoom(Schemes.Entry scheme, long length, String lead, Budget budget)
            throws LimitExceededException {
        if (length > MAX_TEXT_BYTES) {
            throw new LimitExceededException(scheme.name() + " takes a whole text of under 2 GiB, not " + lead + length
                    + " bytes; compress with the default scheme, and then convert");
        }
        long needed = Math.max(2 * length, scheme.scheme().memoryNeeded(length));
        if (needed > budget.usableMemory()) {
            budget.requireMemory(needed, scheme.name() + " on " + lead + length + " bytes");
        }
    }

    /** Gathers a whole text, refusing it as soon as it is too large, and stores it as one volume. */
    public static VolumeEncoder encoder(Schemes.Entry scheme, Budget budget, VolumeSink sink) {
        return new ClassicEncoder(scheme, budget, sink);
    }
}
