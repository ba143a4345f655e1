package dev.refrain.internal.job.restructure;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one scheme makes of a text, with nothing kept.
 *
 * @param result null if a limit refused the work
 * @param note the reason for a refusal, or a remark on the route taken, or empty
 */
public record Trial(String scheme, Converter.@Nullable Result result, long nanos, String note) {
    private interface Route {
        Converter.Result write(OutputStream out) throws IOException;
    }

    /** Compresses a plain text. */
    public static Trial of(Converter converter, PlainText text) throws IOException {
        return run(converter, out -> converter.expand(text, out), "");
    }

    /** Converts an archive, and expands its text only where there is no other way. */
    public static Trial of(Converter converter, ArchiveReader archive) throws IOException {
        return converter.restructures() && !hasView(archive.text(), Collections.newSetFromMap(new IdentityHashMap<>()))
                ? run(converter, out -> converter.restructure(archive, out), "")
                : run(converter, out -> converter.expand(PlainText.of(archive, null), out), "expanded");
    }

    private static Trial run(Converter converter, Route route, String note) throws IOException {
        long start = System.nanoTime();
        try {
            Converter.Result result = route.write(OutputStream.nullOutputStream());
            return new Trial(converter.schemeName(), result, System.nanoTime() - start, note);
        } catch (LimitExceededException e) {
            return new Trial(converter.schemeName(), null, System.nanoTime() - start, String.valueOf(e.getMessage()));
        }
    }

    /** Whether some of the text is computed from FASTA sequences. Recurses to the grammar's height. */
    private static boolean hasView(Grammar text, Set<Grammar> seen) throws IOException {
        if (text instanceof Grammar.Pair pair) {
            return seen.add(pair) && (hasView(pair.left(), seen) || hasView(pair.right(), seen));
        }
        if (text instanceof Grammar.Deferred deferred) {
            return hasView(deferred.source().open(), seen);
        }
        return ((Grammar.Slice) text).page().isView();
    }
}
