package dev.refrain.internal.container.edit;

import dev.refrain.internal.base.io.Newlines;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an edited volume's header says of its lines. */
record LineCounts(long newlines, boolean endsLine) {
    static final LineCounts UNKNOWN = new LineCounts(Volume.UNCOUNTED, false);

    /** An edit that both keeps and deletes more than this of one volume leaves its lines uncounted. */
    private static final long MOST_READ = 1L << 30;

    /**
     * Counts a volume's next version by reading what it keeps of the present one, or what it deletes if that is less.
     *
     * @param old the present version, if there is one, and {@code text} its text
     * @param row as {@link VolumeEditor} takes it
     */
    static LineCounts after(@Nullable Volume old, Grammar text, List<Grammar> row) throws IOException {
        long kept = 0;
        for (Grammar leaf : row) {
            kept += leaf instanceof Grammar.Deferred ? leaf.length() : 0;
        }
        long deleted = text.length() - kept;
        if ((kept > 0 && (old == null || old.newlines() == Volume.UNCOUNTED)) || Math.min(kept, deleted) > MOST_READ) {
            return UNKNOWN;
        }
        boolean subtracts = old != null && deleted < kept;
        long newlines = old != null && subtracts ? old.newlines() : 0;
        long passed = 0;
        for (Grammar leaf : row) {
            if (leaf instanceof Grammar.Deferred range) {
                long end = range.offset() + range.length();
                newlines +=
                        subtracts ? -count(text.slice(passed, range.offset())) : count(text.slice(range.offset(), end));
                passed = end;
            } else {
                newlines += count(leaf);
            }
        }
        newlines -= subtracts ? count(text.slice(passed, text.length())) : 0;
        if (row.isEmpty()) {
            return new LineCounts(0, false);
        }
        Grammar last = row.get(row.size() - 1);
        if (old != null && last instanceof Grammar.Deferred) {
            return new LineCounts(newlines, passed == text.length() ? old.endsLine() : endsLine(text.slice(0, passed)));
        }
        return new LineCounts(newlines, endsLine(last));
    }

    private static boolean endsLine(Grammar text) throws IOException {
        return count(text.slice(text.length() - 1, text.length())) > 0;
    }

    private static long count(Grammar text) throws IOException {
        long newlines = 0;
        try (TextCursor cursor = TextCursor.of(text)) {
            for (ByteBuffer stretch = cursor.next(); stretch != null; stretch = cursor.next()) {
                int from = stretch.arrayOffset() + stretch.position();
                newlines += Newlines.count(stretch.array(), from, from + stretch.remaining());
            }
        }
        return newlines;
    }
}
