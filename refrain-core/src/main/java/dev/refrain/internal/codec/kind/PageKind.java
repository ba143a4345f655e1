package dev.refrain.internal.codec.kind;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One way to store a page: a few megabytes of text that are coded as a whole. A kind takes any bytes, and gives the same
 * parts for the same arguments on any machine. Whatever the parts hold, decoding gives exactly the page's length of text
 * or throws a {@link dev.refrain.RefrainException}, and checks a count before allocating for it. Thread-safe.
 */
public interface PageKind {
    /** The most text in a page. */
    int MAX_LENGTH = 1 << 26;

    /** The codec number of volumes with such a page. */
    int number();

    /** What {@code info} calls it. */
    String name();

    /** Whether the kind is worth a trial on text like this range, which may start and end inside lines. It is quick. */
    boolean suits(byte[] text, int from, int to);

    /** Whether the kind is made for one sort of text, and so is tried only where it {@link #suits}. */
    default boolean isSpecial() {
        return false;
    }

    /** Whether the kind codes the long repeats in its page as well as copies would. */
    default boolean findsRepeats() {
        return false;
    }

    /** The share of a range that the kind has no model for, and codes many times more slowly than the rest. */
    default double slowShare(byte[] text, int from, int to) {
        return 0;
    }

    /** The most text that a page should have at a level. */
    int pageBytes(int level);

    /** As {@link #pageBytes(int)}, for text like this range: a kind may want less of a text that is slow to decode. */
    default int pageBytes(int level, byte[] text, int from, int to) {
        return pageBytes(level);
    }

    /** The heap that encoding takes for each byte of a page, the text included. */
    int heapPerByte(int level);

    /** What the first page of a long run of this kind can teach all of them, stored once; null if it would not pay. */
    default byte @Nullable [] learn(byte[] text, int level) throws IOException {
        return null;
    }

    /** Makes what {@link #learn} gave ready for use, once for all the pages that share it. */
    default Book openBook(byte[] stored, Budget budget) throws IOException {
        throw new CorruptArchiveException("a page of " + name() + " has no use for a book");
    }

    /** Codes at least one byte, on the calling thread. */
    CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException;

    /** The text, in the first {@link PageParts#length} bytes of an array. */
    byte[] decode(PageParts page, Budget budget) throws IOException;

    /** Whether {@link #decode} is no more than expanding {@link #rules}, so that a reader with the rules may do that. */
    default boolean isGrammar() {
        return false;
    }

    /** The text as rules without repeat counts, for conversions; null if the kind has none. */
    default @Nullable Rules rules(PageParts page, Budget budget) throws IOException {
        return null;
    }

    /** A search for the lines that match, or with {@code invert} the others; null if the kind can only be decoded. */
    default @Nullable PageSearch search(Regex regex, boolean invert, Budget budget) {
        return null;
    }

    /** Adds the page's stored bytes to totals, under names that say what they are spent on. */
    default void account(PageParts page, Map<String, Long> bytesByUse, Budget budget) throws IOException {
        for (int part = 0; part < page.count(); part++) {
            bytesByUse.put(name(), bytesByUse.getOrDefault(name(), 0L) + page.partLength(part));
        }
    }

    /** What pages share, such as line shapes or the models' starting state. Thread-safe. */
    interface Book {
        long heapBytes();
    }
}
