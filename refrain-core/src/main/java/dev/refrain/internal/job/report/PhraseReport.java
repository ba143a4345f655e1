package dev.refrain.internal.job.report;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.search.StringSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an archive's savings come from. The stored form of a history has most phrases only a few times, and copies do
 * the rest; so this also tells how much is copied, and how often each phrase occurs in the text.
 *
 * @param occurrences for each phrase, overlapping ones included, or {@link #UNCOUNTED}
 * @param copied the bytes of text that the copy layers of unedited phrasebook volumes stand for
 */
public record PhraseReport(List<Phrase> phrases, List<Long> occurrences, long copied) {
    /** For a phrase that is not known whole, or not among the first {@link #MAX_COUNTED}. */
    public static final long UNCOUNTED = -1;

    /** Each count is a search of the archive. */
    public static final int MAX_COUNTED = 50;

    /** With at most {@code count} phrases, the best first. */
    public static PhraseReport of(ArchiveReader archive, int count) throws IOException {
        TopPhrases top = TopPhrases.of(archive, count);
        List<Phrase> phrases = top.best(count);
        List<Long> occurrences = new ArrayList<>();
        for (Phrase phrase : phrases) {
            boolean counted = occurrences.size() < MAX_COUNTED && phrase.start().length == phrase.length();
            occurrences.add(
                    counted ? new StringSearch(phrase.start(), archive.budget()).count(archive.text()) : UNCOUNTED);
        }
        return new PhraseReport(phrases, occurrences, top.copied());
    }
}
