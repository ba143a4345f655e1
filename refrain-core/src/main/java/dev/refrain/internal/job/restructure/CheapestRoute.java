package dev.refrain.internal.job.restructure;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;

/**
 * Chooses between a scheme's two routes, where both give the same result. Work on a grammar takes some tens of times as
 * long for each item as work on the text takes for each byte. So a text that is only a few times longer than its
 * compressed form, as prose is, is expanded, and the time still follows the compressed size.
 */
public final class CheapestRoute {
    private static final int BYTES_PER_ITEM = 32;

    /** An item takes about two bytes of an archive. */
    private static final int BYTES_PER_STORED_BYTE = BYTES_PER_ITEM / 2;

    private CheapestRoute() {}

    /** Compresses a grammar's text, expanding no more than {@code maxExpanded} bytes. */
    public static Form compress(ClassicScheme scheme, Grammar text, long maxExpanded, Budget budget)
            throws IOException {
        long length = text.length();
        if (length == 0) {
            return scheme.fromBytes(new byte[0], budget);
        }
        Rules rules = GrammarToRules.convert(text, budget);
        return length <= maxExpanded && favoursBytes(scheme, length, rules.items(), rules.heapBytes(), budget)
                ? scheme.fromBytes(RulesExpander.expand(rules, (int) length), budget)
                : scheme.fromRules(rules, budget);
    }

    /** Whether to expand a text of so many items, which meanwhile take {@code held} bytes of heap. */
    public static boolean favoursBytes(ClassicScheme scheme, long length, long items, long held, Budget budget) {
        return scheme.hasOneAnswer()
                && (length / BYTES_PER_ITEM <= items || !scheme.restructures())
                && length <= ClassicCodec.MAX_TEXT_BYTES
                && held + Math.max(2 * length, scheme.memoryNeeded(length)) <= budget.usableMemory();
    }

    /** Whether an archive's size alone shows it, so that its text need not be turned into rules first. */
    static boolean favoursBytes(ClassicScheme scheme, ArchiveReader archive, Budget budget) throws IOException {
        long items = archive.archiveBytes() * BYTES_PER_STORED_BYTE / BYTES_PER_ITEM;
        return favoursBytes(scheme, archive.length(), items, 0, budget);
    }
}
