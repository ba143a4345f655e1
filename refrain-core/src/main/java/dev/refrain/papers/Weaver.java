package dev.refrain.papers;

import dev.refrain.Options;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.weaver.MessageDecoder;
import dev.refrain.internal.classic.weaver.MessageEncoder;
import dev.refrain.internal.classic.weaver.PhraseList;
import dev.refrain.internal.classic.weaver.PhraseTable;
import dev.refrain.internal.classic.weaver.RunFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * The three methods of Weaver's report "Data compression for character strings" (1974): runs, a table of common
 * phrases, and the cheapest parse of a message. Each line of a file is one string. Streams are written a byte at a
 * time, and are neither flushed nor closed. The message of an exception about the input gives its line or offset.
 */
public final class Weaver {
    /** The longest phrase that can be asked for, in bytes. */
    public static final int MAX_PHRASE_LENGTH = 65_535;

    /** How a parsed message is written. */
    public enum Notation {
        /** A line, with a phrase as {@code %} and its number from 001, and a percent sign doubled. */
        TEXT,
        /** The report's units, a byte each. */
        BINARY
    }

    /**
     * The report's statistics for runs, which leave out line ends.
     *
     * @param original the characters read
     * @param reduced the same with each run counted as 2
     */
    public record RunLengths(long original, long reduced) {}

    private Weaver() {}

    /**
     * Writes each run as {@code %}, three digits and the character. A run of over 999 is split.
     *
     * @param in the text
     * @param out takes the reduced text
     * @return the lengths before and after
     * @throws IOException if reading or writing fails, or the text is UTF-16
     */
    public static RunLengths encodeRuns(InputStream in, OutputStream out) throws IOException {
        RunFormat.Lengths lengths = RunFormat.encode(in, out);
        return new RunLengths(lengths.original(), lengths.reduced());
    }

    /**
     * Undoes {@link #encodeRuns}.
     *
     * @param in the reduced text
     * @param out takes the text
     * @throws IOException if the input is not valid
     */
    public static void decodeRuns(InputStream in, OutputStream out) throws IOException {
        RunFormat.decode(in, out);
    }

    /**
     * Prints, for each line, its repeated phrases ranked by what they save, and the string left by replacing them.
     *
     * @param lines the strings
     * @param maxLength the longest phrase, from 2 to {@link #MAX_PHRASE_LENGTH}
     * @param usedOnly whether to leave out the phrases that the reduced string does not use
     * @param out takes the tables, with tabs between their columns
     * @param options the limit on memory
     * @throws IOException if a table would have over a million rows, or needs too much memory
     */
    public static void printTables(byte[] lines, int maxLength, boolean usedOnly, OutputStream out, Options options)
            throws IOException {
        PhraseTable.printAll(lines, requirePhraseLength(maxLength), usedOnly, out, Budgets.of(options));
    }

    /**
     * Chooses up to 256 phrases for all the lines together.
     *
     * @param lines the strings
     * @param maxLength the longest phrase, from 2 to {@link #MAX_PHRASE_LENGTH}
     * @param out takes the phrases, one a line
     * @param options the limit on memory
     * @throws IOException if that needs too much memory
     */
    public static void choosePhrases(byte[] lines, int maxLength, OutputStream out, Options options)
            throws IOException {
        PhraseList.choose(lines, requirePhraseLength(maxLength), out, Budgets.of(options));
    }

    /**
     * Reads a list of phrases, with which messages can then be parsed.
     *
     * @param phrases up to 256 phrases, one a line
     * @param options the limit on memory
     * @return the parser
     * @throws IOException if there are too many
     */
    public static MessageParser parser(byte[] phrases, Options options) throws IOException {
        return new MessageParser(PhraseList.read(phrases), Budgets.of(options));
    }

    private static int requirePhraseLength(int length) {
        if (length < 2 || length > MAX_PHRASE_LENGTH) {
            throw new IllegalArgumentException(
                    "the maximum phrase length must be from 2 to " + MAX_PHRASE_LENGTH + ", not " + length);
        }
        return length;
    }

    /**
     * Writes messages at the least cost. A reference to a phrase costs 2 units, a string of 1 to 256 characters 2 more
     * than its length, and the end of a message 1. Immutable.
     */
    public static final class MessageParser {
        private final byte[][] phrases;
        private final Budget budget;

        private MessageParser(byte[][] phrases, Budget budget) {
            this.phrases = phrases;
            this.budget = budget;
        }

        /**
         * Parses each line.
         *
         * @param messages the messages, one a line
         * @param notation how to write them
         * @param out takes the parsed messages
         * @throws IOException if a line needs too much memory
         */
        public void encode(byte[] messages, Notation notation, OutputStream out) throws IOException {
            MessageEncoder.Style style =
                    notation == Notation.BINARY ? MessageEncoder.Style.BINARY : MessageEncoder.Style.TEXT;
            MessageEncoder.encode(messages, phrases, style, out, budget);
        }

        /**
         * Prints what each line's parse costs.
         *
         * @param messages the messages, one a line
         * @param out takes the costs, one a line
         * @throws IOException if a line needs too much memory
         */
        public void printCosts(byte[] messages, OutputStream out) throws IOException {
            MessageEncoder.encode(messages, phrases, MessageEncoder.Style.COST, out, budget);
        }

        /**
         * Undoes {@link #encode}.
         *
         * @param encoded the parsed messages
         * @param notation how they were written
         * @param out takes the messages, one a line
         * @throws IOException if they are not valid
         */
        public void decode(byte[] encoded, Notation notation, OutputStream out) throws IOException {
            if (notation == Notation.BINARY) {
                MessageDecoder.decodeBinary(encoded, phrases, out);
            } else {
                MessageDecoder.decodeText(encoded, phrases, out);
            }
        }
    }
}
