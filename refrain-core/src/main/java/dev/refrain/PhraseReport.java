package dev.refrain;

import dev.refrain.internal.classic.listing.AsciiWriter;
import dev.refrain.internal.job.report.StoredPhrase;
import dev.refrain.internal.job.report.TopPhrases;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Where an archive's savings come from: the repeated strings that it stores once, and how much of its text is copied
 * from earlier text. Immutable.
 */
public final class PhraseReport {
    /** Each count of occurrences is a search of the archive. */
    private static final int MAX_COUNTED = 50;

    private final List<Phrase> phrases;
    private final long copied;

    private PhraseReport(List<Phrase> phrases, long copied) {
        this.phrases = List.copyOf(phrases);
        this.copied = copied;
    }

    /**
     * Finds the phrases that save most, without expanding the text.
     *
     * @param archive the archive, within whose memory limit the work is done
     * @param count the most phrases to list
     * @return the report
     * @throws IllegalArgumentException if the count is negative
     * @throws IOException if the archive is damaged, or needs too much memory
     */
    public static PhraseReport of(Archive archive, int count) throws IOException {
        if (count < 0) {
            throw new IllegalArgumentException("the number of phrases must not be negative, not " + count);
        }
        TopPhrases top = TopPhrases.of(archive.reader(), count);
        List<Phrase> phrases = new ArrayList<>();
        for (StoredPhrase phrase : top.best(count)) {
            boolean counted = phrases.size() < MAX_COUNTED && phrase.start().length == phrase.length();
            phrases.add(new Phrase(
                    phrase, counted ? OptionalLong.of(archive.text().count(phrase.start())) : OptionalLong.empty()));
        }
        return new PhraseReport(phrases, top.copied());
    }

    /** {@return the phrases, the one that saves most first} */
    public List<Phrase> phrases() {
        return phrases;
    }

    /** {@return the bytes of text that the default scheme stores as copies of earlier text} */
    public long copiedBytes() {
        return copied;
    }

    /** A repeated string that an archive stores once. */
    public static final class Phrase {
        private final StoredPhrase stored;
        private final OptionalLong occurrences;

        private Phrase(StoredPhrase stored, OptionalLong occurrences) {
            this.stored = stored;
            this.occurrences = occurrences;
        }

        /** {@return its bytes, or the first 256 of a longer phrase} */
        public byte[] prefix() {
            return stored.start().clone();
        }

        /**
         * Spells its {@link #prefix()} in printable ASCII, as a listing does between double quotes.
         *
         * @param limit the most bytes to spell
         * @return the bytes, with {@code \n}, {@code \"}, {@code \xNN} and the like for those that need it
         */
        public String escaped(int limit) {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < Math.min(limit, stored.start().length); i++) {
                text.append(AsciiWriter.escaped(stored.start()[i] & 0xFF));
            }
            return text.toString();
        }

        /** {@return its length in bytes} */
        public long length() {
            return stored.length();
        }

        /** {@return how often the stored form has it} A use inside a longer phrase or a copy counts only once. */
        public long uses() {
            return stored.uses();
        }

        /** {@return its length for each use after the first} */
        public long saving() {
            return stored.saving();
        }

        /**
         * {@return how often it occurs in the whole text, overlaps included} Only the first 50 phrases of a report are
         * counted, and only those of up to 256 bytes.
         */
        public OptionalLong occurrences() {
            return occurrences;
        }
    }
}
